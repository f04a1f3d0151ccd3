// Baseline and progressive JPEG.
import { startsWith } from '../support/binary.ts';
import type { Format } from '../support/contents.ts';
import { decodeJpeg, jpegHeaderOf, loadJpegDecoder } from '../support/jpeg-stream.ts';
import { imageVariables } from '../support/pixels.ts';
import { directoriesOf, reportOrientation } from '../support/tiff/directory.ts';

export const jpeg: Format<Uint8Array> = {
  format: 'jpeg',
  label: 'JPEG image',
  extensions: ['.jpg', '.jpeg'],
  recognises: (bytes) => startsWith(bytes, '\xff\xd8\xff'),
  async read(bytes, context) {
    const header = jpegHeaderOf(bytes);
    const samples = decodeJpeg(await loadJpegDecoder(), bytes, header);
    try {
      if (header.exif) reportOrientation(directoriesOf(header.exif).next().value, context);
    } catch {
      context.note('The Exif data is damaged and is ignored.');
    }
    return imageVariables({ shape: header.shape, samples, channels: 3 }, context);
  },
};
