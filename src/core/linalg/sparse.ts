import type { Csr, Pattern } from '../generated/kernels.ts';
import type { Arena } from '../runtime/arena.ts';
import { OutOfMemory } from '../shared/errors.ts';

export type { Csr, Pattern };

const ENTRIES_PER_TASK = 1 << 16;

export const entryCount = (A: Pattern): number => A.starts[A.rows];

/** Rows for each task. */
export const rowGrain = (A: Pattern): number => Math.ceil((ENTRIES_PER_TASK * (A.rows + 1)) / (entryCount(A) + 1));

/** The column indices of one row, or the members of one set. */
export const rowOf = (A: Pattern, row: number): Int32Array => A.indices.subarray(A.starts[row], A.starts[row + 1]);

export const valuesOf = (A: Csr, row: number): Float64Array => A.values.subarray(A.starts[row], A.starts[row + 1]);

/** `starts` holds the length of row i at i + 1, and becomes the row starts. The indices are left to fill. */
export function allocatePattern(arena: Arena, starts: Int32Array, columns: number): Pattern {
  const rows = starts.length - 1;
  const entries = arena.kernels.accumulate(starts, rows);
  if (entries >= 2 ** 29) throw new OutOfMemory(`this run needs a matrix of ${entries} entries`);
  return { rows, columns, starts, indices: arena.i32(entries) };
}

export const withValues = (arena: Arena, A: Pattern): Csr => ({ ...A, values: arena.f64(entryCount(A)) });

export function patternOf(arena: Arena, sets: readonly ArrayLike<number>[], columns: number): Pattern {
  const starts = arena.i32(sets.length + 1);
  sets.forEach((set, row) => (starts[row + 1] = set.length));
  const pattern = allocatePattern(arena, starts, columns);
  sets.forEach((set, row) => pattern.indices.set(set, starts[row]));
  return pattern;
}

export interface SparseRow {
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
}

export function csrOf(arena: Arena, rows: readonly SparseRow[], columns: number): Csr {
  const sets = rows.map(({ indices }) => indices);
  const A = withValues(arena, patternOf(arena, sets, columns));
  rows.forEach(({ values }, row) => A.values.set(values, A.starts[row]));
  return A;
}

/** Set k lists, in ascending order, the places whose label is k. A negative label belongs to no set. */
export function setsByLabel(arena: Arena, labels: ArrayLike<number>, count: number): Pattern {
  const starts = arena.i32(count + 1);
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) starts[labels[i] + 1]++;
  const sets = allocatePattern(arena, starts, labels.length);
  const next = starts.slice();
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) sets.indices[next[labels[i]]++] = i;
  return sets;
}

const optionalValues = (A: Pattern | Csr) => ('values' in A ? A.values : undefined);

/** Each row of the result is sorted. */
export function transpose<Matrix extends Pattern>(arena: Arena, A: Matrix): Matrix {
  const { kernels } = arena;
  const values = optionalValues(A);
  const entries = entryCount(A);
  const pattern = { rows: A.columns, columns: A.rows, starts: arena.i32(A.columns + 1), indices: arena.i32(entries) };
  const out = values ? { ...pattern, values: arena.f64(entries) } : pattern;
  arena.scratch((scratch) => {
    const parts = entries > ENTRIES_PER_TASK ? Math.min(4, arena.threads) : 1;
    const places = scratch.i32(parts * A.columns);
    kernels.countColumns(parts, 1, A, parts, places);
    kernels.placeColumns(A.columns, parts, places, out.starts);
    kernels.fillTranspose(parts, 1, A, values, parts, places, out.indices, optionalValues(out));
  });
  return out as Matrix;
}

/** Which columns a submatrix keeps: column c becomes newIndex[c], or is dropped if that is negative. */
export interface Renumbering {
  newIndex: Int32Array;
  count: number;
}

/** The renumbering that keeps these of `size` indices, in this order. */
export function keeping(arena: Arena, kept: ArrayLike<number>, size: number): Renumbering {
  const newIndex = arena.i32(size).fill(-1);
  for (let k = 0; k < kept.length; k++) newIndex[kept[k]] = k;
  return { newIndex, count: kept.length };
}

/** The given rows (all, if undefined) and the kept columns. */
export function submatrix<Matrix extends Pattern>(
  arena: Arena,
  A: Matrix,
  rows: Int32Array | undefined,
  { newIndex, count }: Renumbering,
): Matrix {
  const size = rows?.length ?? A.rows;
  const starts = arena.i32(size + 1);
  arena.kernels.countKept(size, rowGrain(A), A, rows, newIndex, starts.subarray(1));
  const pattern = allocatePattern(arena, starts, count);
  const out = 'values' in A ? withValues(arena, pattern) : pattern;
  arena.kernels.fillKept(size, rowGrain(A), A, optionalValues(A), rows, newIndex, out, optionalValues(out));
  return out as Matrix;
}

/** The block diagonal matrix of A's principal submatrices on sorted sets. */
export function stackBlocks(arena: Arena, A: Csr, sets: Pattern): Csr {
  const size = entryCount(sets);
  const starts = arena.i32(size + 1);
  const grain = Math.ceil(rowGrain(sets) / 8);
  arena.kernels.stackBlocks(sets.rows, grain, A, sets, 1, { ...A, starts });
  const stacked = withValues(arena, allocatePattern(arena, starts, size));
  arena.kernels.stackBlocks(sets.rows, grain, A, sets, 0, stacked);
  return stacked;
}

export function diagonalOf(arena: Arena, A: Csr): Float64Array {
  const diagonal = arena.f64(A.rows);
  arena.kernels.extractDiagonal(A.rows, rowGrain(A), A, diagonal);
  return diagonal;
}

export function addToDiagonal(A: Csr, row: number, amount: number): void {
  valuesOf(A, row)[rowOf(A, row).indexOf(row)] += amount;
}

export function inverseDiagonalOf(arena: Arena, A: Csr): Float64Array {
  const diagonal = diagonalOf(arena, A);
  for (let i = 0; i < diagonal.length; i++) diagonal[i] = 1 / diagonal[i];
  return diagonal;
}

/** y = A x. */
export function multiply({ kernels }: Arena, A: Csr, x: Float64Array, y: Float64Array): void {
  if (entryCount(A) > 16 * A.rows) kernels.multiplyLongRows(A.rows, rowGrain(A), A, x, y);
  else kernels.multiply(A.rows, rowGrain(A), A, x, 1, undefined, y);
}

/** y += scale A x. */
export function multiplyAdd({ kernels }: Arena, A: Csr, x: Float64Array, y: Float64Array, scale = 1): void {
  kernels.multiply(A.rows, rowGrain(A), A, x, scale, y, y);
}
