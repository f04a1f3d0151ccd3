type Point = [number, number];

function distanceToSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy);
}

/** Douglas and Peucker's subset of the points, from whose line no other point is further than `tolerance`. */
export function simplify(points: Point[], tolerance = 0.7): Point[] {
  if (points.length < 3) return points;
  const [first, last] = [points[0], points.at(-1)!];
  let [furthest, distance] = [0, tolerance];
  for (let k = 1; k < points.length - 1; k++) {
    const here = distanceToSegment(points[k], first, last);
    if (here > distance) [furthest, distance] = [k, here];
  }
  if (furthest === 0) return [first, last];
  return [
    ...simplify(points.slice(0, furthest + 1), tolerance),
    ...simplify(points.slice(furthest), tolerance).slice(1),
  ];
}
