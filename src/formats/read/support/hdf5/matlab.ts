// How MATLAB keeps its variables in HDF5. The axes are listed backwards, so the bytes are in MATLAB's own order.
import { damaged } from '../limits.ts';
import { fieldName, MAX_DEPTH, type Workspace } from '../matlab/workspace.ts';
import { quote } from '../text.ts';
import { Hdf5Object } from './objects.ts';
import { readOrSkip, readStored, valuesOf } from './values.ts';

const PLAIN_CLASS = /^(double|single|u?int\d+|logical|char|cell|struct|canonical empty)$/;

/** The number of rows is an attribute. A matrix of zeros has neither `ir` nor `data`. */
function readSparse(group: Hdf5Object, name: string, workspace: Workspace): void {
  const parts = ['jc', 'ir', 'data'].map((part) => group.member(part));
  if (parts[2]?.datatype.kind === 'records') return workspace.skip(name, 'it is complex');
  const [starts, rows, entries] = parts.map((part) => (part ? valuesOf(part, name) : new Uint8Array()));
  workspace.addColumns(name, [group.numbers('MATLAB_sparse')[0], starts.length - 1], rows, starts, entries);
}

function readStruct(group: Hdf5Object, name: string, depth: number, workspace: Workspace): void {
  const order = group.elements('MATLAB_fields').map((field) => field.text());
  const links = group.links().sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  // In a struct array, each field is an array of references that has no class of its own.
  const fields = links.map(({ name: field, address }) => {
    const object = new Hdf5Object(group.file, address);
    const isListed = object.isDataset && !object.has('MATLAB_class') && object.datatype.kind === 'references';
    return { field, object, elements: isListed ? valuesOf(object, name) : undefined };
  });
  const count = fields.at(0)?.elements?.length ?? 1;
  if (fields.some(({ elements }) => (elements?.length ?? 1) !== count))
    throw damaged(`the fields of ${quote(name)} differ in length`);
  for (let k = 0; k < count; k++) {
    for (const { field, object, elements } of fields) {
      const value = elements ? new Hdf5Object(group.file, elements[k]) : object;
      readValue(value, fieldName(name, k + 1, count, field), depth + 1, workspace);
    }
  }
}

function readNumbers(dataset: Hdf5Object, name: string, workspace: Workspace): void {
  if (dataset.datatype.kind === 'records') return workspace.skip(name, 'it is complex');
  const { values, hasGaps, fill = 0 } = readStored(dataset, name);
  // `matfile` leaves out the chunks that nothing was assigned to.
  if (hasGaps) workspace.note(`Parts of ${quote(name)} were never written, and are read as ${fill}.`);
  workspace.add(name, dataset.axes.toReversed(), values);
}

function readValue(object: Hdf5Object, name: string, depth: number, workspace: Workspace): void {
  workspace.countPart();
  const read = () => {
    const kind = object.text('MATLAB_class');
    if (kind !== undefined && !PLAIN_CLASS.test(kind)) return workspace.skipObject();
    // An empty array holds its dimensions in place of values.
    if (kind === 'char' || object.numbers('MATLAB_empty')[0]) return;
    if (object.has('MATLAB_sparse')) return readSparse(object, name, workspace);
    if (object.isDataset && object.datatype.kind !== 'references') return readNumbers(object, name, workspace);
    if (depth >= MAX_DEPTH) return workspace.skip(name, 'it is nested too deeply');
    if (!object.isDataset) return readStruct(object, name, depth, workspace);
    for (const [k, address] of valuesOf(object, name).entries()) {
      readValue(new Hdf5Object(object.file, address), `${name}{${k + 1}}`, depth + 1, workspace);
    }
  };
  readOrSkip(read, (reason) => workspace.skip(name, reason));
}

export function readMatlabGroup(root: Hdf5Object, workspace: Workspace): void {
  for (const { name, address } of root.links()) {
    // `#refs#` and `#subsystem#` hold the contents of cells and objects.
    if (!name.startsWith('#')) readValue(new Hdf5Object(root.file, address), name, 0, workspace);
  }
}
