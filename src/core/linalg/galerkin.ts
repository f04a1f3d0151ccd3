import type { RowPool } from '../generated/kernels.ts';
import type { Arena } from '../runtime/arena.ts';
import { allocatePattern, entryCount, rowGrain, withValues, type Csr } from './sparse.ts';

/** As in kernels/galerkin.ts. */
const COUNTER_SPACING = 16;

/** Builds a matrix whose row lengths are not known in advance. `write` is repeated with more room if it ran out. */
function pooledRows(
  arena: Arena,
  shape: { rows: number; columns: number; expectedEntries: number },
  write: (pool: RowPool) => void,
): Csr {
  const { rows, columns } = shape;
  const starts = arena.i32(rows + 1);
  for (let capacity = Math.ceil(shape.expectedEntries); ;) {
    const built = arena.scratch((scratch) => {
      const pool = {
        capacity,
        used: scratch.i32(COUNTER_SPACING * arena.threads),
        places: scratch.i32(rows),
        lengths: starts.subarray(1),
        indices: scratch.uncleared.i32(capacity * arena.threads),
        values: scratch.uncleared.f64(capacity * arena.threads),
      };
      write(pool);
      if (pool.used.some((used) => used > capacity)) {
        capacity = pool.used.reduce((total, used) => total + used);
        return undefined;
      }
      const out = withValues(arena, allocatePattern(arena, starts, columns));
      arena.kernels.collectRows(rows, rowGrain(out), pool, out);
      return out;
    });
    if (built) return built;
  }
}

/** The rows of these matrices, one after another. */
function joinRows(arena: Arena, bands: Csr[], rows: number, columns: number): Csr {
  const lengths = arena.i32(rows + 1);
  let row = 0;
  for (const { starts } of bands) for (let k = 1; k < starts.length; k++) lengths[++row] = starts[k] - starts[k - 1];
  const joined = withValues(arena, allocatePattern(arena, lengths, columns));
  let at = 0;
  for (const { indices, values } of bands) {
    joined.indices.set(indices, at);
    joined.values.set(values, at);
    at += indices.length;
  }
  return joined;
}

/** A pool is sized by a guess, and memory is dear to touch. So large products go through one small pool, in bands. */
const ENTRIES_PER_BAND = 1 << 19;

/** R A P. Its rows are not sorted. */
export function tripleProduct(arena: Arena, R: Csr, A: Csr, P: Csr): Csr {
  const { columns } = P;
  return arena.scratch((scratch) => {
    const room = arena.threads * (A.columns + columns);
    const integers = scratch.uncleared.i32(2 * room);
    const numbers = scratch.uncleared.f64(room);
    const rowLength = Math.min(columns, 12 + (8 * entryCount(P)) / (P.rows + 1));
    const grain = Math.ceil(rowGrain(R) / 8);
    const bandRows = Math.ceil(ENTRIES_PER_BAND / (rowLength + 1));
    const bands: Csr[] = [];
    for (let first = 0; first < R.rows; first += bandRows) {
      const rows = Math.min(bandRows, R.rows - first);
      const band = { ...R, rows, starts: R.starts.subarray(first) };
      const write = (pool: RowPool) =>
        arena.kernels.tripleProductRows(rows, grain, band, A, P, integers, numbers, pool);
      bands.push(pooledRows(scratch, { rows, columns, expectedEntries: rows * rowLength }, write));
    }
    return joinRows(arena, bands, R.rows, columns);
  });
}

/** A B. Its rows are not sorted. */
export function product(arena: Arena, A: Csr, B: Csr): Csr {
  return arena.scratch((scratch) => {
    const starts = scratch.i32From(Array.from({ length: A.rows + 1 }, (_, row) => row));
    const identity = { rows: A.rows, columns: A.rows, starts, indices: starts, values: scratch.f64(A.rows).fill(1) };
    return tripleProduct(arena, identity, A, B);
  });
}
