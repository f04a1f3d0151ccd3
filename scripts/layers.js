// Rules for the linter. Folders import one way. Lazy and type-only imports count like any other.
import { dirname, relative, resolve, sep } from 'node:path';

/** What each folder holds, lowest first: an entry imports only from those before it. "." is the folder's own files. */
const LAYERS = {
  src: 'core experiment formats papers browser cli api ui',
  'src/core':
    'shared formula kernels generated runtime linalg krylov mesh fem media decomposition methods accuracy analysis .',
  'src/core/kernels': 'support .',
  'src/core/methods': '. subdomains coarse-spaces schwarz substructuring multigrid direct',
  'src/core/methods/coarse-spaces': 'multipliers .',
  'src/core/methods/multigrid': 'amg asmg',
  'src/experiment': 'setup link solving inspections engine study',
  'src/formats': 'write read bundle',
  'src/formats/read': 'support formats basis .',
  'src/formats/read/support': '. matlab hdf5 eclipse table tiff vtk',
  'src/papers': 'cells texts .',
  'src/browser': 'messaging storage pictures',
  'src/cli': 'shared reproduce study commands .',
  'src/ui': 'shared state compute render views features pages app',
  'src/ui/shared': '. controls',
  'src/ui/render': 'canvas surface plots',
  'src/ui/views': 'common medium results fields convergence method diagnosis .',
  'src/ui/features': 'import sidebar export share saved .',
  'src/ui/pages': 'common lab gallery lessons papers studies',
  'src/ui/pages/lessons': 'script content .',
  workers: 'import surface .',
};

/** [importer, imported, reason]: what the order alone would allow. */
const BARRED = [
  [/^src\/(?!ui\/)/, /^workers\//, 'Only the page starts workers'],
  [/^workers\//, /^src\/ui\//, 'A worker takes what it shares with the page from src/browser'],
  [
    /^src\/ui\//,
    /^workers\/(?![\w-]+\.ts\?worker&url$)/,
    'The page takes only the address and the types of an entry point',
  ],
  [/^(src\/ui|workers)\//, /^src\/(cli|api)\//, 'That code is for Node'],
  [/^src\/(cli|api)\//, /^src\/browser\//, 'That code is for browsers'],
  [/^(?!src\/(cli|api)\/)/, /^node:/, 'Only the command and the API may need Node'],
  [/^(?!src\/ui\/)/, /^(react|react-dom|zustand|@tanstack)(\/|$)/, 'That library is for the page'],
  [/^src\/(?!ui\/|browser\/)/, /^(comlink|three)(\/|$)/, 'That library is for browsers'],
  [/^src\/ui\/render\//, /^src\/(ui\/(state|compute)|core\/methods|experiment)\//, 'Drawing knows nothing of methods'],
];

/** The entry of `folder` that holds this path. */
function entryIn(folder, path) {
  const [first, ...deeper] = path.slice(folder.length + 1).split('/');
  return deeper.length > 0 ? first : '.';
}

/** Why the first path may not import the second, if it may not. */
export function objection(from, to, isTypeOnly = false) {
  const target = isTypeOnly && /^workers\/[^/]+$/.test(to) ? `${to}?worker&url` : to;
  const barred = BARRED.find(([importer, imported]) => importer.test(from) && imported.test(target));
  if (barred) return barred[2];

  const parts = from.split('/');
  const depth = to.split('/').findIndex((part, k) => part !== parts[k]);
  const folder = parts.slice(0, depth).join('/');
  if (!folder || entryIn(folder, from) === entryIn(folder, to)) return undefined;
  const order = LAYERS[folder]?.split(' ') ?? [];
  const [importer, imported] = [from, to].map((path) => order.indexOf(entryIn(folder, path)));
  if (importer < 0 || imported < 0) return `Give the folders of ${folder} their order in scripts/layers.js`;
  return imported > importer ? `In ${folder}, imports go only to the left of: ${order.join(' ')}` : undefined;
}

const fromRoot = (path) => relative(resolve(import.meta.dirname, '..'), path).replaceAll(sep, '/');

function create(context) {
  const { filename } = context;
  function check({ source, importKind, exportKind }) {
    if (typeof source?.value !== 'string') return;
    const to = source.value.startsWith('.') ? fromRoot(resolve(dirname(filename), source.value)) : source.value;
    const message = objection(fromRoot(filename), to, (importKind ?? exportKind) === 'type');
    if (message) context.report({ node: source, message });
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
    TSImportType: ({ source }) => check({ source, importKind: 'type' }),
  };
}

/** What changes in the page belongs to a store or to an object, never to a module. */
const ownedState = {
  create: (context) => ({
    'Program > VariableDeclaration[kind=let], Program > ExportNamedDeclaration > VariableDeclaration[kind=let]': (
      node,
    ) => context.report({ node, message: 'Keep this in one of the stores, or in the object that owns it' }),
  }),
};

export default { meta: { name: 'layers' }, rules: { 'one-way': { create }, 'owned-state': ownedState } };
