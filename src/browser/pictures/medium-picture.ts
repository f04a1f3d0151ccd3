import { applyStroke, type Canvas, type Stroke } from '../../core/media/paint.ts';
import type { GridGeometry } from '../../core/mesh/geometry.ts';
import { wholeWindow, type Window } from '../../core/mesh/grid.ts';
import { InputError } from '../../core/shared/errors.ts';
import { rangeOf } from '../../core/shared/range.ts';
import { buildCanvas, paintCanvas, type Medium } from '../../experiment/setup/medium.ts';
import { gridGeometryOf, parseSetup, type Setup } from '../../experiment/setup/setup.ts';
import { colourMaps, levelOn, type ColourScale } from './colour-maps.ts';
import { detailFor, triangleRaster, type Raster } from './raster.ts';

const MOST_CELLS = 4096 * 2048;
const LARGEST_RASTER = 2048;

export interface MediumPicture extends Medium, GridGeometry {
  /** The medium under the paint. Like `alpha`, it is multiplied by `factor`, the Setup's scale. */
  canvas: Canvas;
  factor: number;
  scale: ColourScale;
  /** Each triangle's place on the scale, from 0 to 255. */
  levels: Uint8Array;
  /** Whether the two triangles of some cell differ. */
  split: boolean;
}

export function pictureMedium(setup: Setup): MediumPicture {
  const [nx, ny] = setup.mesh.cells;
  if (nx * ny > MOST_CELLS) throw new InputError(`${nx} × ${ny} cells are too many to draw.`);
  const base = buildCanvas(setup);
  const medium = paintCanvas(setup, base);
  const factor = setup.scale;
  const canvas = {
    alpha: factor === 1 ? base.alpha : base.alpha.map((value) => value * factor),
    low: base.low * factor,
    high: base.high * factor,
  };
  // The scale covers both paints, so that it stays put under the brush.
  const min = Math.min(medium.min, canvas.low, canvas.high);
  const max = Math.max(medium.max, canvas.low, canvas.high);
  const scale: ColourScale = { map: 'medium', min, max, logarithmic: true };
  const levels = new Uint8Array(medium.alpha.length);
  let split = false;
  for (let triangle = 0; triangle < levels.length; triangle++) {
    const asBefore = triangle > 0 && medium.alpha[triangle] === medium.alpha[triangle - 1];
    levels[triangle] = asBefore ? levels[triangle - 1] : levelOn(scale, medium.alpha[triangle]);
    split ||= !asBefore && triangle % 2 === 1;
  }
  return { ...medium, ...gridGeometryOf(setup), canvas, factor, scale, levels, split };
}

/** Strokes are tried out here, since a new array for each move of the pointer would cost more than all the rest. */
let scratch = new Float64Array();

/** The first row that a new stroke may change, and the one after the last. */
function rowsReached({ tool, repeat, points, width }: Stroke, rows: number): number[] {
  if (repeat || tool === 'fill') return [0, rows];
  const { min, max } = rangeOf(points.map(([, j]) => j));
  return [Math.max(0, min - width), Math.min(rows, max + width + 1)];
}

/** The colours with one more stroke, and the cells in which they differ. α itself stays until the medium is built. */
export function withStroke(picture: MediumPicture, stroke: Stroke): { picture: MediumPicture; changed?: Window } {
  const { alpha, grid, scale } = picture;
  if (scratch.length !== alpha.length) scratch = new Float64Array(alpha.length);
  const painted = scratch;
  const levels = picture.levels.slice();
  const [from, to] = rowsReached(stroke, grid.ny).map((row) => 2 * grid.nx * row);
  painted.set(alpha.subarray(from, to), from);
  const value = typeof stroke.value === 'number' ? stroke.value * picture.factor : stroke.value;
  applyStroke(painted, { ...stroke, value }, picture.canvas, picture);
  let left = grid.nx;
  let right = -1;
  let bottom = grid.ny;
  let top = -1;
  for (let triangle = from; triangle < to; triangle++) {
    if (painted[triangle] === alpha[triangle]) continue;
    levels[triangle] = levelOn(scale, painted[triangle]);
    top = Math.floor(triangle / (2 * grid.nx));
    bottom = Math.min(bottom, top);
    left = Math.min(left, (triangle >> 1) % grid.nx);
    right = Math.max(right, (triangle >> 1) % grid.nx);
  }
  const changed = { x: left, y: bottom, width: right - left + 1, height: top - bottom + 1 };
  return { picture: { ...picture, levels }, changed: top < 0 ? undefined : changed };
}

/** Pixels along a cell: at least one, and more while the window's longer side stays within `side` pixels. */
export const mediumDetail = (window: Window, side: number) =>
  Math.min(Math.max(1, detailFor(window, side)), detailFor(window, LARGEST_RASTER));

export function mediumRaster({ levels, grid }: MediumPicture, window = wholeWindow(grid), detail = 1): Raster {
  const colours = colourMaps.medium;
  const corner = 2 * (window.y * grid.nx + window.x);
  const row = 2 * grid.nx;
  return triangleRaster(window, detail, (i, j, half) => colours[levels[corner + j * row + 2 * i + half]]);
}

/** A kind of medium with its default options. Patterns that repeat are shown close up. */
export function thumbnailOf(kind: string): Raster {
  const raster = (cells: number, side = 1) =>
    mediumRaster(pictureMedium(parseSetup({ medium: { kind }, mesh: { cells: [cells, cells], size: [side, side] } })));
  const near = raster(16);
  const far = raster(48, 0.25);
  const repeats = far.pixels.every((pixel, k) => pixel === near.pixels[16 * (Math.floor(k / 48) % 16) + (k % 16)]);
  return repeats ? near : far;
}

export function alphaAt({ alpha, grid: { nx, ny } }: MediumPicture, [x, y]: [number, number]): number {
  const i = Math.min(nx - 1, Math.floor(x));
  const j = Math.min(ny - 1, Math.floor(y));
  return alpha[2 * (j * nx + i) + (y - j > x - i ? 1 : 0)];
}
