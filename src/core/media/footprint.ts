// The cells that a brush or a box covers, on the mesh that it was drawn on or on another.
import { clamp } from '../shared/range.ts';
import type { Stroke } from './paint.ts';

export type Point = [number, number];
export type Mark = (i: number, j: number) => void;

/** Marks the cells whose centres lie within width / 2 of the segment. An even brush is centred on a node. */
function markSegment([ax, ay]: Point, [bx, by]: Point, width: number, [nx, ny]: Point, mark: Mark) {
  const shift = width % 2 ? 0 : 0.5;
  const radius = width / 2;
  const dx = bx - ax;
  const dy = by - ay;
  const lengthSquared = dx * dx + dy * dy || 1;
  const lastRow = Math.min(ny - 1, Math.max(ay, by) + width);
  for (let j = Math.max(0, Math.min(ay, by) - width); j <= lastRow; j++) {
    const y = j - ay - shift;
    // Only the part of the segment within a brush's width of this row can reach it.
    const ends = dy === 0 ? [0, dx] : [dx * clamp((y - width) / dy, 0, 1), dx * clamp((y + width) / dy, 0, 1)];
    const lastColumn = Math.min(nx - 1, Math.ceil(ax + Math.max(...ends) + width));
    for (let i = Math.max(0, Math.floor(ax + Math.min(...ends) - width)); i <= lastColumn; i++) {
      const x = i - ax - shift;
      const along = clamp((x * dx + y * dy) / lengthSquared, 0, 1);
      const acrossX = x - along * dx;
      const acrossY = y - along * dy;
      if (acrossX * acrossX + acrossY * acrossY <= radius * radius) mark(i, j);
    }
  }
}

/** Marks, in order, the cells that the segment crosses after its first. Each shares an edge with the one before. */
function markCrossed([ax, ay]: Point, [bx, by]: Point, mark: Mark) {
  const dx = Math.abs(bx - ax);
  const dy = Math.abs(by - ay);
  for (let x = 0, y = 0; x < dx || y < dy;) {
    // The next grid lines lie at (x + ½) / dx and (y + ½) / dy of the way. At a node, take the lower cell.
    const lead = (2 * x + 1) * dy - (2 * y + 1) * dx;
    if (lead < 0 || (lead === 0 && by > ay)) x++;
    else y++;
    mark(ax + x * Math.sign(bx - ax), ay + y * Math.sign(by - ay));
  }
}

/** Along one axis, from `drawn` cells to `cells`: the first cell whose centre lies in the drawn cell `index` or beyond. */
const firstFrom = (index: number, drawn: number, cells: number) => Math.ceil((index * cells) / drawn - 0.5);

/** The cell that holds the centre of the drawn cell `index`. */
export const holderOf = (index: number, drawn: number, cells: number) => Math.floor(((index + 0.5) * cells) / drawn);

/** From and up to: the cells whose centres lie in the drawn cells `from` to `to`. On a coarser mesh there may be none. */
const sampledSpan = (from: number, to: number, drawn: number, cells: number): Point => [
  firstFrom(from, drawn, cells),
  firstFrom(to + 1, drawn, cells),
];

/** The same, but never empty, and spans that touched when drawn still touch. */
const heldSpan = (from: number, to: number, drawn: number, cells: number): Point =>
  cells < drawn ? [holderOf(from, drawn, cells), holderOf(to, drawn, cells) + 1] : sampledSpan(from, to, drawn, cells);

function markBlock([left, right]: Point, [bottom, top]: Point, mark: Mark) {
  for (let j = bottom; j < top; j++) for (let i = left; i < right; i++) mark(i, j);
}

/** The least and the greatest index of a stroke's points along an axis. */
export function extentOf({ points }: Stroke, axis: number): Point {
  const along = points.map((point) => point[axis]);
  return [Math.min(...along), Math.max(...along)];
}

/** Whether a brush or a box is narrower than the cells of this mesh. */
export function isThin(stroke: Stroke, cells: Point): boolean {
  const drawn = stroke.cells;
  if (!drawn || (drawn[0] <= cells[0] && drawn[1] <= cells[1])) return false;
  const lengths = [0, 1].map((axis) => extentOf(stroke, axis)).map(([from, to]) => to - from + 1);
  return [0, 1].some((axis) => {
    const isLineAlong = lengths[1 - axis] === 1;
    const across = stroke.tool === 'box' ? lengths[axis] : stroke.width + (isLineAlong ? lengths[axis] - 1 : 0);
    return across * cells[axis] < drawn[axis];
  });
}

/** A box covers the cells whose centres lie in it or, if there are none, the cells that it lies in. */
export function markBox(stroke: Stroke, cells: Point, mark: Mark): void {
  const drawn = stroke.cells ?? cells;
  const extents = [0, 1].map((axis) => extentOf(stroke, axis));
  if (extents.some(([from], axis) => from >= drawn[axis])) return;
  const spans = (span: typeof sampledSpan) =>
    extents.map(([from, to], axis) => span(from, Math.min(to, drawn[axis] - 1), drawn[axis], cells[axis]));
  const sampled = spans(sampledSpan);
  const [across, up] = sampled.every(([from, to]) => from < to) ? sampled : spans(heldSpan);
  markBlock(across, up, mark);
}

/** Marks the cells whose centres lie in a cell that the brush covered when drawn. */
export function markSampled({ points, width, cells: own }: Stroke, cells: Point, mark: Mark): void {
  const drawn = own ?? cells;
  const stretched: Mark = (x, y) => {
    const left = firstFrom(x, drawn[0], cells[0]);
    const right = firstFrom(x + 1, drawn[0], cells[0]);
    const top = firstFrom(y + 1, drawn[1], cells[1]);
    for (let j = firstFrom(y, drawn[1], cells[1]); j < top; j++) for (let i = left; i < right; i++) mark(i, j);
  };
  for (let k = Math.min(1, points.length - 1); k < points.length; k++) {
    markSegment(points[Math.max(0, k - 1)], points[k], width, drawn, stretched);
  }
}

/** Marks, in order, the cells along the brush's centre line. They are joined by edges on any mesh. */
export function markCentreLine({ points, cells: own }: Stroke, cells: Point, mark: Mark): void {
  const drawn = own ?? cells;
  const held: Mark = (x, y) => {
    if (x >= drawn[0] || y >= drawn[1]) return;
    markBlock(heldSpan(x, x, drawn[0], cells[0]), heldSpan(y, y, drawn[1], cells[1]), mark);
  };
  held(...points[0]);
  for (let k = 1; k < points.length; k++) markCrossed(points[k - 1], points[k], held);
}
