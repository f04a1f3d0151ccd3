// TIFF and BigTIFF, with what GeoTIFF, GDAL, ImageJ, OME and tifffile add. Pages of one size are the layers of a grid.
// geotiff.js 3.0 is not used: without an error it misreads big-endian files with a predictor, fill order 2 and several
// odd bit depths, and it has no fax coding, 64-bit integers or 64-bit predictor.
import { InputError } from '../../../core/shared/errors.ts';
import { createSamples, sizeOf, startsWith } from '../support/binary.ts';
import {
  product,
  showShape,
  type Format,
  type ReadContext,
  type Samples,
  type Triple,
  type Variable,
} from '../support/contents.ts';
import { checkSize, createBudget, damaged, MAX_PARTS, type Budget } from '../support/limits.ts';
import { imageVariable } from '../support/pixels.ts';
import { bandVariables, photometricOf, type Bands, type Layer } from '../support/tiff/bands.ts';
import { gdalCalibrations, imageJCalibration, reportBandNames } from '../support/tiff/calibration.ts';
import { COMPRESSION, compressionOf } from '../support/tiff/codecs.ts';
import { directoriesOf, reportOrientation, type Directory } from '../support/tiff/directory.ts';
import { imageJOf } from '../support/tiff/imagej.ts';
import { placementOf, type Placement } from '../support/tiff/map.ts';
import { noDataOf } from '../support/tiff/no-data.ts';
import { createPageDecoder, SEPARATE_PLANES, type Page, type PageDecoder } from '../support/tiff/page.ts';
import { layoutOf, PHOTOMETRIC, type Layout } from '../support/tiff/samples.ts';
import { shapedOf } from '../support/tiff/shaped.ts';
import { firstPageOf, stacksOf } from '../support/tiff/stacks.ts';

/** What the stacks of one file share. */
interface Reading extends ReadContext {
  first: Directory;
  layout: Layout;
  decode: PageDecoder;
  calibrationsOf: (page: Page) => Layer['calibrations'];
  spend: Budget;
}

async function readMask(page: Directory, { layout, decode, spend, note }: Reading): Promise<Samples> {
  const { width, height, channels, type } = layoutOf(page);
  if (channels !== 1 && channels !== layout.channels) throw damaged('its mask does not fit its bands');
  spend(width * height * channels * sizeOf(type), 'The image, with its mask,');
  const mask = createSamples(type, width * height * channels);
  await decode(page, mask, () => 0);
  if (mask.includes(0)) note("Cells outside the file's mask are missing.");
  return mask;
}

async function readBands(pages: Page[], reading: Reading): Promise<Bands> {
  const { first, layout, decode, calibrationsOf, note } = reading;
  const { width, height, channels, type } = layout;
  const perPage = width * height * channels;
  const samples = createSamples(type, perPage * pages.length);
  const layers: Layer[] = [];
  for (const [k, page] of pages.entries()) {
    const noData = noDataOf(page.noData ? page : first, layout);
    await decode(page, samples.subarray(k * perPage, (k + 1) * perPage), () => {
      if (noData?.sample === undefined) note('The file leaves out some strips or tiles, which are read as 0.');
      return noData?.sample ?? 0;
    });
    if (compressionOf(page) === COMPRESSION.jpeg) note('JPEG compression has changed the values slightly.');
    layers.push({
      noData,
      mask: page.mask && (await readMask(page.mask, reading)),
      calibrations: calibrationsOf(page),
    });
  }
  return { shape: [width, height, pages.length], samples, channels, layers };
}

/** GDAL calibrates each page, and ImageJ the whole stack. Pages that share a directory share its answer. */
function calibrationReader(first: Directory, layout: Layout): Reading['calibrationsOf'] {
  const imageJ = imageJOf(first);
  const whole = imageJ && imageJCalibration(imageJ, layout);
  const known = new Map<number, Layer['calibrations']>();
  return (page) => {
    const calibrations = known.get(page.start) ?? gdalCalibrations(page, layout).map((own) => own ?? whole);
    known.set(page.start, calibrations);
    return calibrations;
  };
}

/** Unless it is told otherwise, tifffile writes an array whose first or last side is 3 or 4 as a colour image. */
function withArray(variables: Variable[], { samples, layers }: Bands, { first, layout, note }: Reading): Variable[] {
  const shaped = shapedOf(first);
  const { width, height, channels, type } = layout;
  const isPlain = layers.length === 1 && !first.noData && !first.gdalMetadata && !first.geoKeys && !layers[0].mask;
  if (!shaped || shaped.letters || !isPlain || photometricOf(first) !== PHOTOMETRIC.rgb) return variables;
  const isPlanar = first.planar?.[0] === SEPARATE_PLANES;
  const shape: Triple = isPlanar ? [width, height, channels] : [channels, width, height];
  if (shaped.sides.toReversed().join() !== shape.join() || (!isPlanar && type === 'u1')) return variables;
  const array = imageVariable('array', samples, shape);
  if (isPlanar) array.strides = [channels, channels * width, 1];
  note(`tifffile wrote an array of ${showShape(shaped.sides)} as colours; "array" has it as a 3D grid.`);
  return isPlanar && type !== 'u1' ? [array, ...variables] : [...variables, array];
}

function placed(variable: Variable, { spacing, firstRow, isMirrored }: Placement, width: number): Variable {
  const { values } = variable;
  if (isMirrored) for (let at = 0; at < values.length; at += width) values.subarray(at, at + width).reverse();
  return { ...variable, spacing, firstRow, ...(!firstRow && { asSeen: true }) };
}

export const tiff: Format<Uint8Array> = {
  format: 'tiff',
  label: 'TIFF image or stack',
  extensions: ['.tif', '.tiff'],
  recognises: (bytes) => ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((magic) => startsWith(bytes, magic)),
  async read(bytes, context) {
    const all = [...directoriesOf(bytes)];
    const first = firstPageOf(all);
    const layout = layoutOf(first);
    const { width, height, channels, type } = layout;
    const stacks = stacksOf(all, first, bytes.length, context);
    const pageCount = stacks.reduce((count, { pages }) => count + pages.length, 0);
    checkSize(product([width, height, channels, pageCount, type === 'f2' ? 4 : sizeOf(type)]), 'The image');
    if (stacks.length * channels > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} variables`);

    const decode = createPageDecoder(bytes);
    const calibrationsOf = calibrationReader(first, layout);
    const spend = createBudget();
    const reading = { ...context, first, layout, decode, calibrationsOf, spend };
    const placement = placementOf(first, context);
    if (layout.bits === 24) context.note('Programs differ in the byte order of 24-bit samples; that of GDAL is used.');
    reportOrientation(first, context);
    reportBandNames(first, layout, context);
    const mayBePicture = type[0] !== 'f' && !first.pixelScale && !placement;
    const variables: Variable[] = [];
    for (const { name, pages, spacing } of stacks) {
      const bands = await readBands(pages, reading);
      const own = bandVariables(bands, first, spend, context);
      for (const variable of placement ? own : withArray(own, bands, reading)) {
        const fullName = name && own.length > 1 ? `${name}, ${variable.name}` : name || variable.name;
        const named = { ...variable, name: fullName, spacing, picture: variable.picture && mayBePicture };
        variables.push(placement ? placed(named, placement, width) : named);
      }
    }
    return variables;
  },
};
