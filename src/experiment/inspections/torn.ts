// The pictures of the methods without overlap.
import { edgeLine, type EdgeLine } from '../../core/analysis/edge-lines.ts';
import {
  centresOfPieces,
  elementsOfPieces,
  flowAcross,
  tornField,
  tornFunction,
  type TornFunction,
} from '../../core/analysis/torn-functions.ts';
import { sizeOfComponent } from '../../core/decomposition/component-work.ts';
import { growSets } from '../../core/decomposition/overlap.ts';
import { cutOfMethod, tornDetailsOf } from '../../core/details.ts';
import type { NodalField } from '../../core/fem/fields.ts';
import { meanOf } from '../../core/fem/floating.ts';
import type { Problem } from '../../core/fem/problem.ts';
import { patternOf, rowOf } from '../../core/linalg/sparse.ts';
import { proportionsOf } from '../../core/mesh/geometry.ts';
import { centresOf, elementsAround, placeOf, type Place } from '../../core/mesh/mesh.ts';
import type { TornDetails } from '../../core/methods/substructuring/on-interface.ts';
import { largestSize, rangeOf, type Range } from '../../core/shared/range.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import { functionOnInterface, type BasisPicture } from './basis.ts';
import { exactSolution } from './errors.ts';

export interface CutPicture {
  pieces: number;
  /** The unknowns on the interface. */
  size: number;
  /** The centres of the pieces that float, if that matters to the method. */
  floating: Place[];
  /** The components that have primal values, with how many. */
  primal: { at: Place; count: number; isVertex: boolean }[];
}

const placeIn = (places: Float64Array, k: number): Place => [places[2 * k], places[2 * k + 1]];

export function cutPicture({ problem: { mesh }, method: { solver }, arena }: PreparedRun): Steps<CutPicture | null> {
  const { details, reduced } = solver;
  const cut = cutOfMethod(details);
  if (!cut || !reduced) return atOnce(null);
  const picture: CutPicture = { pieces: cut.pieces.count, size: reduced.operator.size, floating: [], primal: [] };
  const torn = tornDetailsOf(details);
  if (torn) {
    const centres = centresOfPieces(mesh, cut, arena);
    torn.cut.held.forEach((isHeld, piece) => isHeld || picture.floating.push(placeIn(centres, piece)));
  }
  if (details.kind === 'dual-primal') {
    const centres = centresOf(mesh, details.tearing.condensed.components);
    picture.primal = details.counts.flatMap((count, component) =>
      count > 0 ? { at: placeIn(centres, component), count, isVertex: details.cut.kinds[component] === 'vertex' } : [],
    );
  }
  return atOnce(picture);
}

export interface TornPicture extends Pick<BasisPicture, 'anchor' | 'count' | 'rank'> {
  /** On the same elements. */
  torn: NodalField;
  average: NodalField;
  /** Along the edge where averaging costs most. The curves are its two copies, their average, and Dᵢ 1 for each. */
  edge: EdgeLine | null;
}

/** So that rounding does not choose between the edges of a symmetric function. */
const TIE = 1 + 1e-6;

function costliestEdge(
  problem: Problem,
  { cut, tearing, averaging }: TornDetails,
  torn: Float64Array,
  average: Float64Array,
) {
  const { parts, condensed } = tearing;
  const valuesOn = (component: number, copy: number) => {
    const first = parts.copyPlaces[parts.copyStarts[component] + copy];
    return torn.subarray(first, first + sizeOfComponent(parts, component));
  };
  // The diagonal of Kᵢ stands in for the energy of a change.
  const costOf = (component: number, copy: number) => {
    const first = parts.copyPlaces[parts.copyStarts[component] + copy];
    const changes = valuesOn(component, copy).map((value, k) => value - average[parts.componentStarts[component] + k]);
    return largestSize(changes) < 1e-9
      ? 0
      : changes.reduce((sum, change, k) => sum + tearing.diagonal[first + k] * change ** 2, 0);
  };
  const costs = cut.kinds.map((_, component) => costOf(component, 0) + costOf(component, 1));
  const { max } = rangeOf(costs);
  const component = costs.findIndex((cost) => cost > 0 && TIE * cost >= max);
  if (component < 0) return null;
  const size = sizeOfComponent(parts, component);
  const shares = [0, 1].map((copy) => {
    const first = averaging.scaling.starts[parts.copyStarts[component] + copy];
    const sums = new Float64Array(size);
    for (let k = 0; k < size * size; k++) sums[k % size] += averaging.scaling.weights[first + k];
    return sums;
  });
  const curves = [
    valuesOn(component, 0),
    valuesOn(component, 1),
    average.subarray(parts.componentStarts[component]),
    ...shares,
  ];
  return edgeLine(problem, cut, rowOf(condensed.components, component), curves);
}

