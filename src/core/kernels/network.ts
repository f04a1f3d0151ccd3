// A matrix as a network: (A x)ᵢ = groundingᵢ xᵢ + Σ aᵢⱼ (xⱼ - xᵢ). The rounded diagonal has no part in it.
import { F64s } from './support/arrays';
import { Csr } from './support/records';

/**
 * An edge's flow is rounded alike at both ends. Knuth's two-sum keeps what adding them would round away, so the
 * residuals of an island add up to what it really gains.
 */
function residualAt(row: i32, A: Csr, grounding: F64s, b: F64s, x: F64s): f64 {
  const own = x[row];
  let sum = b[row];
  let lost: f64 = 0;
  for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
    const other = A.indices[at];
    const inflow = other === row ? -grounding[row] * own : A.values[at] * (own - x[other]);
    const next = sum + inflow;
    const added = next - sum;
    lost += sum - (next - added) + (inflow - added);
    sum = next;
  }
  return sum + lost;
}

/** r = b - A x. */
export function networkResidual(
  from: i32,
  to: i32,
  _thread: i32,
  A: Csr,
  grounding: F64s,
  b: F64s,
  x: F64s,
  r: F64s,
): void {
  for (let row = from; row < to; row++) r[row] = residualAt(row, A, grounding, b, x);
}

/** How many rows do not have |b - A x| ≤ share b. */
export function countLargeResiduals(
  from: i32,
  to: i32,
  _thread: i32,
  A: Csr,
  grounding: F64s,
  b: F64s,
  x: F64s,
  share: f64,
): i32 {
  let count = 0;
  for (let row = from; row < to; row++) count += <i32>!(abs(residualAt(row, A, grounding, b, x)) <= share * b[row]);
  return count;
}

/** xᵀ A x without the grounding's part. */
export function edgeEnergy(from: i32, to: i32, _thread: i32, A: Csr, x: F64s): f64 {
  let energy: f64 = 0;
  for (let row = from; row < to; row++) {
    for (let at = A.starts[row], end = A.starts[row + 1]; at < end; at++) {
      const difference = x[A.indices[at]] - x[row];
      energy -= A.values[at] * difference * difference;
    }
  }
  return energy / 2;
}
