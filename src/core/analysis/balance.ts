// What flows in through each side, and what the sources add. Together they are zero.
import { solveAccurately } from '../accuracy/accurate-solve.ts';
import { referenceOf } from '../accuracy/reference.ts';
import type { OpenPart } from '../fem/boundary-terms.ts';
import { fixedValue, SIDES, type Side } from '../fem/conditions.ts';
import { fluxOn, type FlowField } from '../fem/flux.ts';
import { groundingOf } from '../fem/grounding.ts';
import { nodalLoad } from '../fem/load.ts';
import { onAllNodes, withBoundaryValues, type Problem } from '../fem/problem.ts';
import type { Grid } from '../mesh/grid.ts';
import { Arena } from '../runtime/arena.ts';
import { inStage, type Steps } from '../shared/steps.ts';

/** Each is an inflow, and so negative where the flow leaves. */
export interface Balance extends Record<Side, number> {
  /** ∫ f, and the wells. */
  sources: number;
}

/** Shares of the flows' sizes: a sum beyond the first is worth one more solve, and beyond the second none is given. */
const SETTLED = 1e-10;
const BALANCED = 1e-5;

/** u at all nodes, as a sum of two parts. The second keeps the digits that the first has lost beside a fixed value. */
interface Solution {
  values: Float64Array;
  rest: Float64Array;
}

const inflowsOf = ({ nodes, given, transfer, outside }: OpenPart, { values, rest }: Solution) =>
  given.map((inflow, k) => inflow + transfer[k] * (outside[k] - values[nodes[k]] - rest[nodes[k]]));

/** What each node gains: the residual at a free one, and what leaves the domain at a fixed one. */
function gainsOf({ mesh, elements, open }: Problem, sources: Float64Array, u: Solution): Float64Array {
  const gains = sources.slice();
  const lost = new Float64Array(gains.length);
  // Knuth's two-sum, as strong and weak flows meet at a node.
  const add = (node: number, inflow: number) => {
    const sum = gains[node] + inflow;
    const added = sum - gains[node];
    lost[node] += gains[node] - (sum - added) + (inflow - added);
    gains[node] = sum;
  };
  for (const part of open) inflowsOf(part, u).forEach((inflow, k) => add(part.nodes[k], inflow));
  for (let element = 0; element < mesh.elementCount; element++) {
    const alpha = elements.alphaOf(element);
    elements.forEachEdge(element, (first, second, weight) => {
      const flow = alpha * weight * (u.values[first] - u.values[second] + (u.rest[first] - u.rest[second]));
      add(first, -flow);
      add(second, flow);
    });
  }
  return gains.map((gain, node) => gain + lost[node]);
}

/** The inflow through half of the edge by which a side ends at a corner, from the triangle on that edge. */
function cornerInflow(flow: FlowField, side: Side, node: number): number {
  const { nx, ny, hx, hy } = flow.grid;
  const cell = (node > nx ? (ny - 1) * nx : 0) + (node % (nx + 1) > 0 ? nx - 1 : 0);
  const [x, y] = fluxOn(flow, 2 * cell + Number(side === 'left' || side === 'top'));
  return { left: x * hy, right: -x * hy, bottom: y * hx, top: -y * hx }[side] / 2;
}

function balanceFrom(grid: Grid, problem: Problem, sources: Float64Array, u: Solution) {
  const { mesh, conditions, alpha, anisotropy } = problem;
  const gains = gainsOf(problem, sources, u);
  const balance = { left: 0, right: 0, bottom: 0, top: 0, sources: 0 };
  let turnover = 0;
  const add = (key: keyof Balance, inflow: number) => {
    balance[key] += inflow;
    turnover += Math.abs(inflow);
  };
  for (const inflow of sources) add('sources', inflow);
  for (const part of problem.open) for (const inflow of inflowsOf(part, u)) add(part.name as Side, inflow);

  const sidesAt = new Map<number, Side[]>();
  for (const side of SIDES.filter((name) => fixedValue(conditions[name]) !== undefined)) {
    for (const node of mesh.boundary(side)) sidesAt.set(node, [...(sidesAt.get(node) ?? []), side]);
  }
  const estimate = (side: Side, node: number) =>
    [u.values, u.rest].reduce((sum, values) => sum + cornerInflow({ grid, alpha, anisotropy, values }, side, node), 0);
  for (const [node, sides] of sidesAt) {
    // Two fixed sides share a corner's flow: each takes its own estimate, and half of what is left.
    const lead = sides.length > 1 ? estimate(sides[0], node) - estimate(sides[1], node) : 0;
    sides.forEach((side, k) => add(side, ((k ? -lead : lead) - gains[node]) / sides.length));
  }
  const sum = Object.values(balance).reduce((total, inflow) => total + inflow);
  return { balance, gains, turnover, misfit: Math.abs(sum) };
}

/** A sum of flows in and out that cancel is zero, and not their rounding error. */
function withoutNoise(balance: Balance, turnover: number): Balance {
  const cleaned = { ...balance };
  for (const key of [...SIDES, 'sources'] as const) if (Math.abs(balance[key]) <= 1e-14 * turnover) cleaned[key] = 0;
  return cleaned;
}

/** Null if precision does not suffice. */
export function* balanceOf(arena: Arena, grid: Grid, problem: Problem): Steps<Balance | null> {
  const reference = yield* referenceOf(arena, problem);
  if (typeof reference === 'string') return null;
  const { floating, system, nodes } = problem;
  const sources = nodalLoad(arena, problem);
  floating?.shares.forEach((share, node) => (sources[node] -= share * floating.excess));
  const values = withBoundaryValues(problem, reference.values);
  let found = balanceFrom(grid, problem, sources, { values, rest: new Float64Array(values.length) });
  if (found.misfit > SETTLED * found.turnover) {
    const residual = Float64Array.from(nodes, (node) => found.gains[node]);
    const network = { matrix: system.matrix, grounding: groundingOf(arena, problem) };
    const rest = (yield* inStage(
      'Balancing the flows',
      solveAccurately(arena, network, [arena.f64From(residual)]),
    ))?.[0];
    if (rest) found = balanceFrom(grid, problem, sources, { values, rest: onAllNodes(problem, rest.values) });
  }
  // Where nothing drives a flow, all that is left is rounding.
  const noise = Number.EPSILON ** 2 * system.load.reduce((sum, entry) => sum + Math.abs(entry), 0);
  if (found.turnover <= 100 * noise) return { left: 0, right: 0, bottom: 0, top: 0, sources: 0 };
  return found.misfit <= BALANCED * found.turnover ? withoutNoise(found.balance, found.turnover) : null;
}
