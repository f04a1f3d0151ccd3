// Every eigenvalue of M⁻¹A, as those of Lᵀ M⁻¹ L with A = L Lᵀ. Its inner product is the plain one, which no contrast rounds.
import {
  envelopeCholesky,
  multiplyLower,
  multiplyUpper,
  solveUpper,
  type Envelope,
} from '../linalg/envelope-cholesky.ts';
import { tridiagonalEigenvalues, type Tridiagonal } from '../linalg/tridiagonal.ts';
import { addScaled, dot, norm, scale, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import { createRandom } from '../shared/random.ts';
import type { Steps } from '../shared/steps.ts';
import type { Pencil } from './lanczos.ts';
import { isClearOfRounding, LEAST_SHARE } from './resolution.ts';
import { spectrumOf, type Spectrum } from './spectrum.ts';

/** Random vectors that test the factor. One alone may happen to miss a mode. */
const PROBES = 4;
/** The share by which the least eigenvalue may be in doubt. */
const MOST_DOUBT = 1e-3;

/** L⁻ᵀ of a random vector holds about a unit of energy in each mode, so each must be clear of rounding beside that. */
function isResolved(arena: Arena, L: Envelope, diagonal: Float64Array): boolean {
  const p = arena.f64(L.length);
  const random = createRandom(1);
  for (let probe = 0; probe < PROBES; probe++) {
    for (let i = 0; i < p.length; i++) p[i] = random.normal();
    solveUpper(L, p);
    if (!isClearOfRounding(arena, diagonal, p, 1)) return false;
  }
  return true;
}

/**
 * n Lanczos steps on a symmetric map with full orthogonalisation, begun afresh at each invariant subspace.
 * `noise` is the Frobenius norm of what rounding put above T's band, which is about the most that an eigenvalue moves.
 */
function* tridiagonalise(arena: Arena, size: number, map: LinearMap): Steps<{ T: Tridiagonal; noise: number }> {
  const random = createRandom(1);
  const T: Tridiagonal = { diagonal: [], off: [] };
  const basis: Float64Array[] = [];
  let noise = 0;

  /** Returns the norm of what is left. The second pass removes what rounding left of the first. */
  function orthogonalise(vector: Float64Array, shouldVanish = 0): number {
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < basis.length; k++) {
        const part = dot(arena, basis[k], vector);
        if (k < shouldVanish) noise += part * part;
        addScaled(arena, -part, basis[k], vector);
      }
    }
    return norm(arena, vector);
  }

  let vector = arena.f64(size);
  for (let k = 0; k < size; k++) {
    let length = orthogonalise(vector, k - 2);
    const continues = k > 0 && length > 10 * Number.EPSILON * T.diagonal[k - 1];
    if (k > 0) T.off.push(continues ? length : 0);
    if (!continues) {
      for (let i = 0; i < size; i++) vector[i] = random.normal();
      length = orthogonalise(vector);
    }
    scale(arena, 1 / length, vector, vector);
    basis.push(vector);
    vector = arena.f64(size);
    map(basis[k], vector);
    T.diagonal.push(dot(arena, basis[k], vector));
    yield { stage: 'Finding every eigenvalue', fraction: (k / size) ** 2 };
  }
  return { T, noise: Math.sqrt(noise) };
}

function* eigenvalues(arena: Arena, { operator, precondition, diagonal }: Pencil) {
  const L = envelopeCholesky(arena, operator);
  if (!L || !isResolved(arena, L, diagonal)) return undefined;
  const r = arena.f64(L.length);
  const z = arena.f64(L.length);
  const { T, noise } = yield* tridiagonalise(arena, L.length, (x, y) => {
    multiplyLower(L, x, r);
    precondition(r, z);
    multiplyUpper(L, z, y);
  });
  return { values: tridiagonalEigenvalues(arena, T).values, noise };
}

/**
 * Rounding in M⁻¹ can swamp the least eigenvalues here, while `settle` still finds them. So where there is doubt, the
 * two must agree, and otherwise the result is what `settle` gives.
 */
export function* wholeSpectrum(
  arena: Arena,
  pencil: Pencil,
  settle: () => Steps<Spectrum | null>,
): Steps<Spectrum | null> {
  const scratch = arena.child();
  const found = yield* eigenvalues(scratch, pencil);
  scratch.release();
  if (!found) return yield* settle();
  const whole = spectrumOf('whole', found.values);
  const [least] = whole.values;
  if (found.noise < MOST_DOUBT * least && whole.condition < 1 / LEAST_SHARE) return whole;
  const settled = yield* settle();
  const agrees = settled?.kind === 'settled' && Math.abs(whole.condition / settled.condition - 1) <= MOST_DOUBT;
  return agrees ? whole : settled;
}
