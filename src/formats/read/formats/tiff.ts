// TIFF and BigTIFF, in strips or tiles. Pages of one size are the layers of a 3D grid.
import { InputError } from '../../../core/errors.ts';
import {
  checkedShape,
  columnOf,
  product,
  withMissing,
  type Format,
  type ReadContext,
  type Samples,
  type Triple,
  type Variable,
} from '../contents.ts';
import { checkSize, createBudget, damaged, type Budget } from '../limits.ts';
import {
  ascii,
  createSamples,
  isSampleType,
  samplesOf,
  sizeOf,
  startsWith,
  take,
  unpackBits,
  type SampleType,
} from '../support/binary.ts';
import { imageVariable, imageVariables, paletteVariables } from '../support/pixels.ts';
import { codecOf, undoFloatPredictor } from '../support/tiff-codecs.ts';
import { directoriesOf, reportOrientation, type Directory } from '../support/tiff-directory.ts';

const PHOTOMETRIC = { whiteIsZero: 0, grey: 1, rgb: 2, palette: 3 };
const PREDICTOR = { differences: 2, float: 3 };
/** The bits of a subfile's type that mark a thumbnail or a mask. */
const NOT_A_LAYER = 0b101;
const MOST_CHANNELS = 256;

function layoutOf(page: Directory) {
  const [width, height, channels] = checkedShape(
    [page.width?.[0] ?? 0, page.height?.[0] ?? 0, page.channels?.[0] ?? 1],
    'the image',
  );
  const bits = page.bits?.[0] ?? 1;
  const type = [1, 2, 4].includes(bits) ? 'u1' : `${' uifu'[page.sampleFormat?.[0] ?? 1]}${bits / 8}`;
  const photometric = page.photometric?.[0] ?? PHOTOMETRIC.grey;
  if (
    !isSampleType(type) ||
    page.bits?.some((other) => other !== bits) ||
    page.fillOrder?.[0] === 2 ||
    channels > MOST_CHANNELS
  ) {
    throw new InputError(`The TIFF's ${bits}-bit samples are not supported: save it with 8, 16 or 32 bits`);
  }
  if (photometric > PHOTOMETRIC.palette)
    throw new InputError("The TIFF's colour space is not supported: save it as grey or RGB");
  return { width, height, channels, bits, type, photometric };
}

type Layout = ReturnType<typeof layoutOf>;

function decodeBlock(
  bytes: Uint8Array,
  page: Directory,
  { bits, type }: Layout,
  perRow: number,
  rows: number,
  channels: number,
): Samples {
  const predictor = page.predictor?.[0];
  const size = sizeOf(type);
  if (bits < 8) return unpackBits(bytes, bits, perRow, rows);
  if (predictor === PREDICTOR.float)
    return samplesOf(undoFloatPredictor(bytes, perRow * size, channels, size), type, false);
  if (predictor !== PREDICTOR.differences) return samplesOf(bytes, type, page.little);
  if (size === 8) throw new InputError('The TIFF stores 64-bit differences: save it without a predictor');
  // The differences are of the bit patterns, whatever those stand for.
  const words = samplesOf(bytes, `u${size}` as SampleType, page.little);
  for (let start = 0; start < words.length; start += perRow) {
    for (let k = start + channels; k < start + perRow; k++) words[k] += words[k - channels];
  }
  return samplesOf(new Uint8Array(words.buffer), type, true);
}

function decodePage(
  file: Uint8Array,
  page: Directory,
  layout: Layout,
  image: Samples,
  spend: { packed: Budget; unpacked: Budget },
): void {
  const { width, height, channels, bits } = layout;
  const codec = codecOf(page.compression?.[0] ?? 1);
  const [blockWidth, blockHeight] = checkedShape(
    [page.tileWidth?.[0] ?? width, page.tileHeight?.[0] ?? Math.min(page.rowsPerStrip?.[0] || height, height)],
    'a strip or tile',
  );
  const [planes, together] = page.planar?.[0] === 2 ? [channels, 1] : [1, channels];
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const offsets = page.tileOffsets ?? page.stripOffsets ?? [];
  const sizes = page.tileSizes ?? page.stripSizes;
  if (offsets.length < across * down * planes) throw damaged('a page lacks some of its strips');
  const rowBytes = Math.ceil((blockWidth * together * bits) / 8);

  for (let block = 0; block < across * down * planes; block++) {
    const plane = Math.floor(block / (across * down));
    const [x, y] = [(block % across) * blockWidth, (Math.floor(block / across) % down) * blockHeight];
    const [columns, rows] = [Math.min(blockWidth, width - x), Math.min(blockHeight, height - y)];
    const packed = take(file, offsets[block], sizes?.[block] ?? rows * rowBytes, 'the image');
    spend.packed(packed.length, 'The image');
    spend.unpacked((page.tileWidth ? blockHeight : rows) * Math.max(rowBytes, blockWidth * together), 'The image');
    const bytes = codec(packed, rows * rowBytes, blockHeight * rowBytes);
    const samples = decodeBlock(bytes, page, layout, blockWidth * together, rows, together);
    for (let row = 0; row < rows; row++) {
      const line = samples.subarray(row * blockWidth * together, (row * blockWidth + columns) * together);
      const start = ((y + row) * width + x) * channels;
      if (planes === 1) image.set(line, start);
      else line.forEach((value, k) => (image[start + k * channels + plane] = value));
    }
  }
}

