// The values of a DataArray: as text, or as raw or base64 bytes behind a header, perhaps in zlib blocks.
import { InputError } from '../../../../core/shared/errors.ts';
import { isSampleType, samplesOf, sizeOf, unpackBits, type SampleType } from '../binary.ts';
import type { Samples } from '../contents.ts';
import { Cursor } from '../cursor.ts';
import { inflate } from '../inflate.ts';
import { createBudget, damaged, truncated, type Budget } from '../limits.ts';
import { quote } from '../text.ts';
import { childrenOf, textOf, type Element } from './markup.ts';

/** Gives the next bytes of an array. */
type Stream = (length: number) => Uint8Array;

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = Int8Array.from({ length: 256 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
const [PADDING, TAG, SPACE] = ['=', '<', ' '].map((sign) => sign.charCodeAt(0));
/** What a block counts as at least, so that millions of tiny ones cannot take minutes. */
const BLOCK_COST = 512;

/** A header and its data may be encoded apart, so padding can come in the middle. */
function base64Stream(text: Uint8Array, what: string): Stream {
  const state = { at: 0, held: 0, bits: 0 };
  const endsEarly = () => truncated(`${what} ends early`);
  return (length) => {
    let { at, held, bits } = state;
    if (length > text.length - at) throw endsEarly();
    const bytes = new Uint8Array(length);
    for (let k = 0; k < length; at++) {
      if (at === text.length || text[at] === TAG) throw endsEarly();
      const digit = DIGITS[text[at]];
      if (digit >= 0) {
        held = ((held & 0xff) << 6) | digit;
        bits += 6;
        if (bits < 8) continue;
        bits -= 8;
        bytes[k++] = held >> bits;
      } else if (text[at] === PADDING) bits = 0;
      else if (text[at] > SPACE) throw damaged(`${what} is not base64`);
    }
    Object.assign(state, { at, held, bits });
    return bytes;
  };
}

function sampleTypeOf(type: string): SampleType | undefined {
  const [, kind, bits] = /^(U?Int|Float)(\d+)$/.exec(type) ?? [];
  const name = `${kind?.[0].toLowerCase()}${Number(bits) / 8}`;
  return isSampleType(name) ? name : undefined;
}

export const holdsNumbers = ({ attributes: { type = '' } }: Element): boolean =>
  type === 'Bit' || sampleTypeOf(type) !== undefined;

const offsetsIn = ({ attributes, children }: Element): number[] =>
  [Number(attributes.offset), ...children.flatMap(offsetsIn)].filter(Number.isInteger);

export class ArrayReader {
  private readonly root: Element;
  private readonly appended?: Uint8Array;
  private readonly little: boolean;
  private readonly isBase64: boolean;
  private readonly unpacked: Budget = createBudget();
  /** Arrays may share an offset, so what is read is counted too. */
  private readonly packed: Budget = createBudget();
  /** Where the appended array at each offset ends at the latest. */
  private readonly ends: Map<number, number>;

  constructor(root: Element, appended?: Uint8Array) {
    this.root = root;
    this.appended = appended;
    const { byte_order: order = 'LittleEndian', header_type: header = 'UInt32' } = root.attributes;
    if (order !== 'LittleEndian' && order !== 'BigEndian') throw damaged(`${quote(order)} is not a byte order`);
    if (header !== 'UInt32' && header !== 'UInt64') throw damaged(`${quote(header)} is not a header type`);
    this.little = order === 'LittleEndian';
    this.isBase64 = childrenOf(root, 'AppendedData').at(0)?.attributes.encoding === 'base64';
    const offsets = [...new Set(offsetsIn(root))].sort((a, b) => a - b);
    this.ends = new Map(offsets.map((offset, k) => [offset, offsets[k + 1]]));
  }

  read(array: Element, count: number, what: string): Samples {
    const { type = '', format = '' } = array.attributes;
    const sampleType = type === 'Bit' ? 'u1' : sampleTypeOf(type);
    if (!sampleType) throw damaged(`${what} does not hold numbers`);
    if (format === 'ascii') {
      const values = new Cursor(textOf(array)).lastNumbers(count, what);
      this.unpacked(values.byteLength, `With ${what}, the file`);
      return values;
    }
    if (format !== 'binary' && format !== 'appended') throw damaged(`${what} has the unknown format ${quote(format)}`);
    this.unpacked(count * sizeOf(sampleType), `With ${what}, the file`);
    const stream = format === 'binary' ? base64Stream(textOf(array), what) : this.appendedStream(array, what);
    const bytes = this.bytesOf(stream, type === 'Bit' ? Math.ceil(count / 8) : count * sizeOf(sampleType), what);
    return type === 'Bit' ? unpackBits(bytes, 1, count, 1) : samplesOf(bytes, sampleType, this.little);
  }

  private appendedStream({ attributes }: Element, what: string): Stream {
    if (!this.appended) throw truncated('it has no appended data');
    if (!/^\d+$/.test(attributes.offset ?? '')) throw damaged(`${what} has no offset`);
    const start = Number(attributes.offset);
    const part = this.appended.subarray(start, this.ends.get(start));
    this.packed(part.length, 'The appended data');
    if (this.isBase64) return base64Stream(part, what);
    const cursor = new Cursor(part);
    return (length) => cursor.take(length, what);
  }

  private bytesOf(stream: Stream, size: number, what: string): Uint8Array {
    const { compressor, header_type: header } = this.root.attributes;
    const wordType = header === 'UInt64' ? 'u8' : 'u4';
    const words = (count: number) => samplesOf(stream(count * sizeOf(wordType)), wordType, this.little);
    const checkDeclared = (declared: number) => {
      if (declared !== size) throw damaged(`${what} declares ${declared} bytes, but its extent and type need ${size}`);
    };
    if (!compressor) {
      checkDeclared(words(1)[0]);
      return stream(size);
    }
    if (compressor !== 'vtkZLibDataCompressor') {
      const name = /^vtk(\w{1,20})DataCompressor$/.exec(compressor)?.[1] ?? quote(compressor);
      throw new InputError(`The file is compressed with ${name}: save it with zlib or without compression`);
    }
    const [blocks, blockSize, remainder] = words(3);
    checkDeclared((blocks - 1) * blockSize + (remainder || blockSize));
    if (remainder > blockSize) throw damaged(`the last block of ${what} is larger than the others`);
    this.unpacked(blocks * Math.max(0, BLOCK_COST - blockSize), `With the blocks of ${what}, the file`);
    const bytes = new Uint8Array(size);
    words(blocks).forEach((length, k) => {
      const start = k * blockSize;
      bytes.set(inflate(stream(length), Math.min(blockSize, size - start), what), start);
    });
    return bytes;
  }
}
