// Writes docs/reference.md from the registries: npm run reference
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { controlsOf, type Control, type Kind, type Options } from '../src/core/shared/options.ts';
import { solvers } from '../src/core/catalogue.ts';
import { coarseMeshOptions, meshOptions, problemOptions, stoppingOptions } from '../src/experiment/setup/setup.ts';

export const REFERENCE = 'docs/reference.md';

const code = (value: unknown) =>
  `\`${typeof value === 'number' && value >= 1e6 && Math.log10(value) % 1 === 0 ? value.toExponential() : String(value)}\``;

function valuesOf(control: Control): string {
  if (control.type === 'number')
    return `${control.integer ? 'whole, ' : ''}${code(control.min)} to ${code(control.max)}`;
  if (control.type === 'formula')
    return control.isList ? 'formulas' : `${code(control.min)} to ${code(control.max)}, or a formula`;
  if (control.type === 'side') return '[a condition](own-problems.md#sides)';
  return (control.type === 'kind' ? control.kinds.map(({ kind }) => kind) : Object.keys(control.choices))
    .map(code)
    .join(', ');
}

function optionTable(options: Options, prefix = ''): string {
  const rows = controlsOf(options).map(([key, control]) => {
    const given = options[key].parse(undefined);
    const otherwise = 'otherwise' in control ? control.otherwise : 'no flow';
    const usual = given === undefined ? otherwise : code(control.type === 'kind' ? (given as Kind).kind : given);
    const meaning = `**${control.label}.** ${control.help}`.replaceAll('\\|', '\\Vert ').replaceAll('|', '\\vert ');
    return `| ${code(prefix + key)} | ${usual} | ${valuesOf(control)} | ${meaning} |\n`;
  });
  return rows.length > 0 ? `| Key | Default | Values | Meaning |\n|-|-|-|-|\n${rows.join('')}\n` : '';
}

function kindSections(title: string, kinds: readonly Kind[]): string {
  const entries = kinds.map(
    ({ kind, label, summary, citation, options }) =>
      `### ${code(kind)}: ${label}\n\n${summary}${citation ? ` Source: ${citation}.` : ''}\n\n${optionTable(options)}`,
  );
  return `## ${title}\n\n${entries.join('')}${kinds.map(({ options }) => nestedSections(options)).join('')}`;
}

const nestedSections = (options: Options): string =>
  controlsOf(options)
    .map(([key, control]) => (control.type === 'kind' ? kindSections(`Kinds of ${code(key)}`, control.kinds) : ''))
    .join('');

export async function referenceText(): Promise<string> {
  const general = { ...problemOptions, ...stoppingOptions };
  const text = [
    '# Every option\n\n`npm run reference` writes this page from the code. [The setup format](setup.md) has the rest.\n\n',
    `## Meshes\n\n${optionTable(meshOptions, 'mesh.')}${optionTable(coarseMeshOptions, 'coarseMesh.')}`,
    `## Problem and stopping\n\n${optionTable(general)}${nestedSections(general)}`,
    kindSections('Kinds of solver', solvers),
  ].join('');
  return format(text, { ...(await resolveConfig(REFERENCE)), filepath: REFERENCE });
}

if (process.argv[1] === import.meta.filename) writeFileSync(REFERENCE, await referenceText());