function variablesOf(
  samples: Samples,
  shape: Triple,
  page: Directory,
  { channels, photometric }: Layout,
  context: ReadContext,
): Variable[] {
  const { palette, extraSamples } = page;
  if (photometric === PHOTOMETRIC.whiteIsZero) context.note('In this image 0 is white. Its values are read as stored.');
  if (photometric === PHOTOMETRIC.palette && palette && channels === 1) {
    const colours = Uint8Array.from(
      palette,
      (_, k) => palette[((k % 3) * palette.length) / 3 + Math.floor(k / 3)] >> 8,
    );
    // Programs that segment images keep the labels as indices, and use the palette only to show them.
    context.note('The image has a palette: "palette index" holds the stored values, "grey" their brightness.');
    const variables = paletteVariables(samples, colours, 3, shape, context);
    return [...variables.slice(-1), ...variables.slice(0, -1)];
  }
  const colours = photometric === PHOTOMETRIC.rgb ? 3 : 1;
  if (channels === colours || (channels === colours + 1 && extraSamples?.[0])) {
    return imageVariables({ shape, samples, channels }, context);
  }
  return Array.from({ length: channels }, (_, k) =>
    imageVariable(`band ${k + 1}`, columnOf(samples, channels, k), shape),
  );
}

/** GeoTIFF's cell size, and GDAL's mark for missing cells. */
function withMapTags(variable: Variable, { pixelScale, noData }: Directory, type: SampleType): Variable {
  const marker = noData ? parseFloat(ascii(Uint8Array.from(noData.subarray(0, 64)))) : NaN;
  const stored = type === 'f4' ? Math.fround(marker) : marker;
  return {
    ...variable,
    values: noData ? withMissing(variable.values, (value) => value === stored) : variable.values,
    spacing: pixelScale && [pixelScale[0], pixelScale[1]],
    picture: type[0] !== 'f' && !pixelScale,
  };
}

export const tiff: Format<Uint8Array> = {
  format: 'tiff',
  label: 'TIFF image or stack',
  extensions: ['.tif', '.tiff'],
  recognises: (bytes) => ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((magic) => startsWith(bytes, magic)),
  read(bytes, context) {
    const all = [...directoriesOf(bytes)];
    const first = all.find(({ subfileType }) => !((subfileType?.[0] ?? 0) & NOT_A_LAYER)) ?? all.at(0);
    if (!first) throw damaged('it has no page');
    const layout = layoutOf(first);
    const signature = (page: Directory) =>
      [page.width, page.height, page.channels, page.bits, page.sampleFormat].map((tag) => tag?.[0]).join();
    const pages = all.filter((page) => signature(page) === signature(first));
    if (pages.length < all.length)
      context.note(`${all.length - pages.length} pages of another size or type are skipped.`);
    const shape: Triple = [layout.width, layout.height, pages.length];
    const count = product(shape) * layout.channels;
    checkSize(count * sizeOf(layout.type), 'The image');

    const samples = createSamples(layout.type, count);
    const perPage = samples.length / pages.length;
    const spend = { packed: createBudget(), unpacked: createBudget() };
    pages.forEach((page, k) =>
      decodePage(bytes, page, layout, samples.subarray(k * perPage, (k + 1) * perPage), spend),
    );
    reportOrientation(first, context);
    return variablesOf(samples, shape, first, layout, context).map((variable) =>
      withMapTags(variable, first, layout.type),
    );
  },
};
