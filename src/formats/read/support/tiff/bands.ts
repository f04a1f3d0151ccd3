// From the samples of a stack of TIFF pages to variables: colours or bands, with their missing cells and calibration.
import { InputError } from '../../../../core/shared/errors.ts';
import {
  columnOf,
  product,
  withMissing,
  type ReadContext,
  type Samples,
  type Triple,
  type Variable,
} from '../contents.ts';
import type { Budget } from '../limits.ts';
import { imageVariable, imageVariables, paletteVariables } from '../pixels.ts';
import type { Calibration } from './calibration.ts';
import { COMPRESSION, compressionOf } from './codecs.ts';
import type { Directory } from './directory.ts';
import type { NoData } from './no-data.ts';
import { SEPARATE_PLANES } from './page.ts';
import { PHOTOMETRIC } from './samples.ts';

/** What one page says about its samples. */
export interface Layer {
  noData?: NoData;
  /** 0 where a cell is missing: one number for each pixel, or one for each sample. */
  mask?: Samples;
  /** By band. */
  calibrations: (Calibration | undefined)[];
}

export interface Bands {
  shape: Triple;
  /** Interleaved, as stored. */
  samples: Samples;
  channels: number;
  layers: Layer[];
}

/** A variable, and the stored bands that it comes from. */
type Sourced = [variable: Variable, bands: number[]];

const COLOURS = ['red', 'green', 'blue'];

export function photometricOf(page: Directory): number {
  const photometric = page.photometric?.[0] ?? PHOTOMETRIC.grey;
  // The JPEG decoder converts the colours, if it has all three.
  const isConverted = compressionOf(page) === COMPRESSION.jpeg && page.planar?.[0] !== SEPARATE_PLANES;
  if (photometric === PHOTOMETRIC.yCbCr && isConverted) return PHOTOMETRIC.rgb;
  if (photometric <= PHOTOMETRIC.mask) return photometric;
  throw new InputError("The TIFF's colour space is not supported: save it as grey or RGB");
}

function storedVariables(
  { shape, samples, channels, layers }: Bands,
  page: Directory,
  context: ReadContext,
): Sourced[] {
  const { palette, extraSamples } = page;
  const photometric = photometricOf(page);
  const isCalibrated = layers.some(({ calibrations }) => calibrations.some(Boolean));
  if (photometric === PHOTOMETRIC.whiteIsZero) context.note('In this image 0 is white. Its values are read as stored.');
  if (photometric === PHOTOMETRIC.palette && palette && channels === 1 && !isCalibrated) {
    const colours = Uint8Array.from(
      palette,
      (_, k) => palette[((k % 3) * palette.length) / 3 + Math.floor(k / 3)] >> 8,
    );
    // Programs that segment images keep the labels as indices, and use the palette only to show them.
    context.note('The image has a palette: "palette index" holds the stored values, "grey" their brightness.');
    const variables = paletteVariables(samples, colours, 3, shape, context);
    return [...variables.slice(-1), ...variables.slice(0, -1)].map((variable) => [variable, [0]]);
  }
  const colours = photometric === PHOTOMETRIC.rgb ? [0, 1, 2] : [0];
  const isImage = channels === colours.length || (channels === colours.length + 1 && extraSamples?.[0]);
  // Calibrated bands are quantities, which are not mixed to a grey.
  if (isImage && !(isCalibrated && colours.length > 1)) {
    return imageVariables({ shape, samples, channels }, context).map((variable) => [
      variable,
      COLOURS.includes(variable.name) ? [COLOURS.indexOf(variable.name)] : colours,
    ]);
  }
  return Array.from({ length: channels }, (_, k) => [
    imageVariable(`band ${k + 1}`, columnOf(samples, channels, k), shape),
    [k],
  ]);
}

/** A colour is missing only if all its bands are. */
function missingTest({ shape, samples, channels, layers }: Bands, bands: number[]): (cell: number) => boolean {
  const perLayer = shape[0] * shape[1];
  return (cell) => {
    const { noData, mask } = layers[Math.floor(cell / perLayer)];
    const pixel = cell % perLayer;
    for (const band of bands) {
      const isMasked = mask?.[mask.length > perLayer ? pixel * channels + band : pixel] === 0;
      if (!isMasked && !noData?.matches(samples[cell * channels + band])) return false;
    }
    return true;
  };
}

function calibrated(
  variable: Variable,
  calibrations: Layer['calibrations'],
  spend: Budget,
  { note }: ReadContext,
): Variable {
  if (!calibrations.some(Boolean)) return variable;
  const stored = variable.values;
  const isSignedGrey = stored instanceof Uint16Array && calibrations.every((one) => one?.isSignedGrey);
  spend((isSignedGrey ? 2 : 8) * stored.length, 'The image, once it is scaled,');
  const values = isSignedGrey ? new Int16Array(stored.length) : new Float64Array(stored);
  const perLayer = stored.length / calibrations.length;
  const isUniform = calibrations.every((one) => one?.formula === calibrations[0]?.formula);
  for (const [layer, calibration] of calibrations.entries()) {
    if (!calibration) continue;
    for (let k = layer * perLayer; k < (layer + 1) * perLayer; k++) values[k] = calibration.apply(stored[k]);
    const where = variable.name.startsWith('band') ? ` of ${variable.name}` : '';
    note(`The values${where}${isUniform ? '' : ` in layer ${layer + 1}`} are read as ${calibration.formula}.`);
  }
  return { ...variable, values, picture: isSignedGrey };
}

/** `spend` counts the wider arrays that missing cells and calibration need. */
export function bandVariables(stored: Bands, page: Directory, spend: Budget, context: ReadContext): Variable[] {
  const { layers, shape } = stored;
  const mayMiss = layers.some(({ noData, mask }) => noData ?? mask);
  return storedVariables(stored, page, context).map(([variable, bands]) => {
    const calibrations = layers.map((layer) => layer.calibrations[bands[0]]);
    const result = calibrated(variable, calibrations, spend, context);
    const isMissing = missingTest(stored, bands);
    if (!mayMiss || !result.values.some((_, cell) => isMissing(cell))) return result;
    const size = result.values.BYTES_PER_ELEMENT;
    const isFloat = result.values instanceof Float32Array || result.values instanceof Float64Array;
    if (!isFloat) spend(product(shape) * (size > 2 ? 8 : 4), 'The image, with its missing cells,');
    return { ...result, values: withMissing(result.values, (_, cell) => isMissing(cell)) };
  });
}
