import { colourMaps, levelOn, type ColourScale } from '../../src/browser/pictures/colour-maps.ts';
import { detailFor, triangleRaster, type Raster } from '../../src/browser/pictures/raster.ts';
import { messageOf } from '../../src/core/shared/errors.ts';
import { alphaOf } from '../../src/formats/read/meaning.ts';
import { coarsened, type Slice } from '../../src/formats/read/slice.ts';
import type { Choices } from '../../src/formats/read/support/choices.ts';
import { statisticsOf } from '../../src/formats/read/support/contents.ts';

const LARGEST_SIDE = 1024;
/** Opaque red, as the bytes of a pixel. */
const MISSING = 0xff4a4ae0;

export interface SlicePicture {
  cells: [number, number];
  raster: Raster;
  scale: ColourScale;
  /** Otherwise the stored values are drawn, since they give no α yet. */
  showsAlpha: boolean;
}

export function pictureSlice(
  slice: Slice,
  choices: Choices,
  note: (text: string) => void,
): { picture: SlicePicture; problem?: string } {
  let { shape: cells, values } = slice;
  let problem: string | undefined;
  try {
    ({ shape: cells, values } = coarsened(alphaOf(values, choices, note), cells, choices));
  } catch (error) {
    problem = messageOf(error);
  }
  const { min, max } = statisticsOf(values);
  const range = min <= max ? { min, max } : { min: 0, max: 1 };
  const scale: ColourScale = { ...range, map: problem ? 'value' : 'medium', logarithmic: !problem };
  const window = { width: cells[0], height: cells[1] };
  const raster = triangleRaster(window, Math.min(1, detailFor(window, LARGEST_SIDE)), (i, j) => {
    const value = values[j * cells[0] + i];
    return Number.isNaN(value) ? MISSING : colourMaps[scale.map][levelOn(scale, value)];
  });
  return { picture: { cells, raster, scale, showsAlpha: !problem }, problem };
}
