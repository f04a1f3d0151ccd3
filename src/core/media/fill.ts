// The fill tool: where it starts on this mesh, and how far it spreads.
import { markShape } from './brush.ts';
import { extentOf, holderOf, type Mark, type Point } from './footprint.ts';
import type { Stroke } from './paint.ts';

/** A fill's start moves by no more than this many cells of the coarser mesh. */
const REACH = 4;

/** Marks the cells of equal α that are joined by edges to the start. */
export function markRegion(alpha: Float64Array, [nx, ny]: Point, start: number, mark: Mark): void {
  const seen = new Uint8Array(nx * ny);
  const waiting: number[] = [];
  const visit = (cell: number) => {
    if (seen[cell] || alpha[2 * cell] !== alpha[2 * start]) return;
    seen[cell] = 1;
    waiting.push(cell);
  };
  visit(start);
  for (let k = 0; k < waiting.length; k++) {
    const cell = waiting[k];
    if (cell % nx > 0) visit(cell - 1);
    if (cell % nx < nx - 1) visit(cell + 1);
    if (cell >= nx) visit(cell - nx);
    if (cell < nx * (ny - 1)) visit(cell + nx);
  }
  for (const cell of waiting) mark(cell % nx, Math.floor(cell / nx));
}

/** Whether a stroke comes within `reach` of a place. Both are in shares of the domain. */
function comesNear(stroke: Stroke, place: number[], reach: number[], cells: Point): boolean {
  const drawn = stroke.cells ?? cells;
  return [0, 1].every((axis) => {
    const [from, to] = extentOf(stroke, axis);
    const margin = reach[axis] + (stroke.width + 1) / drawn[axis];
    return place[axis] > from / drawn[axis] - margin && place[axis] < to / drawn[axis] + margin;
  });
}

/** The paint that strokes leave on a mesh of `cells`, within `reach` of a place. */
function paintAround(strokes: Stroke[], place: number[], reach: number[], cells: Point) {
  const x = place[0] * cells[0];
  const y = place[1] * cells[1];
  const across = reach[0] * cells[0] + 1;
  const up = reach[1] * cells[1] + 1;
  const paint = new Map<number, Stroke['value']>();
  for (const stroke of strokes) {
    markShape(stroke, cells, (i, j) => {
      if (Math.abs(i + 0.5 - x) <= across && Math.abs(j + 0.5 - y) <= up) paint.set(j * cells[0] + i, stroke.value);
    });
  }
  return (i: number, j: number) => paint.get(j * cells[0] + i) ?? 'erase';
}

/**
 * The cell from which a fill spreads. On a coarser mesh its outline may cover the cell that was pressed. It then starts
 * from the nearest cell on the same side of the outline, and nowhere if the outline has closed up.
 */
export function startOf(fill: Stroke, earlier: readonly Stroke[], cells: Point): number | undefined {
  const drawn = fill.cells ?? cells;
  const [pressed] = fill.points;
  if (pressed[0] >= drawn[0] || pressed[1] >= drawn[1]) return undefined;
  const holder = ([x, y]: Point): Point => [holderOf(x, drawn[0], cells[0]), holderOf(y, drawn[1], cells[1])];
  const indexOf = ([i, j]: Point) => j * cells[0] + i;
  if (drawn[0] <= cells[0] && drawn[1] <= cells[1]) return indexOf(holder(pressed));

  const place = [0, 1].map((axis) => (pressed[axis] + 0.5) / drawn[axis]);
  const reach = [0, 1].map((axis) => REACH / Math.min(cells[axis], drawn[axis]));
  const outlines = earlier
    .filter((stroke) => stroke.tool !== 'fill' && !stroke.repeat && comesNear(stroke, place, reach, cells))
    .map((stroke) => ({ ...stroke, cells: stroke.cells ?? cells }));
  const [asDrawn, asHeld] = [drawn, cells].map((grid) => paintAround(outlines, place, reach, grid));
  const wanted = asDrawn(...pressed);
  const inReach = (index: number, axis: number) =>
    index >= 0 && index < drawn[axis] && Math.abs(index - pressed[axis]) <= Math.min(512, reach[axis] * drawn[axis]);
  const waiting = [pressed];
  const seen = new Set([pressed[1] * drawn[0] + pressed[0]]);
  const visit = (x: number, y: number) => {
    if (!inReach(x, 0) || !inReach(y, 1) || seen.has(y * drawn[0] + x) || asDrawn(x, y) !== wanted) return;
    seen.add(y * drawn[0] + x);
    waiting.push([x, y]);
  };
  for (const [x, y] of waiting) {
    const cell = holder([x, y]);
    if (asHeld(...cell) === wanted) return indexOf(cell);
    visit(x - 1, y);
    visit(x + 1, y);
    visit(x, y - 1);
    visit(x, y + 1);
  }
  return undefined;
}
