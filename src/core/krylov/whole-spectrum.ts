import { tridiagonalEigenvalues, type Tridiagonal } from '../linalg/tridiagonal.ts';
import { addScaled, dot, scale } from '../linalg/vectors.ts';
import { createRandom } from '../random.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../steps.ts';
import type { Pencil } from './lanczos.ts';
import { spectrumOf, type Spectrum } from './spectrum.ts';

/** Every eigenvalue of M⁻¹A: n Lanczos steps with full A-orthogonalisation, begun afresh at each invariant subspace. */
export function* wholeSpectrum(arena: Arena, { operator, precondition, diagonal }: Pencil): Steps<Spectrum> {
  const { size } = operator;
  const scratch = arena.child();
  const random = createRandom(1);
  const T: Tridiagonal = { diagonal: [], off: [] };
  const basis: { vector: Float64Array; image: Float64Array }[] = [];

  /** Returns the A-norm of what is left. The second pass removes what rounding left of the first. */
  function orthogonalise(vector: Float64Array, image: Float64Array): number {
    for (let pass = 0; pass < 2; pass++) {
      for (const earlier of basis) addScaled(arena, -dot(arena, earlier.image, vector), earlier.vector, vector);
    }
    operator.apply(vector, image);
    return Math.sqrt(Math.abs(dot(arena, vector, image)));
  }

  let vector = scratch.f64(size);
  for (let k = 0; k < size; k++) {
    const image = scratch.f64(size);
    let length = orthogonalise(vector, image);
    const continues = k > 0 && length > 1e-11 * T.diagonal[k - 1];
    if (k > 0) T.off.push(continues ? length : 0);
    if (!continues) {
      for (let i = 0; i < size; i++) vector[i] = random.normal() / Math.sqrt(diagonal[i]);
      length = orthogonalise(vector, image);
    }
    scale(arena, 1 / length, vector, vector);
    scale(arena, 1 / length, image, image);
    basis.push({ vector, image });
    vector = scratch.f64(size);
    precondition(image, vector);
    T.diagonal.push(dot(arena, image, vector));
    yield { stage: 'Finding every eigenvalue', fraction: (k / size) ** 2 };
  }
  scratch.release();
  return spectrumOf('whole', tridiagonalEigenvalues(arena, T).values);
}
