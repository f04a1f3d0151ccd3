// Fax coding of images with one bit a pixel (ITU-T T.4 and T.6). UTIF 4.1, the library that has it, misreads some rows
// of CCITT RLE, reads a damaged strip as blank rows without an error, and lets a row grow without a bound.
import { checkSize, damaged, truncated } from '../limits.ts';
import { HORIZONTAL, MODES, PASS, RUNS } from './fax-codes.ts';

export type FaxCoding = 'runs' | 'group 3' | 'group 3, 2D' | 'group 4';

const LONGEST_WORD = 13;
/** An end of line is at least this many zeros, and a one. */
const END_OF_LINE = 11;

const undecodable = () => damaged('the fax coding of a strip cannot be unpacked');

class Bits {
  private at = 0;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  next(): number {
    if (this.at >= 8 * this.bytes.length) throw truncated('a strip ends early');
    return (this.bytes[this.at >> 3] >> (7 - (this.at++ & 7))) & 1;
  }

  decode(meanings: Map<number, number>): number {
    for (let word = 1, length = 0; length < LONGEST_WORD; length++) {
      word = 2 * word + this.next();
      const meaning = meanings.get(word);
      if (meaning !== undefined) return meaning;
    }
    throw undecodable();
  }

  run(colour: number): number {
    for (let total = 0; ;) {
      const part = this.decode(RUNS[colour]);
      total += part;
      if (part < 64) return total;
    }
  }

  skipToByte(): void {
    this.at = 8 * Math.ceil(this.at / 8);
  }

  skipEndOfLine(): void {
    const start = this.at;
    let zeros = 0;
    while (this.next() === 0) zeros++;
    if (zeros < END_OF_LINE) this.at = start;
  }
}

/** The places in a row where the colour changes, starting from white. */
class Row {
  count = 0;
  readonly width: number;
  private readonly changes: Int32Array;

  constructor(width: number, mostChanges: number) {
    this.width = width;
    this.changes = new Int32Array(mostChanges);
  }

  change(index: number): number {
    return index < this.count ? this.changes[index] : this.width;
  }

  add(x: number): void {
    const last = this.count > 0 ? this.changes[this.count - 1] : -1;
    if (x > this.width || x < Math.max(last, 0)) throw undecodable();
    // An empty run takes back the change before it.
    if (x === last) this.count--;
    else this.changes[this.count++] = x;
  }

  paint(bytes: Uint8Array, start: number): void {
    for (let k = 0; k < this.count; k += 2) {
      for (let x = this.change(k), end = this.change(k + 1); x < end; x++) bytes[start + (x >> 3)] |= 128 >> (x & 7);
    }
  }
}

function readRuns(bits: Bits, row: Row): void {
  for (let x = 0; x < row.width;) {
    x += bits.run(row.count & 1);
    row.add(x);
  }
}

function readDifferences(bits: Bits, row: Row, above: Row): void {
  for (let x = -1, passed = 0; x < row.width;) {
    const colour = row.count & 1;
    while (above.change(passed) <= x) passed++;
    // The next change above that leaves the present colour.
    const next = passed + ((passed ^ colour) & 1);
    const mode = bits.decode(MODES);
    if (mode === PASS) {
      x = above.change(next + 1);
    } else if (mode === HORIZONTAL) {
      x = Math.max(x, 0) + bits.run(colour);
      row.add(x);
      x += bits.run(1 - colour);
      row.add(x);
    } else {
      if (above.change(next) + mode < x) throw undecodable();
      x = above.change(next) + mode;
      row.add(x);
    }
  }
}

/** Rows of bits, each padded to a whole byte, with 1 in the runs that the coding calls black. */
export function decodeFax(packed: Uint8Array, width: number, rows: number, coding: FaxCoding): Uint8Array {
  const rowBytes = Math.ceil(width / 8);
  const bytes = new Uint8Array(rows * rowBytes);
  const bits = new Bits(packed);
  // Each change takes at least one bit.
  const mostChanges = Math.min(width + 1, 8 * packed.length);
  checkSize(2 * mostChanges * Int32Array.BYTES_PER_ELEMENT, 'A row of the image');
  let row = new Row(width, mostChanges);
  let above = new Row(width, mostChanges);
  for (let y = 0; y < rows; y++) {
    if (coding === 'runs') bits.skipToByte();
    else if (coding !== 'group 4') bits.skipEndOfLine();
    const isRelative = coding === 'group 4' || (coding === 'group 3, 2D' && bits.next() === 0);
    row.count = 0;
    if (isRelative) readDifferences(bits, row, above);
    else readRuns(bits, row);
    row.paint(bytes, y * rowBytes);
    [row, above] = [above, row];
  }
  return bytes;
}
