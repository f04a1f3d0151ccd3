// Evenly spaced streamlines of the flux -α∇u, in the manner of Jobard and Lefer (1997).
import { fluxOn, type FlowField } from '../fem/flux.ts';

type Point = [x: number, y: number];

/** The mean flux of each cell, in cells per unit time. */
function cellFluxes(flow: FlowField): Float64Array {
  const { hx, hy } = flow.grid;
  const flux = new Float64Array(flow.alpha.length);
  for (let triangle = 0; triangle < flux.length; triangle++) {
    const [x, y] = fluxOn(flow, triangle);
    flux[triangle & ~1] += x / (2 * hx);
    flux[triangle | 1] += y / (2 * hy);
  }
  return flux;
}

/** The flux's unit direction, interpolated between the centres of the cells. It is NaN where nothing flows. */
function directionField(flow: FlowField): (x: number, y: number) => Point {
  const { nx, ny } = flow.grid;
  const flux = cellFluxes(flow);
  return (x, y) => {
    const i = Math.floor(x - 0.5);
    const j = Math.floor(y - 0.5);
    const s = x - 0.5 - i;
    const t = y - 0.5 - j;
    let qx = 0;
    let qy = 0;
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.min(nx - 1, Math.max(0, i + (corner & 1)));
      const row = Math.min(ny - 1, Math.max(0, j + (corner >> 1)));
      const weight = (corner & 1 ? s : 1 - s) * (corner & 2 ? t : 1 - t);
      qx += weight * flux[2 * (row * nx + column)];
      qy += weight * flux[2 * (row * nx + column) + 1];
    }
    const speed = Math.hypot(qx, qy);
    return [qx / speed, qy / speed];
  };
}

/** Lines of points in cells, each running with the flow, about `across` of them side by side. */
export function flowLines(flow: FlowField, across = 24): Point[][] {
  const { nx, ny } = flow.grid;
  const direction = directionField(flow);
  const step = Math.min(1, Math.min(nx, ny) / (10 * across));
  // A line ends where it meets another in a grid four times as fine as the seeds.
  const side = 4 * across;
  const owners = new Int32Array(side * side);
  const boxOf = (x: number, y: number) => Math.floor((y * side) / ny) * side + Math.floor((x * side) / nx);

  function follow([x, y]: Point, sign: number, line: number): Point[] {
    const points: Point[] = [];
    while (points.length < (4 * (nx + ny)) / step) {
      const [ax, ay] = direction(x, y);
      const [bx, by] = direction(x + (sign * step * ax) / 2, y + (sign * step * ay) / 2);
      x = x + sign * step * bx;
      y = y + sign * step * by;
      const [cx, cy] = direction(x, y);
      // The direction turns back at a source, a sink or a ridge.
      const goesOn = ax * cx + ay * cy > -0.5 && ax * bx + ay * by > 0;
      if (!(x > 0 && x < nx && y > 0 && y < ny && goesOn)) break;
      const box = boxOf(x, y);
      if (owners[box] !== 0 && owners[box] !== line) break;
      owners[box] = line;
      points.push([x, y]);
    }
    return points;
  }

  const lines: Point[][] = [];
  for (let seed = 0; seed < across * across; seed++) {
    const column = seed % across;
    const row = Math.floor(seed / across);
    let crowded = false;
    for (let k = 0; k < 16; k++) crowded ||= owners[(4 * row + (k >> 2)) * side + 4 * column + (k & 3)] !== 0;
    if (crowded) continue;
    const start: Point = [((column + 0.5) * nx) / across, ((row + 0.5) * ny) / across];
    const points = [...follow(start, -1, seed + 1).reverse(), start, ...follow(start, 1, seed + 1)];
    if (points.length * step > Math.min(nx, ny) / across) lines.push(points);
  }
  return lines;
}
