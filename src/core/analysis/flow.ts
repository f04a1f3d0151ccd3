// The flow from left to right under a unit drop of u, and the conductivity of the uniform medium that would pass as much.
import { solveAccurately } from '../accuracy/accurate-solve.ts';
import { referenceOf } from '../accuracy/reference.ts';
import type { Conditions } from '../fem/conditions.ts';
import type { Conductivity } from '../fem/elements.ts';
import { inletAndOutlet } from '../fem/plain-flow.ts';
import { assemble, type Problem } from '../fem/problem.ts';
import { determinantOf, isTurned, tensorOn } from '../fem/tensor.ts';
import { edgeEnergy } from '../linalg/network.ts';
import { combine } from '../linalg/vectors.ts';
import { GridMesh } from '../mesh/grid-mesh.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Arena } from '../runtime/arena.ts';
import { inStage, type Steps } from '../shared/steps.ts';
import { twoPointPassage, type Axis, type Passage } from './two-point.ts';

export interface Bracket {
  /** The elements' effective conductivity k, which the medium's true k never exceeds. */
  conductivity: number;
  /** That of a flow which conserves mass, which the true k never falls below. */
  lowerBound: number;
  /** Of α over the elements. The harmonic and the arithmetic mean are Wiener's bounds on k. */
  means: { harmonic: number; geometric: number; arithmetic: number };
}

export interface Flow extends Bracket {
  /** Through the left side. */
  in: number;
  /** Through the right side. */
  out: number;
  /** The same for flow from the bottom to the top, if it was asked for. */
  vertical?: Bracket;
}

/** Inflow, outflow and energy are equal in exact arithmetic. If they differ by more than this share, none is given. */
const BALANCE = 1e-5;

/** A uniform gradient meets the tensor's entry for this axis, and a uniform flux that of its inverse. */
function meansOf(
  { mesh: { elementCount: count }, elements, alpha, anisotropy }: Problem,
  axis: Axis,
): Bracket['means'] {
  let reciprocals = 0;
  let logarithms = 0;
  let sum = 0;
  for (let element = 0; element < count; element++) {
    const tensor = tensorOn(anisotropy, (element * alpha.length) / count);
    const [along, across] = axis ? [tensor.yy, tensor.xx] : [tensor.xx, tensor.yy];
    const parallel = elements.alphaOf(element) * along;
    const series = elements.alphaOf(element) * (along - tensor.xy ** 2 / across);
    reciprocals += 1 / series;
    logarithms += (Math.log(parallel) + Math.log(series)) / 2;
    sum += parallel;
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

/** The flow under a unit drop, if it can be found accurately. */
function* conductanceOf(parent: Arena, passageIn: (arena: Arena) => Passage): Steps<number | undefined> {
  const arena = parent.child();
  const passage = passageIn(arena);
  const { matrix, inlet, outlet } = passage;
  const grounding = arena.f64(matrix.rows);
  combine(arena, 1, inlet, 1, outlet, grounding);
  const u = (yield* solveAccurately(arena, { matrix, grounding }, [inlet]))?.[0].values;
  const drop = u?.map((value) => 1 - value);
  const sums = u && drop && balanceOf(arena, passage, u, drop);
  arena.release();
  return sums && agree(sums.out, sums.energy) ? sums.energy : undefined;
}

const DRIVES: Conditions[] = [
  { left: { value: 1 }, right: { value: 0 } },
  { bottom: { value: 1 }, top: { value: 0 } },
];

function elementPassage(arena: Arena, { mesh, alpha, anisotropy }: Conductivity, axis: Axis): Passage {
  const problem = assemble(arena, { mesh, alpha, anisotropy, conditions: DRIVES[axis], source: 0, wells: [] }, false);
  return { matrix: problem.system.matrix, ...inletAndOutlet(arena, problem) };
}

/**
 * Two-point fluxes bound nothing once the tensor is turned. A stream function does: it solves the problem with the
 * coefficient K / det K across the other two sides, and its energy is the flow's resistance (Keller, 1964).
 */
function* leastConductance(arena: Arena, grid: Grid, problem: Problem, axis: Axis): Steps<number | undefined> {
  const { anisotropy } = problem;
  if (!isTurned(anisotropy)) return yield* conductanceOf(arena, (own) => twoPointPassage(own, grid, problem, axis));
  const alpha = problem.alpha.map((value, triangle) => 1 / (value * determinantOf(tensorOn(anisotropy, triangle))));
  const dual = { mesh: new GridMesh({ ...grid, element: 'p1' }), alpha, anisotropy };
  const resistance = yield* conductanceOf(arena, (own) => elementPassage(own, dual, axis ? 0 : 1));
  return resistance && 1 / resistance;
}

/** `most` is the elements' conductance. */
function* bracketOf(arena: Arena, grid: Grid, problem: Problem, axis: Axis, most: number): Steps<Bracket | undefined> {
  const least = yield* inStage('Bounding the conductivity', leastConductance(arena, grid, problem, axis));
  if (least === undefined) return undefined;
  const sides = [grid.nx * grid.hx, grid.ny * grid.hy];
  const aspect = sides[axis] / sides[1 - axis];
  // Where the bracket closes, as on layers, rounding may cross its ends.
  return { conductivity: aspect * most, lowerBound: aspect * Math.min(least, most), means: meansOf(problem, axis) };
}

/** The problem must be one of plain flow. Null if precision does not suffice. */
export function* flowOf(arena: Arena, grid: Grid, problem: Problem, bothDirections: boolean): Steps<Flow | null> {
  const reference = yield* referenceOf(arena, problem);
  if (typeof reference === 'string') return null;
  const { values, complement } = reference;
  if (!complement) throw new Error('Only plain flow has an effective conductivity');
  const { matrix } = problem.system;
  const { energy, ...sides } = arena.scratch((scratch) =>
    balanceOf(scratch, { matrix, ...inletAndOutlet(scratch, problem) }, values, complement),
  );
  if (!agree(sides.in, energy) || !agree(sides.out, energy)) return null;
  const horizontal = yield* bracketOf(arena, grid, problem, 0, energy);
  if (!horizontal) return null;
  if (!bothDirections) return { ...sides, ...horizontal };
  const rising = conductanceOf(arena, (own) => elementPassage(own, problem, 1));
  const most = yield* inStage('Solving from bottom to top', rising);
  const vertical = most === undefined ? undefined : yield* bracketOf(arena, grid, problem, 1, most);
  return { ...sides, ...horizontal, ...(vertical && { vertical }) };
}
