// Compiles src/core/kernels to WebAssembly and writes src/core/generated: the binary, and the kernels' TypeScript types.
// Every function that a file directly in src/core/kernels exports is a kernel.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';

const SOURCE = 'src/core/kernels';
const OUT = 'src/core/generated';
const read = (path) => readFileSync(path, 'utf8');
const sourcesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.ts'));

const stamp = createHash('sha256');
stamp.update(read(import.meta.filename));
for (const folder of [SOURCE, `${SOURCE}/support`]) {
  for (const file of sourcesIn(folder)) stamp.update(read(`${folder}/${file}`));
}
const header = `// Generated from ${SOURCE} (${stamp.digest('hex').slice(0, 16)}). Do not edit.\n`;
if (existsSync(`${OUT}/binary.ts`) && read(`${OUT}/binary.ts`).startsWith(header)) process.exit(0);

const typedNames = (text) =>
  [...text.replace(/\/\*.*?\*\/|\/\/.*?$/gms, '').matchAll(/(\w+)!?: (\w+)/g)].map(([, name, type]) => ({
    name,
    type,
  }));

const records = [...read(`${SOURCE}/support/records.ts`).matchAll(/export class (\w+) \{(.*?)\n\}/gs)].map(
  ([, name, body]) => ({ name, fields: typedNames(body) }),
);

const kernels = sourcesIn(SOURCE).flatMap((file) =>
  [...read(`${SOURCE}/${file}`).matchAll(/export function (\w+)\((.*?)\): (\w+)/gs)].map(([, name, list, result]) => {
    const parameters = typedNames(list);
    const parallel = parameters[0].name === 'from';
    return { file, name, result, parallel, parameters: parameters.slice(parallel ? 3 : 0) };
  }),
);

function dispatchCase({ name, parameters, parallel, result }, id) {
  const values = parameters.map(({ type }, slot) =>
    type === 'f64' || type === 'i32' ? `<${type}>argument(${slot})` : `changetype<${type}>(<usize>argument(${slot}))`,
  );
  const call = `${name}(${[...(parallel ? ['from', 'to', 'thread'] : []), ...values].join(', ')})`;
  return `case ${id}: ${result === 'void' ? `${call}; break` : `return <f64>${call}`};`;
}

// Exporting each kernel keeps it a function of its own, which the engine compiles and profiles separately.
const dispatch = `
import { F64s, I32s, I64s, OptionalF64s, OptionalI32s } from './arrays';
import { argument } from './job';
import { ${records.map(({ name }) => name).join(', ')} } from './records';
${kernels.map(({ name, file }) => `import { ${name} } from '../${file.slice(0, -3)}'; export { ${name} };`).join('\n')}
export function dispatch(kernel: i32, from: i32, to: i32, thread: i32): f64 {
  switch (kernel) { ${kernels.map(dispatchCase).join('\n')} }
  return 0;
}`;

const { default: asc } = await import('assemblyscript/asc');
let binary;
const flags =
  '-O3 --runtime stub --noAssert --use abort= --disableWarning 112 --enable simd,threads --importMemory --noExportMemory --sharedMemory ' +
  `--initialMemory 1 --maximumMemory 65536 --outFile kernels.wasm${process.env.PROFILE ? ' --debug' : ''}`;
const { error } = await asc.main([`${SOURCE}/support/team.ts`, `${SOURCE}/support/dispatch.ts`, ...flags.split(' ')], {
  stderr: process.stderr,
  readFile: (path) => (path.endsWith('support/dispatch.ts') ? dispatch : existsSync(path) ? read(path) : null),
  writeFile: (_, contents) => (binary = contents),
});
if (error) process.exit(1);

const TYPES = {
  i32: 'number',
  f64: 'number',
  void: 'void',
  F64s: 'Float64Array',
  I32s: 'Int32Array',
  I64s: 'BigInt64Array',
  OptionalF64s: 'Float64Array | undefined',
  OptionalI32s: 'Int32Array | undefined',
};
const declare = ({ name, type }) => `${name}: ${TYPES[type] ?? type}`;
const fieldsOf = ({ type }) => records.find(({ name }) => name === type)?.fields.map(({ name }) => name) ?? null;
const method = ({ name, parameters, parallel, result }) =>
  `  ${name}: (${[...(parallel ? ['count: number', 'grain: number'] : []), ...parameters.map(declare)].join(', ')}) => ${TYPES[result]};`;
const signatures = kernels.map(({ name, parallel, parameters }) => ({
  name,
  parallel,
  records: parameters.map(fieldsOf),
}));

mkdirSync(OUT, { recursive: true });
writeFileSync(
  `${OUT}/kernels.ts`,
  header +
    records.map(({ name, fields }) => `export interface ${name} { ${fields.map(declare).join('; ')} }\n`).join('') +
    `export interface Kernels {\n${kernels.map(method).join('\n')}\n}\n` +
    `export const signatures: { name: string; parallel: boolean; records: (string[] | null)[] }[] = ${JSON.stringify(signatures)};\n`,
);
writeFileSync(
  `${OUT}/binary.ts`,
  `${header}export const binary: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
