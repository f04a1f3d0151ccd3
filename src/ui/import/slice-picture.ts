import { messageOf } from '../../core/shared/errors.ts';
import type { Choices } from '../../formats/read/support/choices.ts';
import { statisticsOf } from '../../formats/read/support/contents.ts';
import { alphaOf } from '../../formats/read/meaning.ts';
import type { Slice } from '../../formats/read/slice.ts';
import { colourMaps, levelOn, type ColourScale } from '../drawing/colour-maps.ts';
import { detailFor, triangleRaster, type Raster } from '../drawing/raster.ts';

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
  { shape: cells, values: stored }: Slice,
  choices: Choices,
  note: (text: string) => void,
): { picture: SlicePicture; problem?: string } {
  let values = stored;
  let problem: string | undefined;
  try {
    values = alphaOf(stored, choices, note);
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
