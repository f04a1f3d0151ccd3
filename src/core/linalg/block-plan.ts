// The symbolic factorisation of a small block, packed for kernels/support/block-plan.ts.
import type { Arena } from '../runtime/arena.ts';
import { forEachFill, planElimination, type Elimination } from './elimination.ts';

/** A symmetric matrix by rows. Each entry is its weight times that slot of its unknown's row of the whole matrix. */
export interface Entries {
  starts: number[];
  indices: number[];
  slots: number[];
  weights: number[];
}

export const noEntries = (): Entries => ({ starts: [0], indices: [], slots: [], weights: [] });

/** A block's pattern, and where its numbers come from. */
export interface BlockShape {
  /** The first unknowns have no right-hand side, and their values are not wanted. */
  hidden: number;
  /** Each unknown's row of the whole matrix, which is also its place in the vectors, relative to the block's base. */
  ports: number[];
  matrix: Entries;
  /** S, on the unknowns that are shown, numbered from 0. With it the block applies S - S H⁻¹ S in place of H⁻¹. */
  outer?: Entries;
}

export interface BlockPlan {
  words: Int32Array;
  size: number;
  hidden: number;
  /** Numbers in one block's factor: while it is made, and as solves use it. */
  entries: number;
  keptEntries: number;
}

/** Two numbers, the offset of each part, and the parts. Those begin at even offsets, as they may hold float64s. */
function packed(header: [number, number], parts: ArrayLike<number>[]): Int32Array {
  const padded = (length: number) => length + (length & 1);
  let offset = padded(2 + parts.length);
  const words = new Int32Array(parts.reduce((sum, { length }) => sum + padded(length), offset));
  words.set(header);
  parts.forEach((part, k) => {
    words[2 + k] = offset;
    words.set(part, offset);
    offset += padded(part.length);
  });
  return words;
}

/** The lower triangle in the order of elimination, of a matrix on the unknowns from `first` on. */
function packedTriangle(matrix: Entries, { order, position }: Elimination, first: number, diagonalShare: number) {
  const starts = new Int32Array(order.length + 1);
  const [rows, slots] = [0, 1].map(() => new Int32Array(matrix.indices.length));
  const weights = new Float64Array(matrix.indices.length);
  let used = 0;
  for (let column = first; column < order.length; starts[++column] = used) {
    const unknown = order[column] - first;
    for (let at = matrix.starts[unknown]; at < matrix.starts[unknown + 1]; at++) {
      const row = position[first + matrix.indices[at]];
      if (row < column) continue;
      rows[used] = row;
      slots[used] = matrix.slots[at];
      weights[used++] = matrix.weights[at] * (row === column ? diagonalShare : 1);
    }
  }
  const parts = [starts, rows.subarray(0, used), slots.subarray(0, used), new Int32Array(weights.buffer, 0, 2 * used)];
  return packed([used, 0], parts);
}

export function planBlock(arena: Arena, { hidden, ports, matrix, outer }: BlockShape): BlockPlan {
  const size = ports.length;
  return arena.scratch((scratch) => {
    const pattern = {
      rows: size,
      columns: size,
      starts: scratch.i32From(matrix.starts),
      indices: scratch.i32From(matrix.indices),
    };
    const elimination = planElimination(scratch, pattern, hidden || size);
    const { order, counts } = elimination;
    const [starts, updateStarts] = [0, 1].map(() => new Int32Array(size + 1));
    for (let column = 0; column < size; column++) starts[column + 1] = starts[column] + counts[column];
    const fill = starts[size];
    const rows = new Int32Array(fill);
    const updates = new Int32Array(2 * fill);
    const next = starts.slice();
    let listed = 0;
    forEachFill(pattern, elimination, (row, column) => {
      updates[listed++] = column;
      updates[listed++] = next[column];
      rows[next[column]++] = row;
      updateStarts[row + 1]++;
    });
    for (let row = 0; row < size; row++) updateStarts[row + 1] += updateStarts[row];

    const outerWords = outer ? packedTriangle(outer, elimination, hidden, 0.5) : packed([0, 0], []);
    const orderedPorts = order.map((unknown) => ports[unknown]);
    const matrixWords = packedTriangle(matrix, elimination, 0, 1);
    return {
      words: packed(
        [size, hidden],
        [starts, rows, updateStarts, updates, order, orderedPorts, matrixWords, outerWords],
      ),
      size,
      hidden,
      entries: fill + size,
      keptEntries: fill + size - starts[hidden] - hidden + outerWords[0],
    };
  });
}

/** Plans outlive a run, since painting changes the numbers of a matrix and not its pattern. */
const remembered = new Map<bigint, BlockPlan>();
let rememberedWords = 0;
const MOST_WORDS = 1 << 23;

export function rememberedPlan(shapeHash: bigint, make: () => BlockPlan): BlockPlan {
  const known = remembered.get(shapeHash);
  if (known) return known;
  const plan = make();
  if (plan.words.length > MOST_WORDS) return plan;
  rememberedWords += plan.words.length;
  for (const [hash, oldest] of remembered) {
    if (rememberedWords <= MOST_WORDS) break;
    remembered.delete(hash);
    rememberedWords -= oldest.words.length;
  }
  remembered.set(shapeHash, plan);
  return plan;
}
