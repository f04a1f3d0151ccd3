// The row of the medium that the 1D view takes.
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';

/** Where α is constant both coarse spaces are the same, so only the other rows are offered, if there are any. */
export function rowsWorthShowing({ alpha, grid: { nx, ny } }: Pick<MediumPicture, 'alpha' | 'grid'>): number[] {
  const rows = Array.from({ length: ny }, (_, row) => row);
  const varying = rows.filter((row) => {
    const triangles = alpha.subarray(2 * row * nx, 2 * (row + 1) * nx);
    return triangles.some((value, k) => value !== triangles[k % 2]);
  });
  return varying.length > 0 ? varying : rows;
}

export const nearestRow = (rows: number[], y: number) =>
  rows.reduce((best, row) => (Math.abs(row + 0.5 - y) <= Math.abs(best + 0.5 - y) ? row : best));
