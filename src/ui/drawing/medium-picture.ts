import { InputError } from '../../core/errors.ts';
import type { Geometry } from '../../core/fem/coarse-mesh.ts';
import type { Window } from '../../core/fem/mesh.ts';
import { applyStroke, type Canvas, type Stroke } from '../../core/media/paint.ts';
import { buildCanvas, buildMedium, type Medium } from '../../experiment/medium.ts';
import { geometryOf, parseSetup, type Setup } from '../../experiment/setup.ts';
import { colourMaps, levelOn, type ColourScale } from './colour-maps.ts';
import { detailFor, triangleRaster, type Raster } from './raster.ts';

const MOST_CELLS = 4096 * 2048;
const LARGEST_RASTER = 2048;

export interface MediumPicture extends Medium, Geometry {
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
  const medium = buildMedium(setup, base);
  const factor = setup.scale;
  const canvas = {
    alpha: factor === 1 ? base.alpha : base.alpha.map((value) => value * factor),
    low: base.low * factor,
    high: base.high * factor,
  };
  // The scale covers both paints, so that it stays put under the brush.
  const [min, max] = [Math.min(medium.min, canvas.low, canvas.high), Math.max(medium.max, canvas.low, canvas.high)];
  const scale: ColourScale = { map: 'medium', min, max, logarithmic: true };
  const levels = new Uint8Array(medium.alpha.length);
  let split = false;
  for (let triangle = 0; triangle < levels.length; triangle++) {
    const asBefore = triangle > 0 && medium.alpha[triangle] === medium.alpha[triangle - 1];
    levels[triangle] = asBefore ? levels[triangle - 1] : levelOn(scale, medium.alpha[triangle]);
    split ||= !asBefore && triangle % 2 === 1;
  }
  return { ...medium, ...geometryOf(setup), canvas, factor, scale, levels, split };
}

/** The picture with one more stroke, quickly enough to follow the pointer. */
export function withStroke(picture: MediumPicture, stroke: Stroke): MediumPicture {
  const alpha = picture.alpha.slice();
  const levels = picture.levels.slice();
  const value = typeof stroke.value === 'number' ? stroke.value * picture.factor : stroke.value;
  applyStroke(alpha, { ...stroke, value }, picture.canvas, picture);
  for (let triangle = 0; triangle < alpha.length; triangle++) {
    if (alpha[triangle] !== picture.alpha[triangle]) levels[triangle] = levelOn(picture.scale, alpha[triangle]);
  }
  return { ...picture, alpha, levels };
}

export const wholeWindow = ({ mesh }: Geometry): Window => ({ x: 0, y: 0, width: mesh.nx, height: mesh.ny });

export const isWithin = ({ x, y, width, height }: Window, { mesh }: Geometry) =>
  x + width <= mesh.nx && y + height <= mesh.ny;

/** At least a pixel for each cell, and more while the longer side stays within `side` pixels. */
export function mediumRaster(
  picture: MediumPicture,
  window = wholeWindow(picture),
  side = picture.split ? 1024 : 1,
): Raster {
  const { levels, mesh } = picture;
  const colours = colourMaps.medium;
  const detail = Math.min(Math.max(1, detailFor(window, side)), detailFor(window, LARGEST_RASTER));
  return triangleRaster(
    window,
    detail,
    (i, j, half) => colours[levels[2 * ((window.y + j) * mesh.nx + window.x + i) + half]],
  );
}

/** A kind of medium with its default options. Patterns that repeat are shown close up. */
export function thumbnailOf(kind: string): Raster {
  const raster = (cells: number, side = 1) =>
    mediumRaster(pictureMedium(parseSetup({ medium: { kind }, mesh: { cells: [cells, cells], size: [side, side] } })));
  const [near, far] = [raster(16), raster(48, 0.25)];
  const repeats = far.pixels.every((pixel, k) => pixel === near.pixels[16 * (Math.floor(k / 48) % 16) + (k % 16)]);
  return repeats ? near : far;
}

export function alphaAt({ alpha, mesh: { nx, ny } }: MediumPicture, [x, y]: [number, number]): number {
  const [i, j] = [Math.min(nx - 1, Math.floor(x)), Math.min(ny - 1, Math.floor(y))];
  return alpha[2 * (j * nx + i) + (y - j > x - i ? 1 : 0)];
}
