// What the page sends to the worker that draws surfaces.
import type { WindowField } from '../../core/fem/window-field.ts';
import type { Range } from '../../core/shared/range.ts';
import type { Camera, Extent } from './camera.ts';
import type { Raster } from './raster.ts';
import type { Size } from './size.ts';

export interface Model extends WindowField {
  /** The values at the floor and the top of the box. */
  range: Range;
  extent: Extent;
  drape: Raster;
}

export interface Shot {
  camera: Camera;
  size: Size;
  pixelRatio: number;
}
