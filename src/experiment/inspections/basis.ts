// A method's coarse functions and subdomains, one at a time.
import { elementsOfPieces } from '../../core/analysis/torn-functions.ts';
import { elementPieces } from '../../core/decomposition/decomposition.ts';
import { cutOfMethod, subdomainsOf, tornDetailsOf } from '../../core/details.ts';
import { sparseFields, type SparseField } from '../../core/fem/fields.ts';
import { rowOf, valuesOf } from '../../core/linalg/sparse.ts';
import { proportionsOf } from '../../core/mesh/geometry.ts';
import { elementsAround, nearestNode, type Place } from '../../core/mesh/mesh.ts';
import { usedFunctions } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { clamp } from '../../core/shared/range.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import { coarseBasisOf, lifted, type PreparedRun } from '../solving/solve.ts';
import { asmgBasis } from './asmg.ts';

export interface BasisPicture extends SparseField {
  /** The coarse node, or the centre of the subdomain, that the function belongs to. */
  anchor: Place;
  /** How many functions share this anchor, and which of them this is. */
  count: number;
  rank: number;
}

/** Of these functions, those whose anchor is nearest to `at`; and of them, the one of this rank. */
export function functionNear(anchors: Float64Array, among: number[], { at, rank }: { at: Place; rank: number }) {
  const distance = (row: number) => (anchors[2 * row] - at[0]) ** 2 + (anchors[2 * row + 1] - at[1]) ** 2;
  const nearest = among.reduce((best, row) => (distance(row) < distance(best) ? row : best));
  const anchor: Place = [anchors[2 * nearest], anchors[2 * nearest + 1]];
  const group = among.filter((row) => anchors[2 * row] === anchor[0] && anchors[2 * row + 1] === anchor[1]);
  const shown = clamp(rank, 0, group.length - 1);
  return { row: group[shown], anchor, count: group.length, rank: shown };
}

/** A function of a method without overlap: as a torn vector, and averaged on the interface. Undefined if it has none. */
export function functionOnInterface({ method, arena }: PreparedRun, choice: { at: Place; rank: number }) {
  const details = tornDetailsOf(method.solver.details);
  if (!details?.level) return undefined;
  const { tearing, averaging, level } = details;
  const { row, ...place } = functionNear(level.anchors, [...Array(level.anchors.length / 2).keys()], choice);
  const torn = arena.f64(tearing.stack.size);
  const average = arena.f64(tearing.operator.size);
  level.functionOf(row, torn);
  averaging.average(torn, average);
  return { details, torn, average, place };
}

/** Of the coarse functions whose anchor is nearest to `at`, the one of this rank. */
export function basis(prepared: PreparedRun, { at, rank }: { at: Place; rank: number }): Steps<BasisPicture | null> {
  const { problem, method } = prepared;
  // Auxiliary space multigrid shows the level whose cells are nearest in size to the coarse mesh's.
  if (method.solver.details.kind === 'asmg')
    return asmgBasis(prepared, { at, level: Math.log2(proportionsOf(problem).ratio) });
  const onInterface = functionOnInterface(prepared, { at, rank });
  if (onInterface) {
    const values = lifted(prepared, onInterface.average);
    const nodes = problem.nodes.filter((node) => values[node] !== 0);
    return atOnce({
      ...sparseFields(problem)(
        nodes,
        Float64Array.from(nodes, (node) => values[node]),
      ),
      ...onInterface.place,
    });
  }
  const found = coarseBasisOf(prepared);
  const used = found ? usedFunctions(problem, found.functions) : [];
  if (!found || used.length === 0) return atOnce(null);
  const { functions, anchors } = found;
  const { row, ...place } = functionNear(anchors, used, { at, rank });
  return atOnce({ ...sparseFields(problem)(rowOf(functions, row), valuesOf(functions, row)), ...place });
}

/** The elements of a subdomain, or of a piece of a method without overlap. */
export function elementsOfSubdomain(
  { problem, method: { solver } }: PreparedRun,
  subdomain: number,
): Int32Array | null {
  const subdomains = subdomainsOf(solver.details);
  const cut = cutOfMethod(solver.details);
  if (subdomains) return elementsAround(problem.mesh, rowOf(subdomains.nodes, subdomain));
  return cut ? elementsOfPieces(cut, (piece) => piece === subdomain) : null;
}

/** The elements of the subdomain that owns the node nearest to `at`. */
export function subdomain(prepared: PreparedRun, { at }: { at: Place }): Steps<Int32Array | null> {
  const { mesh } = prepared.problem;
  const { details } = prepared.method.solver;
  const cut = cutOfMethod(details);
  const owners = subdomainsOf(details)?.owners() ?? (cut && elementPieces(mesh, cut.pieces).owners());
  const owner = owners?.labels[nearestNode(mesh, at)] ?? -1;
  return atOnce(owner >= 0 ? elementsOfSubdomain(prepared, owner) : null);
}
