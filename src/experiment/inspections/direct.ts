// What a direct solve can show of itself. Other methods answer null.
import { fieldOn, type NodalField } from '../../core/fem/fields.ts';
import { onAllNodes } from '../../core/fem/problem.ts';
import { entryCount } from '../../core/linalg/sparse.ts';
import { nearestAmong, type Place } from '../../core/mesh/mesh.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';

/** The numbers stored for L, and their ratio to the entries in a triangle of A. */
export function factor({ problem, method }: PreparedRun): Steps<{ entries: number; fill: number } | null> {
  const { details } = method.solver;
  if (details.kind !== 'direct') return atOnce(null);
  const { matrix } = problem.system;
  const { entries } = details.factor;
  return atOnce({ entries, fill: (2 * entries) / (entryCount(matrix) + matrix.rows) });
}

/** The column of A⁻¹ that belongs to the free node nearest to `at`. */
export function greenFunction(
  { problem, method, arena }: PreparedRun,
  { at }: { at: Place },
): Steps<NodalField | null> {
  const { details } = method.solver;
  if (details.kind !== 'direct') return atOnce(null);
  const { mesh, nodes, unknowns } = problem;
  const column = arena.f64(unknowns.count);
  column[unknowns.newIndex[nearestAmong(mesh, nodes, at)]] = 1;
  details.factor.solve(column, column);
  return atOnce(fieldOn(problem, onAllNodes(problem, column)));
}
