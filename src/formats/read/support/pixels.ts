// From an image's samples to variables.
import {
  columnOf,
  product,
  withMissing,
  type ReadContext,
  type Samples,
  type Triple,
  type Variable,
} from './contents.ts';
import { checkSize } from './limits.ts';

export interface Pixels {
  shape: Triple;
  /** Interleaved, top row first: grey or red, green and blue, and then opacity if there is one more channel. */
  samples: Samples;
  channels: number;
}

/** Rec. 601 luma, rounded to the samples' own type. */
function brightness(red: Samples, green: Samples, blue: Samples): Samples {
  const grey = red.slice();
  const half = grey instanceof Float32Array || grey instanceof Float64Array ? 0 : 0.5;
  for (let k = 0; k < grey.length; k++) grey[k] = (299 * red[k] + 587 * green[k] + 114 * blue[k]) / 1000 + half;
  return grey;
}

export const imageVariable = (name: string, values: Samples, shape: Triple): Variable => ({
  name,
  values,
  shape,
  firstRow: 'top',
  picture: true,
});

export function imageVariables({ shape, samples, channels }: Pixels, { note }: ReadContext): Variable[] {
  const channel = (index: number) => columnOf(samples, channels, index);
  let planes: Record<string, Samples> = { grey: channel(0) };
  if (channels >= 3) {
    const red = planes.grey;
    const green = channel(1);
    const blue = channel(2);
    if (red.some((value, k) => value !== green[k] || value !== blue[k])) {
      planes = { grey: brightness(red, green, blue), red, green, blue };
      note('The image is in colour: "grey" is 0.299 red + 0.587 green + 0.114 blue.');
    }
  }
  const opacity = channels % 2 === 0 ? channel(channels - 1) : undefined;
  const hasHoles = opacity?.includes(0);
  if (hasHoles) {
    checkSize(4 * product(shape), 'The image, with its transparency,');
    note('Fully transparent pixels are missing cells.');
  }
  return Object.entries(planes).map(([name, plane]) =>
    imageVariable(name, hasHoles ? withMissing(plane, (_, k) => opacity?.[k] === 0) : plane, shape),
  );
}

/** An image whose samples index a table of colours, each of `channels` samples. */
export function paletteVariables(
  indices: Samples,
  palette: Pixels['samples'],
  channels: number,
  shape: Triple,
  context: ReadContext,
): Variable[] {
  checkSize(indices.length * channels, 'The image');
  const samples = new Uint8Array(indices.length * channels);
  for (let k = 0; k < indices.length; k++) {
    for (let c = 0; c < channels; c++) samples[k * channels + c] = palette[indices[k] * channels + c];
  }
  return [...imageVariables({ shape, samples, channels }, context), imageVariable('palette index', indices, shape)];
}
