import { F64s, I32s, OptionalF64s } from './support/arrays';
import { Csr } from './support/records';
import { addProduct } from './support/simd';

/** y = b + scale A x. y may be b. */
export function multiply(
  from: i32,
  to: i32,
  _thread: i32,
  A: Csr,
  x: F64s,
  scale: f64,
  b: OptionalF64s,
  y: F64s,
): void {
  const starts = A.starts;
  const indices = A.indices;
  const values = A.values;
  let at = starts[from];
  for (let row = from; row < to; row++) {
    let sum: f64 = 0;
    for (const end = starts[row + 1]; at < end; at++) sum += values[at] * x[indices[at]];
    y[row] = b.present ? b[row] + scale * sum : scale * sum;
  }
}

/** y = A x for long rows: four running sums hide the latency of addition. */
export function multiplyLongRows(from: i32, to: i32, _thread: i32, A: Csr, x: F64s, y: F64s): void {
  const indices = A.indices;
  const values = A.values;
  for (let row = from; row < to; row++) {
    let first = f64x2.splat(0);
    let second = first;
    let at = A.starts[row];
    const end = A.starts[row + 1];
    for (; at + 4 <= end; at += 4) {
      first = addProduct(first, values.pair(at), f64x2(x[indices[at]], x[indices[at + 1]]));
      second = addProduct(second, values.pair(at + 2), f64x2(x[indices[at + 2]], x[indices[at + 3]]));
    }
    first = f64x2.add(first, second);
    let sum = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
    for (; at < end; at++) sum += values[at] * x[indices[at]];
    y[row] = sum;
  }
}

/** Copies the diagonal and the two upper diagonals at offsets 1 and `far`. Returns how many upper entries lie elsewhere. */
export function extractFivePoint(from: i32, to: i32, _thread: i32, A: Csr, far: i32, diagonals: F64s): i32 {
  let others = 0;
  for (let row = from; row < to; row++) {
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
      const offset = A.indices[at] - row;
      if (offset < 0) continue;
      if (offset <= 1) diagonals[offset * A.rows + row] = A.values[at];
      else if (offset === far) diagonals[2 * A.rows + row] = A.values[at];
      else others++;
    }
  }
  return others;
}

/** `multiply` for a symmetric five-point matrix held by its diagonals: the same sums from a third of the bytes. */
export function multiplyFivePoint(
  from: i32,
  to: i32,
  thread: i32,
  A: Csr,
  far: i32,
  diagonals: F64s,
  x: F64s,
  scale: f64,
  b: OptionalF64s,
  y: F64s,
): void {
  const east = diagonals.from(A.rows);
  const north = east.from(A.rows);
  const scales = f64x2.splat(scale);
  let i = min(to, max(from, far));
  multiply(from, i, thread, A, x, scale, b, y);
  for (const end = min(to, A.rows - far); i + 2 <= end; i += 2) {
    let sum = f64x2.mul(north.pair(i - far), x.pair(i - far));
    sum = addProduct(sum, east.pair(i - 1), x.pair(i - 1));
    sum = addProduct(sum, diagonals.pair(i), x.pair(i));
    sum = addProduct(sum, east.pair(i), x.pair(i + 1));
    sum = f64x2.mul(scales, addProduct(sum, north.pair(i), x.pair(i + far)));
    y.setPair(i, b.present ? f64x2.add(b.pair(i), sum) : sum);
  }
  multiply(i, to, thread, A, x, scale, b, y);
}

/** ‖ |A| |x| ‖², which sets the size of the rounding error in A x. */
export function absoluteProductSquared(from: i32, to: i32, _thread: i32, A: Csr, x: F64s): f64 {
  let squares: f64 = 0;
  for (let row = from; row < to; row++) {
    let sum: f64 = 0;
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) sum += abs(A.values[at] * x[A.indices[at]]);
    squares += sum * sum;
  }
  return squares;
}

/** y[i] = the sum of x over set i. */
export function sumOverSets(from: i32, to: i32, _thread: i32, starts: I32s, indices: I32s, x: F64s, y: F64s): void {
  for (let set = from; set < to; set++) {
    let sum: f64 = 0;
    for (let at = starts[set], end = starts[set + 1]; at < end; at++) sum += x[indices[at]];
    y[set] = sum;
  }
}

export function extractDiagonal(from: i32, to: i32, _thread: i32, A: Csr, diagonal: F64s): void {
  for (let row = from; row < to; row++) {
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
      if (A.indices[at] === row) diagonal[row] = A.values[at];
    }
  }
}
