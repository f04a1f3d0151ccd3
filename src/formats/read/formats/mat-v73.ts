// MATLAB's `save -v7.3`: an HDF5 file behind a header of 512 bytes.
import { startsWith } from '../support/binary.ts';
import type { Format } from '../support/contents.ts';
import { superblockAt } from '../support/hdf5/signature.ts';
import { damaged, truncated } from '../support/limits.ts';

const SIGNATURE_END = 520;

export const matV73: Format<Uint8Array> = {
  format: 'mat-v73',
  label: 'MATLAB file, version 7.3',
  extensions: ['.mat'],
  // The first releases to write this version call it 7.0 in the header's text.
  recognises: (bytes) =>
    startsWith(bytes, 'MATLAB 7.3 MAT-file') ||
    (startsWith(bytes, 'MATLAB') && ['\x00\x02IM', '\x02\x00MI'].some((mark) => startsWith(bytes.subarray(124), mark))),
  async read(bytes, context) {
    if (bytes.length < SIGNATURE_END) throw truncated('it ends within the header of a -v7.3 MAT-file');
    const start = superblockAt(bytes);
    if (start === undefined) throw damaged('no HDF5 data follows the header of a -v7.3 MAT-file');
    const { readHdf5 } = await import('../support/hdf5/read.ts');
    return readHdf5(bytes.subarray(start), true, context);
  },
};
