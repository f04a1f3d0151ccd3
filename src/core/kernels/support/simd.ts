import { F64s } from './arrays';

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function subtractProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function denseDot(x: F64s, y: F64s, length: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let k = 0;
  for (; k + 4 <= length; k += 4) {
    first = addProduct(first, x.pair(k), y.pair(k));
    second = addProduct(second, x.pair(k + 2), y.pair(k + 2));
  }
  let sum = laneSum(f64x2.add(first, second));
  for (; k < length; k++) sum += x[k] * y[k];
  return sum;
}

/** y += scale x. */
export function denseAdd(scale: f64, x: F64s, y: F64s, length: i32): void {
  const scales = f64x2.splat(scale);
  let k = 0;
  for (; k + 2 <= length; k += 2) y.setPair(k, addProduct(y.pair(k), scales, x.pair(k)));
  if (k < length) y[k] += scale * x[k];
}
