import { rowAt, solveLine, type LineAnalysis } from '../../core/analysis/one-dimension.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import type { Place } from './pictures.ts';

/** The 1D problem on the row of cells through `at`, with the Setup's coarse ratio, source and end values. */
export function oneDimension(
  { problem, setup }: PreparedRun,
  { at }: { at: Place },
): Steps<LineAnalysis & { row: number }> {
  const { mesh, coarse, fixed } = problem;
  const { row, alpha } = rowAt(problem, at[1]);
  const ends = [fixed.left ?? 0, fixed.right ?? 0] as const;
  const line = { alpha, ratio: coarse.ratio, length: mesh.nx * mesh.hx, source: setup.boundary.source, ends };
  return atOnce({ ...solveLine(line), row });
}
