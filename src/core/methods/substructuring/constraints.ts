// The primal values: those on which the pieces must agree.
import { componentPairs, countBelow, pairsOn, type EdgePairs } from '../../decomposition/component-work.ts';
import type { Tearing } from '../../decomposition/tearing.ts';
import { includesAll, type Cut } from '../../decomposition/vertices.ts';
import { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';
import type { Averaging } from './scaling.ts';

export type Primal = 'vertices' | 'edges' | 'adaptive';

/** A weighted sum of a component's values. It takes the place of its pivot's value, which no other constraint has a part of. */
export interface Constraint {
  pivot: number;
  weights: Float64Array;
}

/** So that rounding does not decide between equal pivots. */
const TIE = 1 + 1e-6;

/**
 * The same span in reduced echelon form, each with weights whose sizes add up to 1. Pivots are chosen in units of
 * √`diagonal`, so that a stiff node is never written in terms of soft ones.
 */
function inEchelonForm(given: Float64Array[], diagonal: Float64Array): Constraint[] {
  const rest = given.map((row) => row.slice());
  const found: Constraint[] = [];
  while (rest.length > 0) {
    let best = { row: -1, pivot: 0, size: 0 };
    rest.forEach((weights, row) =>
      weights.forEach((weight, pivot) => {
        const size = Math.abs(weight) / Math.sqrt(diagonal[pivot]);
        if (size > TIE * best.size) best = { row, pivot, size };
      }),
    );
    if (best.row < 0) break;
    const { pivot } = best;
    const [weights] = rest.splice(best.row, 1);
    for (const other of [...rest, ...found.map((each) => each.weights)]) {
      const share = other[pivot] / weights[pivot];
      weights.forEach((weight, k) => (other[k] -= share * weight));
      other[pivot] = 0;
    }
    found.push({ pivot, weights });
  }
  return found
    .sort((a, b) => a.pivot - b.pivot)
    .map(({ pivot, weights }) => {
      const total = Math.sign(weights[pivot]) * weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
      return { pivot, weights: weights.map((weight) => weight / total) };
    });
}

/** For each edge and face, the least energy B of a jump against the energy G that averaging makes of it. */
export function* jumpPairs(
  arena: Arena,
  cut: Cut,
  tearing: Tearing,
  { scaling }: Averaging,
): Steps<Map<number, EdgePairs>> {
  const { kinds, piecesOf } = cut;
  const chosen = [...kinds.keys()].filter((component) => kinds[component] !== 'vertex');
  const pairs = yield* componentPairs(arena, cut, tearing, {
    chosen,
    isCompanion: (component, other) => kinds[other] === 'vertex' && includesAll(piecesOf[other], piecesOf[component]),
    solve: (count, grain, some, companions, room, found) =>
      arena.kernels.findJumpPairs(count, grain, some, tearing.parts, companions, scaling, room, found),
  });
  return new Map(chosen.map((component) => [component, pairsOn(tearing, pairs, component)]));
}

const AT_VERTEX = [{ pivot: 0, weights: Float64Array.of(1) }];

/** Those of each component. `diagonal` is A's, on the interface. */
export function* constraintsOf(
  arena: Arena,
  { cut, tearing, averaging, diagonal }: { cut: Cut; tearing: Tearing; averaging: Averaging; diagonal: Float64Array },
  { primal, threshold }: { primal: Primal; threshold: number },
): Steps<Constraint[][]> {
  const { componentStarts } = tearing.parts;
  const scratch = arena.child();
  const adaptive = primal === 'adaptive' ? yield* jumpPairs(scratch, cut, tearing, averaging) : undefined;
  const constraints = cut.kinds.map((kind, component) => {
    if (kind === 'vertex') return AT_VERTEX;
    const own = diagonal.subarray(componentStarts[component], componentStarts[component + 1]);
    if (primal === 'edges' && kind === 'edge') return inEchelonForm([own.map(() => 1)], own);
    const pairs = adaptive?.get(component);
    const count = pairs ? countBelow(pairs.values, threshold) : 0;
    return pairs && count > 0 ? inEchelonForm(pairs.images.slice(0, count), own) : [];
  });
  scratch.release();
  return constraints;
}
