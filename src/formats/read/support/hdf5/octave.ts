// How Octave's `save -hdf5` keeps a variable: as a group with a `type` and a `value`, whose axes are listed backwards.
import { damaged } from '../limits.ts';
import { fieldName, MAX_DEPTH, type Workspace } from '../matlab/workspace.ts';
import { quote } from '../text.ts';
import { NOWHERE } from './cursor.ts';
import { layoutOf } from './layout.ts';
import { Hdf5Object, MESSAGE } from './objects.ts';
import { readOrSkip, valuesOf } from './values.ts';

export function isOctaveGroup(root: Hdf5Object): boolean {
  const address = root.links().at(0)?.address ?? NOWHERE;
  return address !== NOWHERE && new Hdf5Object(root.file, address).has('OCTAVE_NEW_FORMAT');
}

function partOf(group: Hdf5Object, part: string, name: string): Hdf5Object {
  const object = group.member(part);
  if (!object) throw damaged(`${quote(name)} lacks its ${part}`);
  return object;
}

function typeOf(variable: Hdf5Object, name: string): string {
  const layout = layoutOf(partOf(variable, 'type', name).required(MESSAGE.layout), []);
  if ('sides' in layout || !layout.block) throw damaged(`${quote(name)} lacks its type`);
  return layout.block.text();
}

function readSparse(value: Hdf5Object, name: string, workspace: Workspace): void {
  const part = (key: string) => valuesOf(partOf(value, key, name), name);
  workspace.addColumns(name, [part('nr')[0], part('nc')[0]], part('ridx'), part('cidx'), part('data'));
}

/** The elements are named `_0`, `_1` and so on, padded with zeros to one length. */
function readCell(value: Hdf5Object, nameOf: (k: number, count: number) => string, depth: number, into: Workspace) {
  const links = value.links().filter(({ name }) => /^_\d+$/.test(name));
  for (const { name, address } of links) {
    readValue(new Hdf5Object(value.file, address), nameOf(Number(name.slice(1)) + 1, links.length), depth + 1, into);
  }
}

function readStruct(value: Hdf5Object, name: string, isArray: boolean, depth: number, workspace: Workspace): void {
  for (const { name: field, address } of value.links()) {
    const member = new Hdf5Object(value.file, address);
    if (!isArray) readValue(member, `${name}.${field}`, depth + 1, workspace);
    else readCell(partOf(member, 'value', name), (k, count) => fieldName(name, k, count, field), depth, workspace);
  }
}

function readValue(variable: Hdf5Object, name: string, depth: number, workspace: Workspace): void {
  workspace.countPart();
  const read = () => {
    const type = typeOf(variable, name);
    if (variable.has('OCTAVE_EMPTY_MATRIX') || type.endsWith('string')) return;
    if (type.includes('complex')) return workspace.skip(name, 'it is complex');
    const value = partOf(variable, 'value', name);
    if (type.startsWith('sparse')) return readSparse(value, name, workspace);
    if (/(matrix|scalar|bool)$/.test(type)) return workspace.add(name, value.axes.toReversed(), valuesOf(value, name));
    if (depth >= MAX_DEPTH) return workspace.skip(name, 'it is nested too deeply');
    if (type === 'cell') return readCell(value, (k) => `${name}{${k}}`, depth, workspace);
    if (type.endsWith('struct')) return readStruct(value, name, type === 'struct', depth, workspace);
    workspace.skip(name, `its type is ${quote(type)}`);
  };
  readOrSkip(read, (reason) => workspace.skip(name, reason));
}

export function readOctaveGroup(root: Hdf5Object, workspace: Workspace): void {
  for (const { name, address } of root.links()) readValue(new Hdf5Object(root.file, address), name, 0, workspace);
}
