// Painting is a list of strokes, not a raster: it is small in a link and carries over to another mesh.
import { z } from 'zod';
import type { GridGeometry } from '../mesh/geometry.ts';
import { markShape, type Corner, type Leaks } from './brush.ts';
import { markRegion, startOf } from './fill.ts';
import type { Mark, Point } from './footprint.ts';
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
  /** Joins a brush's cells along edges, on any mesh. Without it, those of a narrow brush may touch only at corners. */
  connected: z.boolean().optional(),
});

export type Stroke = z.output<typeof strokeSchema>;

/** The medium under the paint. */
export interface Canvas {
  /** α on each triangle. */
  alpha: Float64Array;
  high: number;
  low: number;
  /** The vertical conductivity over α, if the medium has one of its own. */
  ratios?: Float64Array;
}

/** What became of a stroke. */
export interface Applied {
  /** Whether it reached any cell. */
  painted: boolean;
  /** Where its cells touch only at a node. */
  corners: Corner[];
}

/** Applies one stroke to `alpha`, which holds the canvas and the `earlier` strokes, and to its `ratios`. Paint has the ratio 1. */
export function applyStroke(
  alpha: Float64Array,
  stroke: Stroke,
  canvas: Canvas,
  { grid, coarse }: GridGeometry,
  earlier: readonly Stroke[] = [],
  ratios?: Float64Array,
): Applied {
  const { nx, ny } = grid;
  const cells: Point = [nx, ny];
  const value = stroke.value === 'high' || stroke.value === 'low' ? canvas[stroke.value] : stroke.value;
  let painted = false;
  const paint: Mark = (i, j) => {
    const triangle = 2 * (j * nx + i);
    alpha[triangle] = value === 'erase' ? canvas.alpha[triangle] : value;
    alpha[triangle + 1] = value === 'erase' ? canvas.alpha[triangle + 1] : value;
    if (value === 'erase' && canvas.ratios) ratios?.set(canvas.ratios.subarray(triangle, triangle + 2), triangle);
    else ratios?.fill(1, triangle, triangle + 2);
    painted = true;
  };
  const leaks: Leaks = ({ beside }) => value !== 'erase' && beside.every((cell) => alpha[2 * cell] > value);
  const markStroke = (mark: Mark): Corner[] => {
    if (stroke.tool !== 'fill') return markShape(stroke, cells, mark, leaks);
    const start = startOf(stroke, earlier, cells);
    if (start !== undefined) markRegion(alpha, cells, start, mark);
    return [];
  };
  if (!stroke.repeat) {
    const corners = markStroke(paint);
    return { painted, corners };
  }

  const width = Math.min(coarse.ratio, nx);
  const height = Math.min(coarse.ratio, ny);
  const tile = new Uint8Array(width * height);
  const inTile = (i: number, j: number) => (j % height) * width + (i % width);
  const corners = markStroke((i, j) => (tile[inTile(i, j)] = 1));
  for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) if (tile[inTile(i, j)]) paint(i, j);
  return { painted, corners };
}
