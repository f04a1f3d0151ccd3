// A kernel that begins with (from, to, thread) is run in parallel over a range, and its results are summed.
import { F64s, I32s } from './support/arrays';
import { addProduct, denseAdd, denseDot, laneSum, subtractProduct } from './support/simd';

export function dot(from: i32, to: i32, _thread: i32, x: F64s, y: F64s): f64 {
  return denseDot(x.from(from), y.from(from), to - from);
}

/** Σ weightᵢ xᵢ². */
export function weightedSquares(from: i32, to: i32, _thread: i32, weights: F64s, x: F64s): f64 {
  let sum = f64x2.splat(0);
  let i = from;
  for (; i + 2 <= to; i += 2) sum = addProduct(sum, f64x2.mul(weights.pair(i), x.pair(i)), x.pair(i));
  return laneSum(sum) + (i < to ? weights[i] * x[i] * x[i] : 0);
}

/** y += scale x. */
export function addScaled(from: i32, to: i32, _thread: i32, scale: f64, x: F64s, y: F64s): void {
  denseAdd(scale, x.from(from), y.from(from), to - from);
}

/** z = a x + b y. */
export function combine(from: i32, to: i32, _thread: i32, a: f64, x: F64s, b: f64, y: F64s, z: F64s): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  let i = from;
  for (; i + 2 <= to; i += 2) z.setPair(i, addProduct(f64x2.mul(first, x.pair(i)), second, y.pair(i)));
  if (i < to) z[i] = a * x[i] + b * y[i];
}

/** x += step p and r -= step q, in one pass. Returns r · r. */
export function advance(from: i32, to: i32, _thread: i32, step: f64, p: F64s, q: F64s, x: F64s, r: F64s): f64 {
  const steps = f64x2.splat(step);
  let squares = f64x2.splat(0);
  let i = from;
  for (; i + 2 <= to; i += 2) {
    x.setPair(i, addProduct(x.pair(i), steps, p.pair(i)));
    const residual = subtractProduct(r.pair(i), steps, q.pair(i));
    r.setPair(i, residual);
    squares = addProduct(squares, residual, residual);
  }
  if (i === to) return laneSum(squares);
  x[i] += step * p[i];
  r[i] -= step * q[i];
  return laneSum(squares) + r[i] * r[i];
}

/** z = x y, entry by entry. */
export function multiplyEntries(from: i32, to: i32, _thread: i32, x: F64s, y: F64s, z: F64s): void {
  for (let i = from; i < to; i++) z[i] = x[i] * y[i];
}

/** y = x[indices]. */
export function gather(from: i32, to: i32, _thread: i32, x: F64s, indices: I32s, y: F64s): void {
  for (let i = from; i < to; i++) y[i] = x[indices[i]];
}

export function clear(from: i32, to: i32, _thread: i32, x: F64s): void {
  memory.fill(changetype<usize>(x.from(from)), 0, (<usize>(to - from)) << 3);
}
