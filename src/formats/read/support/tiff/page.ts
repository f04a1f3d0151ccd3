// From the strips or tiles of a TIFF page to its samples.
import { take } from '../binary.ts';
import { checkedShape, type Samples } from '../contents.ts';
import { createBudget, damaged } from '../limits.ts';
import { codecOf, COMPRESSION, compressionOf } from './codecs.ts';
import type { Directory } from './directory.ts';
import { layoutOf, samplesOfBlock } from './samples.ts';

export const SEPARATE_PLANES = 2;
const LOWEST_BIT_FIRST = 2;

const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
});

export interface Page extends Directory {
  /** How far the data lies beyond the offsets in the directory, in a stack whose pages share one. */
  shift?: number;
  mask?: Directory;
}

/** Fills `image` with interleaved samples. A strip or tile that a sparse file leaves out gets the value of `absent`. */
export type PageDecoder = (page: Page, image: Samples, absent: () => number) => Promise<void>;

function blocksOf(page: Directory) {
  const { width, height, channels } = layoutOf(page);
  const [blockWidth, blockHeight] = checkedShape(
    [page.tileWidth?.[0] ?? width, page.tileHeight?.[0] ?? Math.min(page.rowsPerStrip?.[0] || height, height)],
    'a strip or tile',
  );
  const planes = page.planar?.[0] === SEPARATE_PLANES ? channels : 1;
  const across = Math.ceil(width / blockWidth);
  const down = Math.ceil(height / blockHeight);
  const offsets = page.tileOffsets ?? page.stripOffsets ?? [];
  if (offsets.length < across * down * planes) throw damaged('a page lacks some of its strips');
  return { blockWidth, blockHeight, planes, across, down, offsets, sizes: page.tileSizes ?? page.stripSizes };
}

/** The pages of one file share their limits. */
export function createPageDecoder(file: Uint8Array): PageDecoder {
  const spendPacked = createBudget();
  const spendUnpacked = createBudget();
  return async (page, image, absent) => {
    const { width, height, channels, bits, type } = layoutOf(page);
    const codec = await codecOf(page);
    const { blockWidth, blockHeight, planes, across, down, offsets, sizes } = blocksOf(page);
    const together = channels / planes;
    const rowBytes = Math.ceil((blockWidth * together * bits) / 8);
    const [isStored, isJpeg] = [COMPRESSION.none, COMPRESSION.jpeg].map((scheme) => compressionOf(page) === scheme);
    // As in libtiff, a predictor means nothing without compression.
    const predictor = isStored || isJpeg ? 1 : (page.predictor?.[0] ?? 1);
    const isReversed = page.fillOrder?.[0] === LOWEST_BIT_FIRST && !isJpeg;

    function decodeBlock(index: number, rows: number): Samples {
      const size = rows * rowBytes;
      const most = blockHeight * rowBytes;
      const block = { width: blockWidth, channels: together, bits, type, rows, size, most };
      const length = isStored ? sizes?.[index] || size : (sizes?.[index] ?? size);
      if (!(offsets[index] > 0 && length >= 0)) throw damaged('a strip has no place in the file');
      const packed = take(file, offsets[index] + (page.shift ?? 0), length, 'the image');
      spendPacked(packed.length + (page.jpegTables?.length ?? 0), 'The image');
      spendUnpacked((page.tileWidth ? blockHeight : rows) * Math.max(rowBytes, blockWidth * together), 'The image');
      const bytes = codec(isReversed ? packed.map((byte) => REVERSED[byte]) : packed, block);
      return samplesOfBlock(bytes, block, predictor, page.little);
    }

    let filling: number | undefined;
    for (let index = 0; index < across * down * planes; index++) {
      const plane = Math.floor(index / (across * down));
      const x = (index % across) * blockWidth;
      const y = (Math.floor(index / across) % down) * blockHeight;
      const count = Math.min(blockWidth, width - x) * together;
      const rows = Math.min(blockHeight, height - y);
      const samples = offsets[index] === 0 && sizes?.[index] === 0 ? undefined : decodeBlock(index, rows);
      for (let row = 0; row < rows; row++) {
        const from = row * blockWidth * together;
        const to = ((y + row) * width + x) * channels + plane;
        if (samples && planes === 1) image.set(samples.subarray(from, from + count), to);
        else for (let k = 0; k < count; k++) image[to + k * planes] = samples?.[from + k] ?? (filling ??= absent());
      }
    }
  };
}
