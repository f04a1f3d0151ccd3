import simplifyLine from 'simplify-js';

/** In cells. */
const TOLERANCE = 0.7;

/** Douglas and Peucker's subset of the points, from whose line no other point is further than the tolerance. */
export function simplify(points: [number, number][]): [number, number][] {
  const line = points.map(([x, y]) => ({ x, y }));
  return simplifyLine(line, TOLERANCE, true).map(({ x, y }) => [x, y]);
}
