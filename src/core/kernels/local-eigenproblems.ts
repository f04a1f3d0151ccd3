// The low eigenpairs of K v = λ B v with B = W K W, by shift-and-invert Lanczos with full reorthogonalisation.
// With K + σ B = C Cᵀ, the symmetric matrix S = C⁻¹ B C⁻ᵀ has the eigenvalues θ = 1 / (λ + σ).
import { F64s, I32s } from './support/arrays';
import { Csr, Eigenpairs, LocalPencils } from './support/records';
import { diagonalise } from './tridiagonal';
import { denseAdd, denseDot } from './support/simd';
import { factorSkyline, solveUnitLower, solveUnitUpper } from './support/skyline';

/** Small, so that each further copy of a nearly multiple λ ≈ 0 shows itself within a few steps. */
const SHIFT = 0.01;
const TOLERANCE = 1e-5;

function endsOf(pencils: LocalPencils, thread: i32): I32s {
  return pencils.integers.from(thread * pencils.longest);
}

/** A thread's numbers: the factor; the pivots' roots and a spare vector; the Lanczos vectors; the small matrices. */
function factorOf(pencils: LocalPencils, thread: i32): F64s {
  return pencils.numbers.from(thread * (pencils.envelope + (pencils.steps + 4) * (pencils.longest + pencils.steps)));
}

/** How many λ lie below the threshold: by Sylvester's law, as many as K - threshold · B has negative pivots. */
export function countEigenvalues(
  from: i32,
  to: i32,
  thread: i32,
  K: Csr,
  pencils: LocalPencils,
  threshold: f64,
  counts: I32s,
): void {
  for (let block = from; block < to; block++) {
    const base = pencils.blockStarts[block];
    const size = pencils.blockStarts[block + 1] - base;
    counts[block] = factorSkyline(
      K,
      pencils.weights,
      base,
      size,
      -threshold,
      endsOf(pencils, thread),
      factorOf(pencils, thread),
    );
  }
}

/** image = S y. On the way, u = W C⁻ᵀ y. */
function applyS(K: Csr, pencils: LocalPencils, block: i32, thread: i32, y: F64s, u: F64s, image: F64s): void {
  const base = pencils.blockStarts[block];
  const size = pencils.blockStarts[block + 1] - base;
  const ends = endsOf(pencils, thread);
  const L = factorOf(pencils, thread);
  const roots = L.from(pencils.envelope);
  const weights = pencils.weights.from(base);
  const starts = K.starts.from(base), indices = K.indices, values = K.values, shifted = u.from(-base); // prettier-ignore
  for (let i = 0; i < size; i++) u[i] = roots[i] * y[i];
  solveUnitUpper(size, ends, L, u);
  for (let i = 0; i < size; i++) u[i] *= weights[i];
  for (let i = 0, at = starts[0]; i < size; i++) {
    let sum: f64 = 0;
    for (const end = starts[i + 1]; at < end; at++) sum += values[at] * shifted[indices[at]];
    image[i] = weights[i] * sum;
  }
  solveUnitLower(size, ends, L, image);
  for (let i = 0; i < size; i++) image[i] *= roots[i];
}

/** Makes the vector after the first `count` a unit vector orthogonal to them. Returns the length that was left. */
function orthonormalise(basis: F64s, stride: i32, count: i32, size: i32): f64 {
  const next = basis.from(count * stride);
  let length = sqrt(denseDot(next, next, size));
  for (let pass = 0, before = Infinity; pass < 3 && length < 0.5 * before; pass++) {
    for (let k = 0; k < count; k++)
      denseAdd(-denseDot(basis.from(k * stride), next, size), basis.from(k * stride), next, size);
    before = length;
    length = sqrt(denseDot(next, next, size));
  }
  const inverse = length > 0 ? 1 / length : 0;
  for (let i = 0; i < size; i++) next[i] *= inverse;
  return length;
}

function startAfresh(basis: F64s, stride: i32, count: i32, size: i32): void {
  for (let i = 0, word: u32 = count + 1; i < size; i++) {
    word = word * 747796405 + 2891336453;
    basis[count * stride + i] = <f64>(<i32>((word ^ (word >> 15)) * 277803737));
  }
  orthonormalise(basis, stride, count, size);
}

