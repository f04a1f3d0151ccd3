// What the mesh could not hold of the paint.
import { markShape } from './brush.ts';
import { isThin, type Point } from './footprint.ts';
import type { Applied, Stroke } from './paint.ts';
import { piecesOf } from './pieces.ts';

/** Paint is compared with how it was drawn on meshes of up to this many cells. */
const MOST_CELLS = 2048 * 2048;

const MOST_NAMED = 4;

/** "stroke 2", "strokes 1, 3 and 4" or "strokes 1, 2, 3, 4 and 9 more", of indices from 0. */
export function numbered(noun: string, indices: number[]): string {
  const names = indices.slice(0, MOST_NAMED).map((index) => String(index + 1));
  if (indices.length === 1) return `${noun} ${names[0]}`;
  const last = indices.length > MOST_NAMED ? `${indices.length - MOST_NAMED} more` : names.pop();
  return `${noun}s ${names.join(', ')} and ${last}`;
}

// New strokes are drawn on the present mesh, so painting reuses the last comparison.
let last: { key: string; differs: boolean } | undefined;

/** The pieces that brushes and boxes form on a mesh, each value of paint by itself. */
function paintedPieces(shapes: Stroke[], cells: Point): string {
  const values = [...new Set<Stroke['value']>(['erase', ...shapes.map(({ value }) => value)])];
  const [nx, ny] = cells;
  const labels = new Uint8Array(nx * ny);
  for (const stroke of shapes) {
    const label = Math.min(255, values.indexOf(stroke.value));
    markShape(stroke, cells, (i, j) => (labels[j * nx + i] = label));
  }
  return piecesOf(labels, cells);
}

/** The finest mesh that strokes were drawn on, if they form other pieces there than on `cells`. */
function meshWithOtherPieces(paint: readonly Stroke[], cells: Point): Point | undefined {
  const shapes = paint.filter((stroke) => stroke.cells && stroke.tool !== 'fill' && !stroke.repeat);
  const most = (axis: number) => Math.max(cells[axis], ...shapes.map((stroke) => stroke.cells?.[axis] ?? 0));
  const finest: Point = [most(0), most(1)];
  if (finest.join() === cells.join() || finest[0] * finest[1] > MOST_CELLS) return undefined;
  const key = JSON.stringify([cells, shapes]);
  if (last?.key !== key) last = { key, differs: paintedPieces(shapes, finest) !== paintedPieces(shapes, cells) };
  return last.differs ? finest : undefined;
}

/** `applied` tells of each stroke, and `alpha` holds them all. */
export function paintNotes(paint: readonly Stroke[], applied: Applied[], alpha: Float64Array, cells: Point): string[] {
  const notes: string[] = [];
  const noteOn = (test: (stroke: Stroke, outcome: Applied) => boolean, words: (strokes: string) => string) => {
    const indices = paint.flatMap((stroke, index) => (test(stroke, applied[index]) ? [index] : []));
    if (indices.length > 0) notes.push(words(numbered('stroke', indices)));
  };
  const at = (cell: number) => alpha[2 * cell];
  noteOn(
    (_, { corners }) => corners.some(({ own, beside }) => Math.max(...own.map(at)) < Math.min(...beside.map(at))),
    (strokes) =>
      `Flow leaks through ${strokes}, where cells touch only at corners. ` +
      'Set "connected": true on a stroke to join its cells along edges.',
  );
  noteOn(
    (stroke, { painted }) => painted && stroke.tool !== 'fill' && isThin(stroke, cells),
    (strokes) => `The mesh is too coarse to resolve ${strokes}: paint that is thinner than a cell is widened to one.`,
  );
  noteOn(
    (_, { painted }) => !painted,
    (strokes) => `Nothing is painted by ${strokes}: the place lies outside the mesh, or vanishes between its cells.`,
  );
  const finest = meshWithOtherPieces(paint, cells);
  if (finest) {
    notes.push(
      `The mesh does not resolve the paint, which was drawn on ${finest.join(' × ')} cells: ` +
        'strokes merge or part, or gaps vanish.',
    );
  }
  return notes;
}
