// The triple product R A P, a row at a time, with no intermediate matrix.
import { F64s, I32s } from './support/arrays';
import { Csr, RowPool } from './support/records';

/** Threads keep their counters this many entries apart, on separate cache lines. */
const COUNTER_SPACING = 16;

/**
 * Lists the entries of the sum of weights[k] times row rows[k] of B, and returns how many there are.
 * slots[c] says where column c is in the list. It may be stale, which the list itself reveals, so it is never cleared.
 */
function addRows(weights: F64s, rows: I32s, count: i32, B: Csr, slots: I32s, outIndices: I32s, outValues: F64s): i32 {
  const starts = B.starts;
  const indices = B.indices;
  const values = B.values;
  let length = 0;
  for (let k = 0; k < count; k++) {
    const weight = weights[k];
    const row = rows[k];
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const column = indices[at];
      const slot = slots[column];
      if (<u32>slot < <u32>length && outIndices[slot] === column) {
        outValues[slot] += weight * values[at];
      } else {
        slots[column] = length;
        outIndices[length] = column;
        outValues[length++] = weight * values[at];
      }
    }
  }
  return length;
}

/** Each thread has 2 (A.columns + P.columns) integers and A.columns + P.columns numbers to work in. */
export function tripleProductRows(
  from: i32,
  to: i32,
  thread: i32,
  R: Csr,
  A: Csr,
  P: Csr,
  integers: I32s,
  numbers: F64s,
  pool: RowPool,
): void {
  const fineSlots = integers.from(2 * thread * (A.columns + P.columns));
  const fineIndices = fineSlots.from(A.columns);
  const slots = fineIndices.from(A.columns);
  const indices = slots.from(P.columns);
  const fineValues = numbers.from(thread * (A.columns + P.columns));
  const values = fineValues.from(A.columns);
  let used = pool.used[thread * COUNTER_SPACING];
  for (let row = from; row < to; row++) {
    const first = R.starts[row];
    const count = R.starts[row + 1] - first;
    const fine = addRows(R.values.from(first), R.indices.from(first), count, A, fineSlots, fineIndices, fineValues);
    const length = addRows(fineValues, fineIndices, fine, P, slots, indices, values);
    const place = thread * pool.capacity + used;
    pool.places[row] = place;
    pool.lengths[row] = length;
    used += length;
    if (used > pool.capacity) continue;
    const pooledIndices = pool.indices.from(place);
    const pooledValues = pool.values.from(place);
    for (let k = 0; k < length; k++) {
      pooledIndices[k] = indices[k];
      pooledValues[k] = values[k];
    }
  }
  pool.used[thread * COUNTER_SPACING] = used;
}

export function collectRows(from: i32, to: i32, _thread: i32, pool: RowPool, out: Csr): void {
  const indices = out.indices;
  const values = out.values;
  for (let row = from, at = out.starts[from]; row < to; row++) {
    for (let place = pool.places[row], end = out.starts[row + 1]; at < end; at++, place++) {
      indices[at] = pool.indices[place];
      values[at] = pool.values[place];
    }
  }
}
