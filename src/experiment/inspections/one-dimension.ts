import { rowAt, solveLine, type LineAnalysis } from '../../core/analysis/one-dimension.ts';
import type { Place } from '../../core/mesh/mesh.ts';
import { InputError } from '../../core/shared/errors.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import { lineDriveOf } from '../setup/problem-data.ts';
import { gridGeometryOf } from '../setup/setup.ts';
import type { PreparedRun } from '../solving/solve.ts';

/** The 1D problem on the row of cells through `at`, with the Setup's coarse ratio, source and end values. */
export function oneDimension(
  { problem, setup }: PreparedRun,
  { at }: { at: Place },
): Steps<LineAnalysis & { row: number }> {
  const { grid, coarse } = gridGeometryOf(setup);
  const drive = lineDriveOf(setup);
  if (!drive) throw new InputError('The 1D case needs a constant source, and constant values on the left and right');
  const { row, alpha } = rowAt(grid, problem.alpha, at[1]);
  return atOnce({ ...solveLine({ alpha, ratio: coarse.ratio, length: grid.nx * grid.hx, ...drive }), row });
}
