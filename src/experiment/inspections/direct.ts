// What a direct solve can show of itself. Other methods answer null.
import { onAllNodes } from '../../core/fem/problem.ts';
import { entryCount } from '../../core/linalg/sparse.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import { fieldOn } from './fields.ts';
import type { NodalField, Place } from './pictures.ts';

/** The numbers stored for L, and their ratio to the entries in a triangle of A. */
export function factor({ problem: { matrix }, method }: PreparedRun): Steps<{ entries: number; fill: number } | null> {
  const entries = method.solver.anatomy.factor?.entries;
  return atOnce(entries === undefined ? null : { entries, fill: (2 * entries) / (entryCount(matrix) + matrix.rows) });
}

/** The column of A⁻¹ that belongs to the free node nearest to `at`. */
export function greenFunction(
  { problem, method, arena }: PreparedRun,
  { at }: { at: Place },
): Steps<NodalField | null> {
  const { factor: cholesky } = method.solver.anatomy;
  if (!cholesky) return atOnce(null);
  const { nodes, mesh } = problem;
  const distance = (unknown: number) =>
    ((nodes[unknown] % (mesh.nx + 1)) - at[0]) ** 2 + (Math.floor(nodes[unknown] / (mesh.nx + 1)) - at[1]) ** 2;
  const column = arena.f64(nodes.length);
  column[nodes.reduce((best, _, unknown) => (distance(unknown) < distance(best) ? unknown : best), 0)] = 1;
  cholesky.solve(column, column);
  return atOnce(fieldOn(problem, onAllNodes(problem, column)));
}
