import { rowAt, solveLine, type LineAnalysis } from '../../core/analysis/one-dimension.ts';
import type { Place } from '../../core/mesh/mesh.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import { gridGeometryOf } from '../setup/setup.ts';
import type { PreparedRun } from '../solving/solve.ts';

/** The 1D problem on the row of cells through `at`, with the Setup's coarse ratio, source and end values. */
export function oneDimension(
  { problem, setup }: PreparedRun,
  { at }: { at: Place },
): Steps<LineAnalysis & { row: number }> {
  const { grid, coarse } = gridGeometryOf(setup);
  const { fixed } = problem;
  const { row, alpha } = rowAt(grid, problem.alpha, at[1]);
  const ends = [fixed.left ?? 0, fixed.right ?? 0] as const;
  const line = { alpha, ratio: coarse.ratio, length: grid.nx * grid.hx, source: setup.boundary.source, ends };
  return atOnce({ ...solveLine(line), row });
}
