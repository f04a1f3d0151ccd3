// The members of a zip archive, with zip64. Each is unpacked to no more than its declared size, and checked.
import { InputError } from '../../../core/shared/errors.ts';
import { startsWith, take, unsignedAt } from './binary.ts';
import { crc32 } from './crc.ts';
import { inflateStart } from './inflate.ts';
import { damaged, MAX_PARTS, truncated } from './limits.ts';
import { quote } from './text.ts';

const STORED = 0;
const DEFLATED = 8;
const END_LENGTH = 22;
const IN_ZIP64 = 0xffffffff;

export interface Member {
  name: string;
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  encrypted: boolean;
  crc: number;
}

const field = (bytes: Uint8Array, at: number, size: number) => unsignedAt(bytes, at, size, true, 'the archive');

/** Known even if the archive has lost its end. */
export function firstMemberName(bytes: Uint8Array): string | undefined {
  if (bytes.length < 30 || !startsWith(bytes, 'PK\x03\x04')) return undefined;
  return new TextDecoder().decode(bytes.subarray(30, 30 + field(bytes, 26, 2)));
}

function directoryOf(bytes: Uint8Array): { start: number; end: number } {
  // A comment of up to 64 kB may follow the last record.
  for (let at = bytes.length - END_LENGTH; at >= Math.max(20, bytes.length - END_LENGTH - 0xffff); at--) {
    if (bytes[at] !== 0x50 || !startsWith(bytes.subarray(at), 'PK\x05\x06')) continue;
    const record = startsWith(bytes.subarray(at - 20), 'PK\x06\x07') ? field(bytes, at - 12, 8) : undefined;
    const start = record === undefined ? field(bytes, at + 16, 4) : field(bytes, record + 48, 8);
    return { start, end: start + (record === undefined ? field(bytes, at + 12, 4) : field(bytes, record + 40, 8)) };
  }
  throw truncated('the archive has no list of its members');
}

/** Takes from the zip64 extra field those numbers that did not fit their own. */
function widen(numbers: number[], extras: Uint8Array): number[] {
  if (!numbers.includes(IN_ZIP64)) return numbers;
  let at = 0;
  while (field(extras, at, 2) !== 1) at += 4 + field(extras, at + 2, 2);
  return numbers.map((number) => (number === IN_ZIP64 ? field(extras, (at += 8) - 4, 8) : number));
}

export function membersOf(bytes: Uint8Array): Member[] {
  const { start, end } = directoryOf(bytes);
  const members: Member[] = [];
  for (let at = start; at < end;) {
    if (members.length === MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} arrays`);
    const entry = bytes.subarray(at);
    if (!startsWith(entry, 'PK\x01\x02')) throw damaged('the list of its members cannot be read');
    const [flags, method, nameLength, extrasLength, commentLength] = [8, 10, 28, 30, 32].map((k) => field(entry, k, 2));
    const narrow = [24, 20, 42].map((k) => field(entry, k, 4));
    const [size, packedSize, offset] = widen(narrow, take(entry, 46 + nameLength, extrasLength, 'the archive'));
    const name = new TextDecoder().decode(entry.subarray(46, 46 + nameLength));
    members.push({ name, size, packedSize, offset, method, encrypted: (flags & 1) > 0, crc: field(entry, 16, 4) });
    at += 46 + nameLength + extrasLength + commentLength;
  }
  if (members.reduce((sum, { packedSize }) => sum + packedSize, 0) > bytes.length)
    throw damaged('its members declare more bytes than it has');
  return members;
}

/** The member's size must already be checked against the limit. */
export function unpackMember(bytes: Uint8Array, member: Member): Uint8Array {
  const { size, packedSize, offset, method } = member;
  const what = quote(member.name);
  if (member.encrypted) throw new InputError(`${what} is encrypted`);
  if (method !== STORED && method !== DEFLATED)
    throw new InputError(`${what} is packed by zip method ${method}, but only Deflate is supported`);
  if (!startsWith(bytes.subarray(offset), 'PK\x03\x04')) throw damaged(`${what} is not where the archive lists it`);
  const start = offset + 30 + field(bytes, offset + 26, 2) + field(bytes, offset + 28, 2);
  // The two bytes before the data stand in for the header of a zlib stream, which is passed over unread.
  const stream = take(bytes, start - 2, packedSize + 2, what);
  const content = method === STORED ? stream.subarray(2) : inflateStart(stream, size + 1, what);
  if (content.length !== size) throw damaged(`${what} does not unpack to its declared size`);
  if (crc32(content) !== member.crc) throw damaged(`${what} fails its checksum`);
  return content;
}
