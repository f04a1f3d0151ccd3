// The Vite plugin that keeps the solvers out of the page's own scripts. The page reads the registries for their options
// and refusals, but only workers prepare a method, and they are built without this plugin.
import type { Plugin } from 'vite';

const DEFINERS = ['defineMethod', 'defineSubdomains', 'defineCoarseSpace'];
const WORK = ['prepare', 'build'];

export const withoutSolvers: Plugin = {
  name: 'without-solvers',
  apply: 'build',
  enforce: 'pre',
  transform(code, id) {
    if (!id.includes('/src/core/') || !DEFINERS.some((name) => code.includes(`${name}({`))) return undefined;
    const members = this.parse(code, { lang: 'ts' }).body.flatMap((statement) => {
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : null;
      const call = declaration?.type === 'VariableDeclaration' ? declaration.declarations[0].init : null;
      if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return [];
      const [entry] = call.arguments;
      return DEFINERS.includes(call.callee.name) && entry.type === 'ObjectExpression' ? entry.properties : [];
    });
    const work = members.filter(
      (member) => member.type === 'Property' && member.key.type === 'Identifier' && WORK.includes(member.key.name),
    );
    // What only these members used is then shaken out.
    return work.reduceRight((text, { start, end }) => `${text.slice(0, start)}...{}${text.slice(end)}`, code);
  },
};
