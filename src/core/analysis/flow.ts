// The flow from left to right under a unit drop of u, and the conductivity of the uniform medium that would pass as much.
import { solveAccurately } from '../accuracy/accurate-solve.ts';
import { referenceOf } from '../accuracy/reference.ts';
import { inletAndOutlet } from '../fem/plain-flow.ts';
import type { Problem } from '../fem/problem.ts';
import { edgeEnergy } from '../linalg/network.ts';
import { combine } from '../linalg/vectors.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Arena } from '../runtime/arena.ts';
import { InputError } from '../shared/errors.ts';
import { inStage, type Steps } from '../shared/steps.ts';
import { twoPointPassage, type Passage } from './two-point.ts';

export interface Flow {
  /** Through the left side. */
  in: number;
  /** Through the right side. */
  out: number;
  /** The elements' effective conductivity k, which the medium's true k never exceeds. */
  conductivity: number;
  /** That of two-point fluxes, which the true k never falls below. */
  lowerBound: number;
  /** Of α over the elements. The harmonic and the arithmetic mean are Wiener's bounds on k. */
  means: { harmonic: number; geometric: number; arithmetic: number };
}

/** Inflow, outflow and energy are equal in exact arithmetic. If they differ by more than this share, none is given. */
const BALANCE = 1e-5;

function meansOf({ mesh: { elementCount: count }, elements }: Problem): Flow['means'] {
  let reciprocals = 0;
  let logarithms = 0;
  let sum = 0;
  for (let element = 0; element < count; element++) {
    const alpha = elements.alphaOf(element);
    reciprocals += 1 / alpha;
    logarithms += Math.log(alpha);
    sum += alpha;
  }
  return { harmonic: count / reciprocals, geometric: Math.exp(logarithms / count), arithmetic: sum / count };
}

/** The energy is summed from differences of u, so nothing in it cancels. `drop` is 1 - u. */
function balanceOf(arena: Arena, { matrix, inlet, outlet }: Passage, u: Float64Array, drop: ArrayLike<number>) {
  const sums = { in: 0, out: 0, energy: edgeEnergy(arena, matrix, arena.f64From(u)) };
  for (let k = 0; k < u.length; k++) {
    sums.in += inlet[k] * drop[k];
    sums.out += outlet[k] * u[k];
    sums.energy += inlet[k] * drop[k] ** 2 + outlet[k] * u[k] ** 2;
  }
  return sums;
}

const agree = (flow: number, energy: number) => Math.abs(flow - energy) <= BALANCE * energy;

function* twoPointFlow(arena: Arena, grid: Grid, problem: Problem): Steps<number | undefined> {
  const passage = twoPointPassage(arena, grid, problem);
  const { matrix, inlet, outlet } = passage;
  const grounding = arena.f64(matrix.rows);
  combine(arena, 1, inlet, 1, outlet, grounding);
  const u = (yield* solveAccurately(arena, { matrix, grounding }, [inlet]))?.[0].values;
  if (!u) return undefined;
  const drop = u.map((value) => 1 - value);
  const { out, energy } = balanceOf(arena, passage, u, drop);
  return agree(out, energy) ? energy : undefined;
}

function* findFlow(arena: Arena, grid: Grid, problem: Problem): Steps<Flow | null> {
  const reference = yield* referenceOf(arena, problem);
  if (typeof reference === 'string') return null;
  const { values, complement } = reference;
  if (!complement) throw new Error('Only plain flow has an effective conductivity');
  const { matrix } = problem.system;
  const { energy, ...sides } = arena.scratch((scratch) =>
    balanceOf(scratch, { matrix, ...inletAndOutlet(scratch, problem) }, values, complement),
  );
  if (!agree(sides.in, energy) || !agree(sides.out, energy)) return null;
  const least = yield* inStage('Bounding the conductivity', twoPointFlow(arena, grid, problem));
  if (least === undefined) return null;
  const aspect = (grid.nx * grid.hx) / (grid.ny * grid.hy);
  // Where the bracket closes, as on layers, rounding may cross its ends.
  const lowerBound = aspect * Math.min(least, energy);
  return { ...sides, conductivity: aspect * energy, lowerBound, means: meansOf(problem) };
}

const flows = new WeakMap<Problem, Flow>();

/** The problem must be one of plain flow. Null if precision or memory does not suffice. */
export function* flowOf(arena: Arena, grid: Grid, problem: Problem): Steps<Flow | null> {
  const scratch = arena.child();
  try {
    const flow = flows.get(problem) ?? (yield* findFlow(scratch, grid, problem));
    if (flow) flows.set(problem, flow);
    return flow;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  } finally {
    scratch.release();
  }
}
