// HDF5, as h5py, NetCDF-4 and Octave's `save -hdf5` write it.
import type { Format } from '../support/contents.ts';
import { superblockAt } from '../support/hdf5/signature.ts';

export const hdf5: Format<Uint8Array> = {
  format: 'hdf5',
  label: 'HDF5 or NetCDF-4 file',
  extensions: ['.h5', '.hdf5', '.nc'],
  recognises: (bytes) => superblockAt(bytes) !== undefined,
  async read(bytes, context) {
    const { readHdf5 } = await import('../support/hdf5/read.ts');
    return readHdf5(bytes.subarray(superblockAt(bytes)), false, context);
  },
};
