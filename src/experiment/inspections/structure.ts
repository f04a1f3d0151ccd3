import { rowOf, valuesOf } from '../../core/linalg/sparse.ts';
import { usedFunctions } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { clamp } from '../../core/shared/range.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import { asmgBasis } from './asmg.ts';
import { nodeNearest, regionAround, sparseField } from './fields.ts';
import type { BasisPicture, Place, Region } from './pictures.ts';

/** Of the coarse functions whose anchor is nearest to `at`, the one of this rank. */
export function basis(prepared: PreparedRun, { at, rank }: { at: Place; rank: number }): Steps<BasisPicture | null> {
  const { problem, method } = prepared;
  // Auxiliary space multigrid shows the level whose cells are nearest in size to the coarse mesh's.
  if (method.solver.anatomy.auxiliary) return asmgBasis(prepared, { at, level: Math.log2(problem.coarse.ratio) });
  if (!method.solver.anatomy.basis) return atOnce(null);
  const { functions, anchors } = method.solver.anatomy.basis;
  const used = usedFunctions(problem, functions);
  if (used.length === 0) return atOnce(null);
  const distance = (row: number) => (anchors[2 * row] - at[0]) ** 2 + (anchors[2 * row + 1] - at[1]) ** 2;
  const nearest = used.reduce((best, row) => (distance(row) < distance(best) ? row : best));
  const anchor: Place = [anchors[2 * nearest], anchors[2 * nearest + 1]];
  const group = used.filter((row) => anchors[2 * row] === anchor[0] && anchors[2 * row + 1] === anchor[1]);
  const shown = clamp(rank, 0, group.length - 1);
  const nodes = rowOf(functions, group[shown]);
  const field = sparseField(problem, nodes, valuesOf(functions, group[shown]));
  return atOnce({ ...field, anchor, count: group.length, rank: shown, support: regionAround(problem.mesh, nodes) });
}

/** The subdomain that owns the node nearest to `at`. */
export function subdomain({ problem, method }: PreparedRun, { at }: { at: Place }): Steps<Region | null> {
  const { subdomains } = method.solver.anatomy;
  const owner = subdomains?.owners().labels[nodeNearest(problem.mesh, at)] ?? -1;
  return atOnce(subdomains && owner >= 0 ? regionAround(problem.mesh, rowOf(subdomains.nodes, owner)) : null);
}
