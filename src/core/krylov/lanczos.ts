// Eigenvalues and modes of M⁻¹A by the Lanczos process from a random start, without reorthogonalisation.
import type { Operator } from '../linalg/operator.ts';
import {
  tridiagonalEigenvalue,
  tridiagonalEigenvalues,
  tridiagonalEigenvector,
  type Tridiagonal,
} from '../linalg/tridiagonal.ts';
import { addScaled, combine, dot, scale, type LinearMap } from '../linalg/vectors.ts';
import { createRandom } from '../random.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../steps.ts';
import { ritzSpectrum, spectrumOf, type Spectrum } from './spectrum.ts';

/** Two symmetric positive definite maps, A and M⁻¹. */
export interface Pencil {
  operator: Operator;
  precondition: LinearMap;
  /** A's diagonal. Weighting the start by it gives every mode a like share, whatever the contrast. */
  diagonal: Float64Array;
}

/** A Ritz value has settled when an eigenvalue is proved to lie within this share of it. Its error is usually far less. */
const SETTLED = 2e-3;
const MOST_STEPS = 6000;
/** A mode that the start hardly contains needs some steps to show itself. */
const LEAST_STEPS = 30;

/** Yields each Lanczos vector, as it adds its row to T. Ends early if the Krylov space is exhausted. */
export function* lanczosVectors(arena: Arena, { operator, precondition, diagonal }: Pencil, T: Tridiagonal) {
  let [previous, r, z, next] = [0, 1, 2, 3].map(() => arena.f64(operator.size));
  const random = createRandom(1);
  for (let i = 0; i < r.length; i++) r[i] = Math.sqrt(diagonal[i]) * random.normal();
  precondition(r, z);
  for (let length = Math.sqrt(dot(arena, r, z)); length > 0;) {
    scale(arena, 1 / length, r, r);
    scale(arena, 1 / length, z, z);
    operator.apply(z, next);
    combine(arena, 1, next, -length, previous, next);
    const quotient = dot(arena, z, next);
    if (!(quotient > 0 && quotient < Infinity)) return;
    addScaled(arena, -quotient, r, next);
    precondition(next, previous);
    const squared = dot(arena, next, previous);
    length = squared > (1e-12 * quotient) ** 2 ? Math.sqrt(squared) : 0;
    T.diagonal.push(quotient);
    T.off.push(length);
    yield z;
    [previous, r, z, next] = [r, next, previous, z];
  }
}

export interface SettledSpectrum {
  spectrum: Spectrum;
  lanczos: Tridiagonal;
}

/** Each settled value once. Copies that rounding makes, and values on their way to becoming one, overlap it and go. */
function distinctSettled(arena: Arena, T: Tridiagonal): number[] {
  const { values, lastEntries } = tridiagonalEigenvalues(arena, T);
  const noise = 1e-13 * values[values.length - 1];
  const kept: { value: number; bound: number }[] = [];
  values.forEach((value, k) => {
    const bound = Math.abs(T.off[values.length - 1] * lastEntries[k]) + 1e-9 * value + noise;
    if (bound > SETTLED * value + noise) return;
    const overlaps = (other?: { value: number; bound: number }) => other && value - other.value <= bound + other.bound;
    while (overlaps(kept.at(-1)) && kept[kept.length - 1].bound > bound) kept.pop();
    if (!overlaps(kept.at(-1))) kept.push({ value, bound });
  });
  const ends = [values[0], values[values.length - 1]];
  const inner = kept.filter(({ value, bound }) => ends.every((end) => Math.abs(value - end) > bound));
  return [ends[0], ...inner.map(({ value }) => value), ...(ends[1] - ends[0] > 1e-9 * ends[1] ? [ends[1]] : [])];
}

/** Runs until both ends have settled. If they have not within the limit, the result is marked as Ritz values. */
export function* settleSpectrum(arena: Arena, pencil: Pencil): Steps<SettledSpectrum | undefined> {
  const T: Tridiagonal = { diagonal: [], off: [] };
  const scratch = arena.child();
  const vectors = lanczosVectors(scratch, pencil, T);
  const settled = [false, false];
  let ends = [NaN, NaN];
  for (let check = LEAST_STEPS; T.diagonal.length < MOST_STEPS && settled.includes(false);) {
    if (vectors.next().done) settled.fill(true);
    const steps = T.diagonal.length;
    if (steps === check) {
      check += Math.max(10, steps >> 3);
      ends = [0, steps - 1].map((index, side) => {
        const value = tridiagonalEigenvalue(T, index);
        const bound = Math.abs(T.off[steps - 1] * tridiagonalEigenvector(T, value)[steps - 1]);
        const moved = Math.abs(value - ends[side]);
        settled[side] = moved <= (SETTLED / 10) * value && (settled[side] || bound <= SETTLED * value);
        return value;
      });
    }
    yield { stage: 'Settling the spectrum' };
  }
  scratch.release();
  if (T.diagonal.length === 0) return undefined;
  const spectrum = settled.includes(false) ? ritzSpectrum(arena, T) : spectrumOf('settled', distinctSettled(arena, T));
  return spectrum && { spectrum, lanczos: T };
}

/** The mode of a settled value. The Lanczos vectors are made a second time, so that none has to be stored. */
export function* modeOf(arena: Arena, pencil: Pencil, T: Tridiagonal, value: number): Steps<Float64Array> {
  const weights = tridiagonalEigenvector(T, value);
  const mode = arena.f64(pencil.operator.size);
  const scratch = arena.child();
  let step = 0;
  for (const vector of lanczosVectors(scratch, pencil, { diagonal: [], off: [] })) {
    addScaled(arena, weights[step++], vector, mode);
    if (step === weights.length) break;
    yield { stage: 'Finding the mode', fraction: step / weights.length };
  }
  scratch.release();
  return mode;
}
