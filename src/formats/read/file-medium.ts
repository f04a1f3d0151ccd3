// A setup file may name a file as its medium. That becomes a `values` medium before the Setup is parsed.
import { InputError } from '../../core/shared/errors.ts';
import { isRecord } from '../../experiment/link/json.ts';
import { importMedium, parseChoices } from './import.ts';
import { readOptionsOf, type FileContents, type ReadOptions } from './support/contents.ts';

/** The setup with any `file` medium read in, and what the user should be told. The setup's own `mesh` keys win. */
export async function resolveFileMedium(
  setup: unknown,
  open: (path: string, options: ReadOptions) => Promise<FileContents>,
): Promise<{ setup: unknown; notes: string[] }> {
  if (!isRecord(setup) || !isRecord(setup.medium) || setup.medium.kind !== 'file') return { setup, notes: [] };
  const { kind: _, path, contrast, ...keys } = setup.medium;
  const given = parseChoices(keys, ['medium']);
  if (typeof path !== 'string' || !path) throw new InputError('medium.path must name the file to read');
  const { mesh: own = {} } = setup;
  if (!isRecord(own)) throw new InputError('mesh must be an object');
  if (own.size && (given.cellWidth ?? given.cellHeight)) {
    throw new InputError('mesh.size and the cell size of the medium both set the size of the domain: give only one');
  }

  const { mesh, medium, notes, assumed } = importMedium(await open(path, readOptionsOf(given)), given);
  if (own.size) assumed.cellWidth = assumed.cellHeight = undefined;
  if (own.cells && JSON.stringify(own.cells) !== JSON.stringify(mesh.cells)) {
    const way =
      (given.coarsening ?? 'sample') === 'sample'
        ? ''
        : `, or where it is coarser takes their ${given.coarsening} means`;
    notes.push(`The mesh samples the file's ${mesh.cells.join(' × ')} cells at its own cell centres${way}.`);
  }
  for (const [key, text] of Object.entries(assumed)) if (text) notes.push(`${text} Set "${key}" to choose.`);
  return {
    setup: { ...setup, mesh: { ...mesh, ...own }, medium: contrast === undefined ? medium : { ...medium, contrast } },
    notes,
  };
}
