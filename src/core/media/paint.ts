// Painting is a list of strokes, not a raster: it is small in a link and carries over to another mesh.
import { z } from 'zod';
import type { Geometry } from '../fem/coarse-mesh.ts';
import { clamp } from '../range.ts';
import { ALPHA_LIMITS } from './medium-kind.ts';

const cellIndex = z.int().min(0).max(16383);
const cellCount = z.int().min(1).max(16384);

export const strokeSchema = z.strictObject({
  /** A brush follows its points (two make a line), a box spans them, a fill spreads from the first. */
  tool: z.enum(['brush', 'box', 'fill']).default('brush'),
  /** `high` and `low` follow the medium's contrast; `erase` uncovers the medium. */
  value: z
    .union([z.enum(['high', 'low', 'erase']), z.number().min(ALPHA_LIMITS.min).max(ALPHA_LIMITS.max)])
    .default('high'),
  /** The cells (i, j) that the stroke passes through. */
  points: z
    .array(z.tuple([cellIndex, cellIndex]))
    .min(1)
    .max(2000),
  /** The brush's diameter, in cells. */
  width: z.int().min(1).max(256).default(1),
  /** Repeats the stroke in every coarse square. */
  repeat: z.boolean().default(false),
  /** The mesh that the stroke was drawn on, if it may differ from the Setup's. The stroke is stretched to fit. */
  cells: z.tuple([cellCount, cellCount]).optional(),
});

export type Stroke = z.output<typeof strokeSchema>;
type Point = Stroke['points'][number];

/** The medium under the paint. */
export interface Canvas {
  /** α on each triangle. */
  alpha: Float64Array;
  high: number;
  low: number;
}

type Mark = (i: number, j: number) => void;

/** Marks the cells whose centres lie within width / 2 of the segment. An even brush is centred on a node. */
function markSegment([ax, ay]: Point, [bx, by]: Point, width: number, [nx, ny]: Point, mark: Mark) {
  const shift = width % 2 ? 0 : 0.5;
  const radius = width / 2;
  const [dx, dy] = [bx - ax, by - ay];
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
      const [acrossX, acrossY] = [x - along * dx, y - along * dy];
      if (acrossX * acrossX + acrossY * acrossY <= radius * radius) mark(i, j);
    }
  }
}

/** The cells that a brush or a box covers on the mesh that it was drawn on. */
function markShape({ tool, points, width }: Stroke, cells: Point, mark: Mark) {
  if (tool === 'brush') {
    for (let k = Math.min(1, points.length - 1); k < points.length; k++) {
      markSegment(points[Math.max(0, k - 1)], points[k], width, cells, mark);
    }
    return;
  }
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const along = points.map((point) => point[axis]);
    return [Math.min(...along), Math.min(cells[axis] - 1, Math.max(...along))];
  });
  for (let j = bottom; j <= top; j++) for (let i = left; i <= right; i++) mark(i, j);
}

/** Marks the cells of equal α that are joined by edges to the start. */
function markRegion(alpha: Float64Array, [nx, ny]: Point, start: number, mark: Mark) {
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

/** Marks a stroke's cells on a mesh of `cells`: those whose centres lie in a cell that it covered when drawn. */
function markStroke(stroke: Stroke, alpha: Float64Array, cells: Point, mark: Mark) {
  const drawn = stroke.cells ?? cells;
  if (stroke.tool === 'fill') {
    const [i, j] = [0, 1].map((axis) => Math.floor(((stroke.points[0][axis] + 0.5) * cells[axis]) / drawn[axis]));
    if (i < cells[0] && j < cells[1]) markRegion(alpha, cells, j * cells[0] + i, mark);
    return;
  }
  const first = (index: number, axis: number) => Math.ceil((index * cells[axis]) / drawn[axis] - 0.5);
  markShape(stroke, drawn, (x, y) => {
    for (let j = first(y, 1); j < first(y + 1, 1); j++) for (let i = first(x, 0); i < first(x + 1, 0); i++) mark(i, j);
  });
}

/** Applies one stroke to `alpha`, which holds the canvas and the strokes before it. */
export function applyStroke(alpha: Float64Array, stroke: Stroke, canvas: Canvas, { mesh, coarse }: Geometry): void {
  const { nx, ny } = mesh;
  const value = stroke.value === 'high' || stroke.value === 'low' ? canvas[stroke.value] : stroke.value;
  const paint: Mark = (i, j) => {
    const triangle = 2 * (j * nx + i);
    alpha[triangle] = value === 'erase' ? canvas.alpha[triangle] : value;
    alpha[triangle + 1] = value === 'erase' ? canvas.alpha[triangle + 1] : value;
  };
  if (!stroke.repeat) return markStroke(stroke, alpha, [nx, ny], paint);

  const [width, height] = [Math.min(coarse.ratio, nx), Math.min(coarse.ratio, ny)];
  const tile = new Uint8Array(width * height);
  const inTile = (i: number, j: number) => (j % height) * width + (i % width);
  markStroke(stroke, alpha, [nx, ny], (i, j) => (tile[inTile(i, j)] = 1));
  for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) if (tile[inTile(i, j)]) paint(i, j);
}
