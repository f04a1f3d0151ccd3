// A method's coarse functions and subdomains, one at a time.
import { subdomainsOf } from '../../core/details.ts';
import { sparseFields, type SparseField } from '../../core/fem/fields.ts';
import { rowOf, valuesOf } from '../../core/linalg/sparse.ts';
import { proportionsOf } from '../../core/mesh/geometry.ts';
import { elementsAround, nearestNode, type Place } from '../../core/mesh/mesh.ts';
import { usedFunctions } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { clamp } from '../../core/shared/range.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import { coarseBasisOf, type PreparedRun } from '../solving/solve.ts';
import { asmgBasis } from './asmg.ts';

export interface BasisPicture extends SparseField {
  /** The coarse node, or the centre of the subdomain, that the function belongs to. */
  anchor: Place;
  /** How many functions share this anchor, and which of them this is. */
  count: number;
  rank: number;
}

/** Of the coarse functions whose anchor is nearest to `at`, the one of this rank. */
export function basis(prepared: PreparedRun, { at, rank }: { at: Place; rank: number }): Steps<BasisPicture | null> {
  const { problem, method } = prepared;
  // Auxiliary space multigrid shows the level whose cells are nearest in size to the coarse mesh's.
  if (method.solver.details.kind === 'asmg')
    return asmgBasis(prepared, { at, level: Math.log2(proportionsOf(problem).ratio) });
  const found = coarseBasisOf(prepared);
  const used = found ? usedFunctions(problem, found.functions) : [];
  if (!found || used.length === 0) return atOnce(null);
  const { functions, anchors } = found;
  const distance = (row: number) => (anchors[2 * row] - at[0]) ** 2 + (anchors[2 * row + 1] - at[1]) ** 2;
  const nearest = used.reduce((best, row) => (distance(row) < distance(best) ? row : best));
  const anchor: Place = [anchors[2 * nearest], anchors[2 * nearest + 1]];
  const group = used.filter((row) => anchors[2 * row] === anchor[0] && anchors[2 * row + 1] === anchor[1]);

  const shown = clamp(rank, 0, group.length - 1);
  const field = sparseFields(problem)(rowOf(functions, group[shown]), valuesOf(functions, group[shown]));
  return atOnce({ ...field, anchor, count: group.length, rank: shown });
}

/** The elements of the subdomain that owns the node nearest to `at`. */
export function subdomain({ problem: { mesh }, method }: PreparedRun, { at }: { at: Place }): Steps<Int32Array | null> {
  const subdomains = subdomainsOf(method.solver.details);
  const owner = subdomains?.owners().labels[nearestNode(mesh, at)] ?? -1;
  return atOnce(subdomains && owner >= 0 ? elementsAround(mesh, rowOf(subdomains.nodes, owner)) : null);
}
