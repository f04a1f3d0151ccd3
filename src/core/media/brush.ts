// A narrow brush's cells may touch only at corners, or fall apart on a coarser mesh. Its centre line joins them.
import { isThin, markBox, markCentreLine, markSampled, type Mark, type Point } from './footprint.ts';
import type { Stroke } from './paint.ts';

/** Two cells of a stroke that share only a node, and the other two cells at that node. */
export interface Corner {
  own: Point;
  beside: Point;
}

/** Whether flow passes the stroke at this corner: the cells beside it conduct better, and share the node. */
export type Leaks = (corner: Corner) => boolean;

/** A set of cells, at a cost that depends on its size and not on the mesh's. */
interface Cells {
  list: number[];
  has: Uint8Array;
}

/** All zeros between strokes. */
let scratch = new Uint8Array();

function cornersOf({ list, has }: Cells, [nx, ny]: Point): Corner[] {
  const corners: Corner[] = [];
  for (const cell of list) {
    const above = cell + nx;
    if (above >= nx * ny || has[above]) continue;
    for (let step = -1; step <= 1; step += 2) {
      const i = (cell % nx) + step;
      if (i < 0 || i >= nx || !has[above + step] || has[cell + step]) continue;
      corners.push({ own: [cell, above + step], beside: [cell + step, above] });
    }
  }
  return corners;
}

const SIDE = { left: 1, right: 2, bottom: 4, top: 8 };

/** The sides of the domain that these cells touch, as bits. */
function sidesOf(list: number[], [nx, ny]: Point): number {
  let sides = 0;
  for (const cell of list) {
    if (cell % nx === 0) sides |= SIDE.left;
    if (cell % nx === nx - 1) sides |= SIDE.right;
    if (cell < nx) sides |= SIDE.bottom;
    if (cell >= nx * (ny - 1)) sides |= SIDE.top;
  }
  return sides;
}

function crossesDomain(list: number[], cells: Point): boolean {
  const sides = sidesOf(list, cells);
  return [SIDE.left | SIDE.right, SIDE.bottom | SIDE.top].some((pair) => (sides & pair) === pair);
}

/** Whether the sampled cells leave a gap along the centre line, or fall short of a side that it reaches. */
function isBroken({ list, has }: Cells, line: number[], cells: Point): boolean {
  if (line.length === 0) return false;
  if (sidesOf(line, cells) & ~sidesOf(list, cells)) return true;
  const [nx] = cells;
  const apart = (a: number, b: number) =>
    Math.abs((a % nx) - (b % nx)) > 1 || Math.abs(Math.floor(a / nx) - Math.floor(b / nx)) > 1;
  const start = line[0];
  const end = line[line.length - 1];
  const kept = line.filter((cell) => has[cell]);
  if (kept.length === 0) return true;
  const chain = apart(start, end) ? [start, ...kept, end] : [start, ...kept, end, kept[kept.length - 1], kept[0]];
  return chain.some((cell, k) => k > 0 && apart(chain[k - 1], cell));
}

function centreLineOf(stroke: Stroke, cells: Point): number[] {
  const line: number[] = [];
  markCentreLine(stroke, cells, (i, j) => line.push(j * cells[0] + i));
  return line;
}

/** A stroke that is not `connected` is joined only where it plainly fails: it breaks up, or is a wall that leaks. */
function needsCentreLine(stroke: Stroke, sampled: Cells, corners: Corner[], cells: Point, leaks: Leaks): boolean {
  if (sampled.list.length === 0) return true;
  if (isThin(stroke, cells) && (stroke.connected || isBroken(sampled, centreLineOf(stroke, cells), cells))) return true;
  if (stroke.connected) return corners.length > 0;
  return 2 * corners.filter(leaks).length > corners.length && crossesDomain(sampled.list, cells);
}

/** Marks the cells of a brush or a box. Returns the corners at which a brush is left unjoined. */
export function markShape(stroke: Stroke, cells: Point, mark: Mark, leaks: Leaks = () => false): Corner[] {
  const [nx, ny] = cells;
  const drawn = stroke.cells ?? cells;
  // Two cells of width are enough for a brush to be joined by edges.
  const isWide = stroke.width >= 2 * Math.max(1, drawn[0] / nx, drawn[1] / ny);
  if (stroke.tool === 'box' || isWide) {
    (stroke.tool === 'box' ? markBox : markSampled)(stroke, cells, mark);
    return [];
  }
  if (stroke.connected && stroke.width === 1) {
    markCentreLine(stroke, cells, mark);
    return [];
  }
  if (scratch.length < nx * ny) scratch = new Uint8Array(nx * ny);
  const sampled: Cells = { list: [], has: scratch };
  markSampled(stroke, cells, (i, j) => {
    if (!scratch[j * nx + i]) sampled.list.push(j * nx + i);
    scratch[j * nx + i] = 1;
  });
  const corners = cornersOf(sampled, cells);
  const joined = needsCentreLine(stroke, sampled, corners, cells, leaks);
  for (const cell of sampled.list) {
    scratch[cell] = 0;
    mark(cell % nx, Math.floor(cell / nx));
  }
  if (!joined) return corners;
  markCentreLine(stroke, cells, mark);
  return [];
}
