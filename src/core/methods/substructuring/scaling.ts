// The weights Dᵢ that average the pieces' copies of the interface.
import { inRuns, roomFor, sizeOfComponent } from '../../decomposition/component-work.ts';
import { startsOf, type Tearing } from '../../decomposition/tearing.ts';
import type { Scaling } from '../../generated/kernels.ts';
import type { LinearMap } from '../../linalg/vectors.ts';
import { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';

export type ScalingKind = 'multiplicity' | 'stiffness' | 'deluxe';

export interface Averaging {
  scaling: Scaling;
  /** w -> Σ Rᵢᵀ Dᵢ wᵢ, and its transpose. */
  average: LinearMap;
  split: LinearMap;
}

export function* averagingOf(arena: Arena, { parts, diagonal }: Tearing, kind: ScalingKind): Steps<Averaging> {
  const { copyStarts, copyPlaces } = parts;
  const count = copyStarts.length - 1;
  const entries = new Float64Array(copyPlaces.length);
  const references = arena.i32From(copyStarts.subarray(0, count));
  let side = 0;
  for (let component = 0; component < count; component++) {
    const size = sizeOfComponent(parts, component);
    side = Math.max(side, size);
    entries.fill(size * size, copyStarts[component], copyStarts[component + 1]);
    // The stiffest copy's weight is nearest to 1, and so loses least by being 1 minus the others.
    for (let copy = copyStarts[component], most = 0; copy < copyStarts[component + 1]; copy++) {
      let stiffness = 0;
      for (let k = 0; k < size; k++) stiffness += diagonal[copyPlaces[copy] + k];
      if (stiffness <= 2 * most) continue;
      most = stiffness;
      references[component] = copy;
    }
  }
  const starts = startsOf(arena, entries);
  const scaling = { references, starts, weights: arena.f64(starts[copyPlaces.length]) };

  if (kind === 'deluxe') {
    const scratch = arena.child();
    const room = roomFor(scratch, side);
    yield* inRuns(arena, count, side, (first, some, grain) =>
      arena.kernels.findDeluxeWeights(some, grain, first, parts, scaling, room),
    );
    scratch.release();
  } else {
    const weightAt = (copy: number, k: number) => (kind === 'stiffness' ? diagonal[copyPlaces[copy] + k] : 1);
    for (let component = 0; component < count; component++) {
      const size = sizeOfComponent(parts, component);
      for (let k = 0; k < size; k++) {
        let sum = 0;
        for (let copy = copyStarts[component]; copy < copyStarts[component + 1]; copy++) sum += weightAt(copy, k);
        for (let copy = copyStarts[component]; copy < copyStarts[component + 1]; copy++) {
          scaling.weights[starts[copy] + k * (size + 1)] = weightAt(copy, k) / sum;
        }
      }
    }
  }

  const grain = Math.ceil((2 ** 17 * count + 1) / (scaling.weights.length + 1));
  return {
    scaling,
    average: (w, mu) => arena.kernels.averageCopies(count, grain, parts, scaling, w, mu),
    split: (r, loads) => arena.kernels.splitAmongCopies(count, grain, parts, scaling, r, loads),
  };
}
