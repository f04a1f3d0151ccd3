// Fields as pixels. Nothing here needs a document, so workers use it too.
import type { WindowField } from '../../core/fem/window-field.ts';
import type { Window } from '../../core/mesh/grid.ts';
import { colourMaps, levelOn, shareOn, type ColourScale } from './colour-maps.ts';

/** Rows run from the top down. */
export interface Raster {
  width: number;
  height: number;
  pixels: Uint32Array<ArrayBuffer>;
}

/** A colour such as #1c2128 as an opaque pixel. */
export const pixelOf = (colour: string) =>
  new Uint32Array(Uint8Array.from([...colour.match(/\w\w/g)!, 'ff'], (pair) => parseInt(pair, 16)).buffer)[0];

/** A raster of a window, with `detail` pixels along each cell, coloured by triangle (i, j, 0 below the cut or 1 above). */
export function triangleRaster(
  { width: columns, height: rows }: Pick<Window, 'width' | 'height'>,
  detail: number,
  colourAt: (i: number, j: number, half: number) => number,
): Raster {
  const width = Math.ceil(columns * detail);
  const height = Math.ceil(rows * detail);
  const pixels = new Uint32Array(width * height);
  const xs = Float64Array.from({ length: width }, (_, column) => ((column + 0.5) * columns) / width);
  for (let row = 0, pixel = 0; row < height; row++) {
    const y = ((height - row - 0.5) * rows) / height;
    const j = y | 0;
    for (let column = 0; column < width; column++) {
      const i = xs[column] | 0;
      pixels[pixel++] = colourAt(i, j, y - j > xs[column] - i ? 1 : 0);
    }
  }
  return { width, height, pixels };
}

/** Pixels along a cell that make the window's longer side about `side` pixels. */
export function detailFor({ width, height }: Pick<Window, 'width' | 'height'>, side: number): number {
  const detail = side / Math.max(width, height);
  return detail >= 1 ? Math.floor(detail) : detail;
}

/** Values on a window's triangles. */
export function densityRaster(window: Window, values: Float64Array, scale: ColourScale): Raster {
  const colours = colourMaps[scale.map];
  let last = -1;
  let colour = 0;
  return triangleRaster(window, detailFor(window, 384), (i, j, half) => {
    const triangle = 2 * (j * window.width + i) + half;
    if (triangle !== last) colour = colours[levelOn(scale, values[triangle])];
    last = triangle;
    return colour;
  });
}

/** The piecewise linear field at (x, y), in cells from its window's corner. */
function valueAt({ window: { width, height }, values, isTorn }: WindowField, x: number, y: number) {
  const i = Math.min(width - 1, Math.floor(x));
  const j = Math.min(height - 1, Math.floor(y));
  const s = x - i;
  const t = y - j;
  const south = isTorn ? 4 * (j * width + i) : j * (width + 1) + i;
  const north = south + (isTorn ? 2 : width + 1);
  return s >= t
    ? (1 - s) * values[south] + (s - t) * values[south + 1] + t * values[north + 1]
    : (1 - t) * values[south] + (t - s) * values[north] + s * values[north + 1];
}

export const CONTOUR_BANDS = 12;

/** A nodal field from above, in bands of colour whose edges are its contours. */
export function contourRaster(field: WindowField, scale: ColourScale, width: number, height: number): Raster {
  const colours = colourMaps[scale.map];
  const pixels = new Uint32Array(width * height);
  for (let row = 0, pixel = 0; row < height; row++) {
    const y = ((height - row - 0.5) * field.window.height) / height;
    for (let column = 0; column < width; column++) {
      const share = shareOn(scale, valueAt(field, ((column + 0.5) * field.window.width) / width, y));
      pixels[pixel++] = colours[Math.round((255 * Math.round(share * CONTOUR_BANDS)) / CONTOUR_BANDS)];
    }
  }
  return { width, height, pixels };
}
