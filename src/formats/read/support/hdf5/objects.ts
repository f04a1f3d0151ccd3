// The groups and datasets of an HDF5 file: their header messages, members and attributes.
import { samplesOf, startsWith } from '../binary.ts';
import { product } from '../contents.ts';
import { damaged } from '../limits.ts';
import { NOWHERE, Unsupported, type Cursor, type Hdf5File } from './cursor.ts';
import { eachLeaf, eachRecord, fractalHeap, heapElement } from './trees.ts';
import { datatypeOf, extentOf, type Datatype } from './types.ts';

// prettier-ignore
export const MESSAGE = {
  nothing: 0, dataspace: 1, linkInfo: 2, datatype: 3, fill: 5, link: 6, externalFiles: 7, layout: 8, filters: 11,
  attribute: 12, continuation: 16, symbolTable: 17, attributeInfo: 21,
};
const SHARED_FLAG = 2;
const LONGEST_ATTRIBUTE = 1000;

interface Message {
  type: number;
  /** The body only says where the true one lies. */
  shared: boolean;
  body: Cursor;
}

export interface Link {
  name: string;
  /** `NOWHERE` for a link by path or into another file. */
  address: number;
}

interface Attribute {
  type: Cursor;
  space: Cursor;
  data: Cursor;
}

function messagesAt(file: Hdf5File, address: number): Message[] {
  const header = file.at(address);
  const isOld = !startsWith(header.bytes, 'OHDR');
  if (header.skip(isOld ? 0 : 4).unsigned(1) !== (isOld ? 1 : 2)) throw damaged('an object has no sound header');
  const flags = isOld ? 0 : header.unsigned(1);
  // Times and thresholds may come before the size.
  header.skip(isOld ? 7 : (flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0));
  const size = header.unsigned(isOld ? 4 : 1 << (flags & 3));
  const blocks = [header.skip(isOld ? 4 : 0).part(size)];
  const [typeSize, padding] = isOld ? [2, 3] : [1, flags & 4 ? 2 : 0];
  const messages: Message[] = [];
  for (const block of blocks) {
    while (block.left >= typeSize + 3 + padding) {
      const type = block.unsigned(typeSize);
      const length = block.unsigned(2);
      const shared = (block.unsigned(1) & SHARED_FLAG) > 0;
      const body = block.skip(padding).part(length);
      if (type === MESSAGE.nothing) continue;
      file.step();
      if (type !== MESSAGE.continuation) messages.push({ type, shared, body });
      else blocks.push(file.at(body.address(), isOld ? '' : 'OCHK').part(body.length() - (isOld ? 0 : 8)));
    }
  }
  return messages;
}

function linkOf(body: Cursor): Link & { order: number } {
  const flags = body.skip(1).unsigned(1);
  const isHard = body.unsigned(flags & 8 ? 1 : 0) === 0;
  const order = body.unsigned(flags & 4 ? 8 : 0);
  const name = body.text(body.skip(flags & 16 ? 1 : 0).unsigned(1 << (flags & 3)));
  return { name, order, address: isHard ? body.address() : NOWHERE };
}

function symbolsOf(table: Cursor): Link[] {
  const { file } = table;
  const tree = table.address();
  const heap = file.at(table.address(), 'HEAP');
  const names = heap.skip(4 + 2 * file.lengthSize).address();
  const links: Link[] = [];
  eachLeaf(file, tree, file.lengthSize, (child) => {
    const node = file.at(child, 'SNOD').skip(2);
    for (let left = node.unsigned(2); left > 0; left--) {
      file.step();
      links.push({ name: file.at(names + node.length()).text(), address: node.address() });
      node.skip(24);
    }
  });
  return links;
}

function attributeOf(body: Cursor): [string, Attribute] {
  const version = body.unsigned(1);
  const sizes = body.skip(1).list(3, 2);
  const [name, type, space] = sizes.map((size) => (version === 1 ? 8 * Math.ceil(size / 8) : size));
  return [
    body.skip(version === 3 ? 1 : 0).text(name),
    { type: body.part(type), space: body.part(space), data: body.part() },
  ];
}

export class Hdf5Object {
  readonly file: Hdf5File;
  private readonly messages: Message[];
  private readonly attributes: Map<string, Attribute>;

  constructor(file: Hdf5File, address: number) {
    this.file = file;
    this.messages = messagesAt(file, address);
    this.attributes = new Map(this.listed(MESSAGE.attribute, MESSAGE.attributeInfo, 2, 0).map(attributeOf));
  }

  /** Links or attributes: a few lie in the header, and many in a heap whose index has their ids at `idAt`. */
  private listed(type: number, infoType: number, orderSize: number, idAt: number): Cursor[] {
    const bodies = this.messages.filter((message) => message.type === type && !message.shared);
    const found = bodies.map(({ body }) => body.again());
    const info = this.message(infoType);
    const heap = info?.skip(info.skip(1).unsigned(1) & 1 ? orderSize : 0).address();
    if (!info || heap === undefined || heap === NOWHERE) return found;
    const find = fractalHeap(this.file, heap);
    eachRecord(this.file, info.address(), (record) => {
      this.file.step();
      const body = find(record.skip(idAt));
      if (body) found.push(body);
    });
    return found;
  }

  message(type: number): Cursor | undefined {
    const message = this.messages.find((candidate) => candidate.type === type);
    if (message?.shared) throw new Unsupported('it shares its type or its description with other objects');
    return message?.body.again();
  }

  required(type: number): Cursor {
    const body = this.message(type);
    if (!body) throw damaged('an array lacks a part of its description');
    return body;
  }

  get isDataset(): boolean {
    return this.messages.some(({ type }) => type === MESSAGE.layout || type === MESSAGE.dataspace);
  }

  get datatype(): Datatype {
    return datatypeOf(this.required(MESSAGE.datatype));
  }

  /** The last is the fastest. */
  get axes(): number[] {
    return extentOf(this.required(MESSAGE.dataspace)).axes;
  }

  /** A group's members, in the order of their making if the file keeps it, and otherwise by name. */
  links(): Link[] {
    const table = this.message(MESSAGE.symbolTable);
    if (table) return symbolsOf(table);
    const links = this.listed(MESSAGE.link, MESSAGE.linkInfo, 8, 4).map(linkOf);
    return links.sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1));
  }

  member(name: string): Hdf5Object | undefined {
    const link = this.links().find((candidate) => candidate.name === name);
    return link && new Hdf5Object(this.file, link.address);
  }

  has(attribute: string): boolean {
    return this.attributes.has(attribute);
  }

  private attribute(name: string): { type: Datatype; count: number; data: Cursor } | undefined {
    const found = this.attributes.get(name);
    if (!found) return undefined;
    const count = Math.min(LONGEST_ATTRIBUTE, product(extentOf(found.space.again()).axes));
    return { type: datatypeOf(found.type.again()), count, data: found.data.again() };
  }

  /** Empty if the attribute is absent or of another kind. */
  numbers(name: string): number[] {
    const found = this.attribute(name);
    if (found?.type.kind !== 'numbers') return [];
    const { sample, size, little } = found.type;
    return [...samplesOf(found.data.take(found.count * size), sample, little)];
  }

  /** The elements of an attribute of strings or of lists. */
  elements(name: string): Cursor[] {
    const found = this.attribute(name);
    if (!found || (found.type.kind !== 'text' && found.type.kind !== 'lists')) return [];
    const { type, count, data } = found;
    return Array.from({ length: count }, () => (type.kind === 'text' ? data.part(type.size) : heapElement(data)));
  }

  text(name: string): string | undefined {
    return this.elements(name).at(0)?.text();
  }
}
