// How far the solution of the finite element equations is from a given exact solution.
import { referenceOf } from '../accuracy/reference.ts';
import { withBoundaryValues, type Problem } from '../fem/problem.ts';
import type { Grid } from '../mesh/grid.ts';
import { pointOf } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import { checked, type Datum, type PlaneFunction } from '../shared/datum.ts';
import { largestSize } from '../shared/range.ts';
import type { Steps } from '../shared/steps.ts';

export interface DiscretisationError {
  /** The largest |u_h - u| at a node. */
  maximum: number;
  /** The root of ∫ (u_h - u)². */
  l2: number;
  /** The largest |u_h|, to set them against. */
  size: number;
}

export const checkedExact = (exact: Datum): PlaneFunction => checked(exact, 'The exact solution');

type Rule = { s: number; t: number; weight: number }[];

const GAUSS = [-1, 0, 1].map((k) => ({ at: 0.5 + k * Math.sqrt(0.15), weight: (k ? 5 : 8) / 18 }));

/** Places in the unit cell. Gauss's rule on the square, or folded onto each triangle; both are exact to degree 4. */
const ON_SQUARE: Rule = GAUSS.flatMap((a) => GAUSS.map((b) => ({ s: a.at, t: b.at, weight: a.weight * b.weight })));
const ON_TRIANGLES: Rule = ON_SQUARE.flatMap(({ s, t, weight }) => [
  { s, t: s * t, weight: s * weight },
  { s: s * t, t: s, weight: s * weight },
]);

/** ∫ e and ∫ e², for e = u_h - u - shift. */
function* integrals({ nx, ny, hx, hy, element }: Grid, values: Float64Array, exact: PlaneFunction, shift: number) {
  const rule = element === 'q1' ? ON_SQUARE : ON_TRIANGLES;
  let sum = 0;
  let squares = 0;
  for (let j = 0; j < ny; j++) {
    for (let i = 0, south = j * (nx + 1); i < nx; i++, south++) {
      const north = south + nx + 1;
      const twist = values[south] - values[south + 1] - values[north] + values[north + 1];
      for (const { s, t, weight } of rule) {
        const plane = values[south] + s * (values[south + 1] - values[south]) + t * (values[north] - values[south]);
        const own = plane + twist * (element === 'q1' ? s * t : Math.min(s, t));
        const error = own - exact((i + s) * hx, (j + t) * hy) - shift;
        sum += weight * error;
        squares += weight * error * error;
      }
    }
    yield { stage: 'Comparing with the exact solution', fraction: j / ny };
  }
  return { mean: sum / (nx * ny), squares: squares * hx * hy };
}

/** If the problem floats, the two are compared with their means taken off. Null if there is no reference. */
export function* discretisationError(
  arena: Arena,
  grid: Grid,
  problem: Problem,
  datum: Datum,
): Steps<DiscretisationError | null> {
  const exact = checkedExact(datum);
  const atNodes = new Float64Array(problem.mesh.nodeCount).map((_, node) => exact(...pointOf(problem.mesh, node)));
  const reference = yield* referenceOf(arena, problem);
  if (typeof reference === 'string') return null;
  const values = withBoundaryValues(problem, reference.values);
  const shift = problem.floating ? (yield* integrals(grid, values, exact, 0)).mean : 0;
  const { squares } = yield* integrals(grid, values, exact, shift);
  const maximum = largestSize(values.map((value, node) => value - atNodes[node] - shift));
  return { maximum, l2: Math.sqrt(squares), size: reference.largest };
}