/** The picture reaches this share of a piece beyond the torn function. The average's faint tail goes further. */
const MARGIN = 0.25;

/** A coarse function of BDDC or FETI-DP, as the pieces have it and as it is averaged. */
export function tornBasis(prepared: PreparedRun, choice: { at: Place; rank: number }): Steps<TornPicture | null> {
  const { problem, arena } = prepared;
  const found = functionOnInterface(prepared, choice);
  if (!found) return atOnce(null);
  const { details, torn, average, place } = found;
  const { cut, tearing } = details;
  const copies = arena.f64(torn.length);
  tearing.stack.spread(average, copies);
  const { pieceStarts } = tearing.parts;
  const reaches = (w: Float64Array, piece: number) =>
    w.subarray(pieceStarts[piece], pieceStarts[piece + 1]).some(Boolean);
  const elements = elementsOfPieces(cut, (piece) => reaches(torn, piece) || reaches(copies, piece));
  const { mesh } = problem;
  const own = elementsOfPieces(cut, (piece) => reaches(torn, piece));
  const corners = Array.from(own).flatMap((element) =>
    Array.from({ length: mesh.nodesPerElement }, (_, k) => mesh.elementNode(element, k)),
  );
  const rings = Math.floor(MARGIN * proportionsOf(problem).ratio);
  const shown = elementsAround(mesh, growSets(arena, mesh, patternOf(arena, [corners], mesh.nodeCount), rings).indices);
  function fieldOf(w: Float64Array): NodalField {
    const valueAt = tornFunction(arena, problem, tearing, w);
    return { ...tornField(problem, cut, valueAt, shown), energy: tornField(problem, cut, valueAt, elements).energy };
  }
  return atOnce({
    ...place,
    torn: fieldOf(torn),
    average: fieldOf(copies),
    edge: costliestEdge(problem, details, torn, average),
  });
}

export interface TornIterate {
  step: number;
  field: NodalField;
  /** The range of u. */
  range: Range;
  /** The largest jump between two pieces, over the largest |u|. */
  jump: number;
  /** For each node of the edges: x, y, and the flow across it as a vector. */
  flows: Float64Array;
}

function flowsOf({ problem, arena }: PreparedRun, { cut, tearing }: TornDetails, valueAt: TornFunction): Float64Array {
  const { mesh } = problem;
  const centres = centresOfPieces(mesh, cut, arena);
  const flows: number[] = [];
  cut.piecesOf.forEach((sharers, component) => {
    if (cut.kinds[component] === 'vertex') return;
    const across = [0, 1].map(
      (axis) => mesh.spacing[axis] * (centres[2 * sharers[1] + axis] - centres[2 * sharers[0] + axis]),
    );
    for (const node of rowOf(tearing.condensed.components, component)) {
      const flow = flowAcross(problem, cut, valueAt, node, sharers) / (Math.hypot(...across) || 1);
      flows.push(...placeOf(mesh, node), flow * across[0], flow * across[1]);
    }
  });
  return Float64Array.from(flows);
}

/** FETI-DP's pieces after this many iterations. */
export function* tornIterate(prepared: PreparedRun, { step: wanted }: { step: number }): Steps<TornIterate | null> {
  const { setup, problem, method, arena } = prepared;
  const { details } = method.solver;
  if (details.kind !== 'dual-primal' || !details.beginTorn) return null;
  const { cut, tearing } = details;
  const { condensed, stack } = tearing;
  const { load } = problem.system;
  const iteration = details.beginTorn(arena, condensed.condense(arena, load));
  let step = 0;
  for (; step < Math.min(wanted, setup.maxIterations) && iteration.step() !== undefined; step++) {
    yield { stage: 'Replaying', fraction: step / wanted };
  }
  const w = iteration.torn();
  const valueAt = tornFunction(arena, problem, tearing, w, true);
  const u = arena.f64(load.length);
  condensed.extend(load, iteration.solution(), u);
  const mean = problem.floating ? meanOf(problem.floating, u) : 0;
  const field = tornField(problem, cut, (piece, node) => valueAt(piece, node) - mean);

  const [least, most] = [Infinity, -Infinity].map((start) => new Float64Array(tearing.operator.size).fill(start));
  for (let place = 0; place < stack.size; place++) {
    const source = tearing.sources[place];
    least[source] = Math.min(least[source], w[place]);
    most[source] = Math.max(most[source], w[place]);
  }
  const { values, reference } = yield* exactSolution(prepared);
  return {
    step,
    field: { ...field, energyDensity: new Float64Array() },
    range: rangeOf(values),
    jump: largestSize(most.map((value, k) => value - least[k])) / (reference.largest || 1),
    flows: flowsOf(prepared, details, valueAt),
  };
}
