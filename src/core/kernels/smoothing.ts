// Gauss-Seidel in stripes of rows. A stripe is wider than the band, so every second one can be swept at the same time.
// The order of a forward sweep is: the even stripes and then the odd ones, each from its first row to its last.
import { F64s, I32s } from './support/arrays';
import { Csr } from './support/records';

/** Raises reaches[thread] to the farthest that an entry of these rows lies from the diagonal. */
export function measureBand(from: i32, to: i32, thread: i32, A: Csr, reaches: I32s): void {
  const indices = A.indices;
  let reach = reaches[thread];
  for (let row = from; row < to; row++) {
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) reach = max(reach, indices[at] - row);
  }
  reaches[thread] = reach;
}

/** Parts A's off-diagonal entries into those of rows swept earlier and later. Counts them if `counting`. */
export function splitBySweep(
  from: i32,
  to: i32,
  _thread: i32,
  A: Csr,
  shift: i32,
  counting: i32,
  earlier: Csr,
  later: Csr,
  inverseDiagonal: F64s,
): void {
  const indices = A.indices;
  const values = A.values;
  for (let row = from; row < to; row++) {
    const turn = (((row >> shift) & 1) << 30) | row;
    let before = counting ? 0 : earlier.starts[row];
    let after = counting ? 0 : later.starts[row];
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
      const column = indices[at];
      const other = (((column >> shift) & 1) << 30) | column;
      if (counting) {
        before += <i32>(other < turn);
        after += <i32>(other > turn);
      } else if (other < turn) {
        earlier.indices[before] = column;
        earlier.values[before++] = values[at];
      } else if (other > turn) {
        later.indices[after] = column;
        later.values[after++] = values[at];
      } else inverseDiagonal[row] = values[at] > 0 ? 1 / values[at] : 0;
    }
    if (!counting) continue;
    earlier.starts[row + 1] = before;
    later.starts[row + 1] = after;
  }
}

/** x = (D + L)⁻¹ b on the stripes of one parity. It is a forward sweep from zero, and leaves the residual -U x. */
export function sweepForward(
  from: i32,
  to: i32,
  _thread: i32,
  earlier: Csr,
  inverseDiagonal: F64s,
  shift: i32,
  parity: i32,
  b: F64s,
  x: F64s,
): void {
  const starts = earlier.starts;
  const indices = earlier.indices;
  const values = earlier.values;
  for (let stripe = 2 * from + parity; stripe < 2 * to; stripe += 2) {
    const last = min(earlier.rows, (stripe + 1) << shift);
    for (let row = stripe << shift, at = starts[row]; row < last; row++) {
      let sum = b[row];
      for (const end = starts[row + 1]; at < end; at++) sum -= values[at] * x[indices[at]];
      x[row] = sum * inverseDiagonal[row];
    }
  }
}

/** A backward sweep on the stripes of one parity. */
export function sweepBackward(
  from: i32,
  to: i32,
  _thread: i32,
  earlier: Csr,
  later: Csr,
  inverseDiagonal: F64s,
  shift: i32,
  parity: i32,
  b: F64s,
  x: F64s,
): void {
  const starts = earlier.starts, indices = earlier.indices, values = earlier.values; // prettier-ignore
  const laterStarts = later.starts, laterIndices = later.indices, laterValues = later.values; // prettier-ignore
  for (let stripe = 2 * from + parity; stripe < 2 * to; stripe += 2) {
    let row = min(earlier.rows, (stripe + 1) << shift) - 1;
    for (let at = starts[row + 1], laterAt = laterStarts[row + 1]; row >= stripe << shift; row--) {
      let sum = b[row];
      for (const first = starts[row]; at > first;) sum -= values[--at] * x[indices[at]];
      for (const first = laterStarts[row]; laterAt > first;) sum -= laterValues[--laterAt] * x[laterIndices[laterAt]];
      x[row] = sum * inverseDiagonal[row];
    }
  }
}