/** Diagonalises the first `steps` rows of T into its third array. The eigenvectors' last `length` rows follow. */
function findRitzPairs(T: F64s, room: i32, steps: i32, length: i32): void {
  const Z = T.from(4 * room);
  for (let k = 0; k < steps; k++) {
    T[2 * room + k] = T[k];
    T[3 * room + k] = T[room + k];
    for (let row = 0; row < length; row++) Z[k * length + row] = <f64>(k === steps - 1 - row);
  }
  diagonalise(steps, T.from(2 * room), T.from(3 * room), Z, length);
}

/** Whether `wanted` Ritz values are above `least` and have converged. */
function hasConverged(T: F64s, room: i32, steps: i32, wanted: i32, least: f64): bool {
  findRitzPairs(T, room, steps, 2);
  for (let k = 0; k < steps; k++) {
    const theta = T[2 * room + k];
    if (theta < least) continue;
    if (abs(T[room + steps - 1] * T[4 * room + 2 * k]) > TOLERANCE * theta) return false;
    wanted--;
  }
  return wanted <= 0;
}

function solveBlock(K: Csr, pencils: LocalPencils, block: i32, thread: i32, threshold: f64, pairs: Eigenpairs): void {
  const base = pencils.blockStarts[block];
  const size = pencils.blockStarts[block + 1] - base;
  const wanted = pairs.starts[block + 1] - pairs.starts[block];
  const stride = pencils.longest, room = pencils.steps, ends = endsOf(pencils, thread); // prettier-ignore
  const L = factorOf(pencils, thread);
  const roots = L.from(pencils.envelope), spare = roots.from(stride), basis = spare.from(stride); // prettier-ignore
  const T = basis.from((room + 2) * stride);
  factorSkyline(K, pencils.weights, base, size, SHIFT, ends, L);
  for (let i = 0; i < size; i++) roots[i] = sqrt(L[ends[i]]);

  let steps = 0;
  startAfresh(basis, stride, 0, size);
  for (let check = 12 + 2 * wanted; steps < min(size, room);) {
    const own = basis.from(steps * stride);
    const next = own.from(stride);
    applyS(K, pencils, block, thread, own, spare, next);
    if (steps > 0) denseAdd(-T[room + steps - 1], own.from(-stride), next, size);
    T[steps] = denseDot(own, next, size);
    denseAdd(-T[steps], own, next, size);
    const length = orthonormalise(basis, stride, steps + 1, size);
    T[room + steps++] = length > 1e-12 ? length : 0;
    if (!(length > 1e-12)) startAfresh(basis, stride, steps, size);
    if (steps < check) continue;
    if (hasConverged(T, room, steps, wanted, 1 / (threshold + SHIFT))) break;
    check += max(5, steps >> 3);
  }

  const length = (steps + 1) & ~1;
  findRitzPairs(T, room, steps, length);
  const thetas = T.from(2 * room), y = basis.from(steps * stride), image = y.from(stride); // prettier-ignore
  for (let rank = 0; rank < wanted; rank++) {
    let best = 0;
    for (let k = 1; k < steps; k++) if (thetas[k] > thetas[best]) best = k;
    const theta = thetas[best];
    thetas[best] = -Infinity;
    for (let i = 0; i < size; i++) y[i] = 0;
    for (let k = 0; k < steps; k++)
      denseAdd(T[4 * room + best * length + steps - 1 - k], basis.from(k * stride), y, size);
    applyS(K, pencils, block, thread, y, pairs.vectors.from(pairs.vectorStarts[block] + rank * size), image);
    denseAdd(-theta, y, image, size);
    pairs.values[pairs.starts[block] + rank] = max(0, 1 / theta - SHIFT);
    pairs.residuals[pairs.starts[block] + rank] = sqrt(denseDot(image, image, size)) / abs(theta);
  }
}

/** The lowest pairs of the blocks from `first` on, as many as `pairs` has places for. The vectors are W v. */
export function findEigenpairs(
  from: i32,
  to: i32,
  thread: i32,
  first: i32,
  K: Csr,
  pencils: LocalPencils,
  threshold: f64,
  pairs: Eigenpairs,
): void {
  for (let block = first + from; block < first + to; block++) {
    if (pairs.starts[block + 1] > pairs.starts[block]) solveBlock(K, pencils, block, thread, threshold, pairs);
  }
}
