// The variables of an HDF5 file, by the conventions of the program that wrote it.
// jsfive 0.4 is not used: it fails on the compact arrays and cell references of MAT-files. h5wasm 0.10 reads them, but
// neither can keep the size limit: each took 1.3 GB for a file of 0.7 MB.
import type { ReadContext, Variable } from '../contents.ts';
import { variablesOf } from '../matlab/variables.ts';
import { Workspace } from '../matlab/workspace.ts';
import { Hdf5File } from './cursor.ts';
import { readMatlabGroup } from './matlab.ts';
import { Hdf5Object } from './objects.ts';
import { isOctaveGroup, readOctaveGroup } from './octave.ts';
import { readPlainGroup } from './plain.ts';

/** `bytes` start at the superblock. */
export function readHdf5(bytes: Uint8Array, isMatlab: boolean, context: ReadContext): Variable[] {
  const file = new Hdf5File(bytes);
  const root = new Hdf5Object(file, file.root);
  const workspace = new Workspace(context);
  if (isMatlab) readMatlabGroup(root, workspace);
  else if (isOctaveGroup(root)) readOctaveGroup(root, workspace);
  else return readPlainGroup(root, context);
  return variablesOf(workspace);
}
