// The mean sides of an Eclipse grid's cells.
import { statisticsOf, type Triple } from '../contents.ts';
import type { EclipseGrid } from './grid.ts';
import type { DeckNotes } from './notes.ts';

const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A cell without a size takes that of the cell above. The array is changed in place. */
export function fillFromAbove(sides: Float64Array, [nx, ny]: Triple): Float64Array {
  for (let cell = nx * ny; cell < sides.length; cell++) {
    if (Number.isNaN(sides[cell])) sides[cell] = sides[cell - nx * ny];
  }
  return sides;
}

function cornerPointSpacing([nx, ny, nz]: Triple, pillars: Float64Array, depths?: Float64Array): Partial<Triple> {
  const distance = (pillar: number) =>
    Math.hypot(pillars[6 * pillar] - pillars[0], pillars[6 * pillar + 1] - pillars[1]);
  const height = depths && mean(depths.subarray(-4 * nx * ny)) - mean(depths.subarray(0, 4 * nx * ny));
  return [distance(nx) / nx, distance(ny * (nx + 1)) / ny, height && Math.abs(height) / nz];
}

/** From the corner points, or else from DX, DY and DZ or from DXV, DYV and DZV. */
export function spacingOf({ shape, arrays, geometry }: EclipseGrid, notes: DeckNotes): Partial<Triple> {
  const pillars = geometry.get('COORD');
  if (pillars && shape) {
    notes.warn('The corner-point geometry is not applied: the mesh is uniform, with about the mean cell size.');
    return cornerPointSpacing(shape, pillars, geometry.get('ZCORN'));
  }
  const [dx, dy, dz] = ['DX', 'DY', 'DZ'].map((name) => {
    const byCell = arrays.get(name);
    if (byCell && shape) fillFromAbove(byCell, shape);
    const sides = byCell ?? geometry.get(name) ?? geometry.get(`${name}V`);
    if (!sides) return undefined;
    const { min, max, missing } = statisticsOf(sides);
    if (missing === sides.length) return undefined;
    if (missing > 0) notes.warn(`${name} is not given for every cell; the others are taken to have the same mean.`);
    if (min === max) return min;
    notes.warn(`${name} varies from ${min} to ${max}; the mesh is uniform, with its mean.`);
    return mean(sides.filter(Number.isFinite));
  });
  return [dx, dy, dz];
}
