// A file that holds a coarse basis becomes a `given` coarse space.
import type { BasisRows } from '../../core/methods/coarse-spaces/given.ts';
import { InputError, naming } from '../../core/shared/errors.ts';
import { isRecord } from '../../experiment/link/json.ts';
import { unknownsOf } from '../../experiment/setup/methods.ts';
import { parseSetup, type Setup } from '../../experiment/setup/setup.ts';
import { FileMatrix } from './basis/file-matrix.ts';
import { readMatrixMarket } from './basis/matrix-market.ts';
import { readArchivedBasis, readDenseBasis } from './basis/numpy.ts';
import { npy } from './formats/npy.ts';
import { isSparseMatrix, npz } from './formats/npz.ts';
import { ascii } from './support/binary.ts';
import { product } from './support/contents.ts';
import { checkSize } from './support/limits.ts';
import { decodeText, quote } from './support/text.ts';
import { membersOf } from './support/zip.ts';

export interface GivenSpace {
  kind: 'given';
  basis: BasisRows;
  name: string;
}

/** The mark is ASCII, in whatever encoding. */
const hasBanner = (bytes: Uint8Array) =>
  /^\W*%%MatrixMarket/i.test(ascii(bytes.subarray(0, 256).filter((byte) => byte > 0 && byte < 128)));

/** Whether the file is a matrix, and so can be no medium. */
export const isMatrixFile = (bytes: Uint8Array): boolean =>
  npz.recognises(bytes) ? isSparseMatrix(membersOf(bytes)) : hasBanner(bytes);

function entriesOf(bytes: Uint8Array, nodeAxes: number[]): FileMatrix {
  checkSize(bytes.length);
  if (npy.recognises(bytes)) return readDenseBasis(bytes, nodeAxes);
  if (npz.recognises(bytes)) return readArchivedBasis(bytes, nodeAxes);
  if (hasBanner(bytes)) return readMatrixMarket(decodeText(bytes));
  throw new InputError('A basis must be a Matrix Market file, a NumPy .npy file, or a SciPy sparse .npz file');
}

/** Each row is a function on the Setup's unknowns, or on all its nodes. If only the columns fit that, they are taken. */
export function readBasis(bytes: Uint8Array, name: string, setup: Setup): GivenSpace {
  const nodeAxes = setup.mesh.cells.map((cells) => cells + 1).toReversed();
  const sizes = [unknownsOf(setup), product(nodeAxes)];
  const entries = entriesOf(bytes, nodeAxes);
  const [rows, columns] = entries.shape;
  if (!sizes.includes(columns) && !sizes.includes(rows)) {
    throw new InputError(
      `The matrix is ${rows} × ${columns}, but a basis needs a column for each of this problem's ${sizes[0]} unknowns, ` +
        `or for each of its ${sizes[1]} nodes`,
    );
  }
  if (entries.values.length === 0) throw new InputError('Every entry of the basis is zero');
  return { kind: 'given', basis: entries.compressed(!sizes.includes(columns)), name: name.slice(-300) };
}

const fileSpaceOf = (solver: unknown) =>
  isRecord(solver) && isRecord(solver.coarseSpace) && solver.coarseSpace.kind === 'file'
    ? solver.coarseSpace
    : undefined;

/** The Setup, with each coarse space of the kind `file` read in. */
export async function parseWithBases(input: unknown, open: (path: string) => Promise<Uint8Array>): Promise<Setup> {
  const solvers: unknown[] = isRecord(input) && Array.isArray(input.solvers) ? [...input.solvers] : [];
  const spaces = solvers.map(fileSpaceOf);
  if (!isRecord(input) || !spaces.some(Boolean)) return parseSetup(input);
  const withSpace = (index: number, coarseSpace: object) => ({ ...Object(solvers[index]), coarseSpace });
  const bare = parseSetup({
    ...input,
    solvers: solvers.map((solver, k) => (spaces[k] ? withSpace(k, { kind: 'none' }) : solver)),
  });
  for (const [index, space] of spaces.entries()) {
    if (!space) continue;
    const { kind: _, path, ...others } = space;
    const place = `solvers[${index}].coarseSpace`;
    const [stray] = Object.keys(others);
    if (stray !== undefined) throw new InputError(`${place} has an unknown key ${quote(stray)}`);
    if (typeof path !== 'string' || !path) throw new InputError(`${place}.path must name the file to read`);
    const bytes = await open(path);
    solvers[index] = withSpace(
      index,
      naming(quote(path), () => readBasis(bytes, path, bare)),
    );
  }
  return parseSetup({ ...input, solvers });
}
