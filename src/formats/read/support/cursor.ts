// Walking through a file that mixes text with binary data, so that it cannot be decoded as a whole.
import { InputError } from '../../../core/shared/errors.ts';
import { ascii, startsWith, take } from './binary.ts';
import { checkCount, checkSize, truncated } from './limits.ts';
import { parseWithComma } from './numbers.ts';
import { decodeText, quote } from './text.ts';

const HEAD = 4096;
const WINDOW = 2 ** 16;
/** Longer words and lines are cut short. */
const LONGEST = 1024;
const LF = 10;
const CR = 13;
const SPACE = 32;

const withoutMark = (bytes: Uint8Array) => (startsWith(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes);
const narrowHead = (bytes: Uint8Array) => ascii(withoutMark(bytes).subarray(0, HEAD));

/** The start of a file as text, or nothing if it is not text. */
export function textHead(bytes: Uint8Array): string {
  try {
    return decodeText(bytes.subarray(0, HEAD));
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

/** The bytes are tried first, since binary data after a short header can pass for UTF-16. */
export const hasSignature = (bytes: Uint8Array, signature: RegExp): boolean =>
  signature.test(narrowHead(bytes)) || signature.test(textHead(bytes));

/** A file that has the signature, with one byte for each ASCII character and no byte-order mark. */
export const narrowed = (bytes: Uint8Array, signature: RegExp): Uint8Array =>
  signature.test(narrowHead(bytes)) ? withoutMark(bytes) : new TextEncoder().encode(decodeText(bytes));

/** As `parseWithComma`, and also the ways in which Microsoft's C library prints NaN and infinity. */
export const parsePrinted = (word: string): number | undefined =>
  parseWithComma(word) ?? (/^[-+]?(nan\(\w*\)|1\.#(ind|inf|[qs]nan)\d*(e\+0+)?)$/i.test(word) ? NaN : undefined);

/** Refuses text that ends in a bare sign or point, or an unfinished exponent. */
export function checkLastNumber(text: string): void {
  if (/([\d.][de][-+]?|[\s,;]([-+]\.?|\.))$/i.test(text.slice(-4))) throw truncated('it ends within a number');
}

export class Cursor {
  at = 0;
  readonly bytes: Uint8Array;
  /** Decoding each word on its own is several times slower. */
  private window = '';
  private windowStart = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Moves to the next word, and tells whether there is one. */
  hasMore(): boolean {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at < this.bytes.length;
  }

  /** Empty at the end of the file. */
  word(): string {
    this.hasMore();
    const start = this.at;
    while (this.at < this.bytes.length && this.bytes[this.at] > SPACE) this.at++;
    const end = Math.min(this.at, start + LONGEST);
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = ascii(this.bytes.subarray(start, start + WINDOW));
      this.windowStart = start;
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  /** A word that may hold more than ASCII. */
  name(): string {
    this.hasMore();
    const start = this.at;
    const { length } = this.word();
    return new TextDecoder().decode(this.bytes.subarray(start, start + length));
  }

  /** The rest of the line, trimmed. Binary data starts right after its end. */
  line(): string {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    const text = new TextDecoder().decode(bytes.subarray(start, Math.min(this.at, start + LONGEST)));
    if (bytes[this.at] === CR && bytes[this.at + 1] === CR && bytes[this.at + 2] === LF) this.at++;
    if (bytes[this.at] === CR && bytes[this.at + 1] === LF) this.at++;
    if (this.at < bytes.length) this.at++;
    return text.trim();
  }

  /** Passes the next word if it is this keyword, in either case. */
  accept(keyword: string): boolean {
    const start = this.at;
    if (this.word().toUpperCase() === keyword) return true;
    this.at = start;
    return false;
  }

  take(length: number, what: string): Uint8Array {
    const part = take(this.bytes, this.at, length, what);
    this.at += length;
    return part;
  }

  /** The next `count` words as numbers. */
  numbers(count: number, what: string): Float64Array {
    // A number and its separator take two bytes, so a false count cannot claim much memory.
    const room = Math.min(count, Math.ceil((this.bytes.length - this.at) / 2));
    checkSize(8 * room, `At 8 bytes a value, ${what}`);
    const values = new Float64Array(room);
    for (let k = 0; k < count; k++) {
      const word = this.word();
      const value = parsePrinted(word);
      if (value !== undefined) values[k] = value;
      else if (!this.hasMore()) throw truncated(`${what} should have ${count} values, but has ${k}`);
      else throw new InputError(`${quote(word)} is not a number: it is value ${k + 1} of ${count} in ${what}`);
    }
    return values;
  }

  /** The rest of the file, which must be `count` numbers. */
  lastNumbers(count: number, what: string): Float64Array {
    const values = this.numbers(count, what);
    checkCount(count + this.countWords(), count, what);
    return values;
  }

  countWords(): number {
    let count = 0;
    while (this.word()) count++;
    return count;
  }
}
