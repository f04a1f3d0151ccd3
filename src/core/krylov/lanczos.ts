// Eigenvalues and modes of M⁻¹A by the Lanczos process from a random start, without reorthogonalisation.
import type { Operator } from '../linalg/operator.ts';
import {
  tridiagonalEigenvalue,
  tridiagonalEigenvalues,
  tridiagonalEigenvector,
  type Tridiagonal,
} from '../linalg/tridiagonal.ts';
import { addScaled, combine, dot, scale, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import { createRandom } from '../shared/random.ts';
import { rangeOf } from '../shared/range.ts';
import type { Steps } from '../shared/steps.ts';
import { isClearOfRounding, LEAST_SHARE } from './resolution.ts';
import { resolvedSteps, ritzSpectrum, spectrumOf, type Spectrum } from './spectrum.ts';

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
/** A mode has this share of its usual weight in fewer than one random start in a hundred. */
const OVERLOOKED = 1e-4;
/** A step that leaves this share of the residual has left only rounding. */
const EXHAUSTED = 1e-12;

/**
 * Yields each Lanczos vector, as it adds its row to T, and the rᵀM⁻¹r that CG would have left of the start.
 * It ends early if the Krylov space is exhausted, and returns true; or if rounding would shape the next row, and returns false.
 *
 * These are CG's coupled recurrences, which build T = L D Lᵀ from the energies D of the directions p. The three-term
 * recurrence leaves errors of the size of λmax in T, and at a high contrast they push small Ritz values below zero.
 */
export function* lanczosVectors(arena: Arena, { operator, precondition, diagonal }: Pencil, T: Tridiagonal) {
  const [r, z, p, spare] = [0, 1, 2, 3].map(() => arena.f64(operator.size));
  const random = createRandom(1);
  for (let i = 0; i < r.length; i++) r[i] = Math.sqrt(diagonal[i]) * random.normal();
  precondition(r, z);
  let length = Math.sqrt(dot(arena, r, z));
  let turn = 0;
  let left = length ** 2;
  while (length > 0 && length < Infinity) {
    scale(arena, 1 / length, r, r);
    scale(arena, 1 / length, z, z);
    combine(arena, 1, z, -turn, p, p);
    operator.apply(p, spare);
    const energy = dot(arena, p, spare);
    // Dividing by the energy keeps the scale of α out of the next inner product.
    combine(arena, 1 / energy, spare, -1, r, r);
    if (!(energy > 0 && energy < Infinity && isClearOfRounding(arena, diagonal, p, energy))) return false;
    precondition(r, spare);
    const squared = dot(arena, r, spare);
    const exhausted = Math.abs(squared) <= EXHAUSTED ** 2;
    T.diagonal.push(energy + turn * (T.off.at(-1) ?? 0));
    length = Math.sqrt(squared);
    turn = length;
    T.off.push(exhausted ? 0 : energy * Math.sqrt(Math.abs(squared)));
    left *= Math.abs(squared);
    yield { vector: z, left };
    if (exhausted) return true;
    z.set(spare);
  }
  return false;
}

/**
 * The weight in rᵀM⁻¹r that the start gives to its faintest modes: aᵢᵢ (M⁻¹)ᵢᵢ where α is least. Others can have the
 * contrast times more, and their ends settle long before these show. CG cannot reduce a mode far below its Ritz values,
 * so none is hidden there once it has left less than this.
 */
function faintestWeight(arena: Arena, { precondition, diagonal }: Pencil): number {
  const at = diagonal.indexOf(rangeOf(diagonal).min);
  return arena.scratch((scratch) => {
    const r = scratch.f64(diagonal.length);
    const z = scratch.f64(diagonal.length);
    r[at] = diagonal[at];
    precondition(r, z);
    return z[at];
  });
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

/** Runs until both ends have settled. If the limit or rounding comes first, the result is marked as Ritz values. */
export function* settleSpectrum(arena: Arena, pencil: Pencil): Steps<SettledSpectrum | undefined> {
  const T: Tridiagonal = { diagonal: [], off: [] };
  const negligible = OVERLOOKED * faintestWeight(arena, pencil);
  const scratch = arena.child();
  const vectors = lanczosVectors(scratch, pencil, T);
  const settled = [false, false];
  let ends = [NaN, NaN];
  let explored = false;
  let isSettled = false;
  for (let check = LEAST_STEPS; T.diagonal.length < MOST_STEPS && !isSettled;) {
    const next = vectors.next();
    if (next.done) {
      isSettled = next.value && explored;
      break;
    }
    explored ||= next.value.left <= negligible;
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
      if (ends[0] <= LEAST_SHARE * ends[1]) break;
      isSettled = explored && !settled.includes(false);
    }
    yield { stage: 'Settling the spectrum' };
  }
  scratch.release();
  const lanczos = resolvedSteps(T);
  isSettled &&= lanczos.diagonal.length === T.diagonal.length;
  const spectrum = isSettled ? spectrumOf('settled', distinctSettled(arena, T)) : ritzSpectrum(arena, lanczos);
  return spectrum && { spectrum, lanczos };
}

/** The mode of a settled value. The Lanczos vectors are made a second time, so that none has to be stored. */
export function* modeOf(arena: Arena, pencil: Pencil, T: Tridiagonal, value: number): Steps<Float64Array> {
  const weights = tridiagonalEigenvector(T, value);
  const mode = arena.f64(pencil.operator.size);
  const scratch = arena.child();
  let step = 0;
  for (const { vector } of lanczosVectors(scratch, pencil, { diagonal: [], off: [] })) {
    addScaled(arena, weights[step++], vector, mode);
    if (step === weights.length) break;
    yield { stage: 'Finding the mode', fraction: step / weights.length };
  }
  scratch.release();
  return mode;
}
