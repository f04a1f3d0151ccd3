// The superblock of an HDF5 file, and reading the structures that it leads to within bounds on place and work.
import { InputError } from '../../../../core/shared/errors.ts';
import { startsWith, take, unsignedAt } from '../binary.ts';
import { createBudget, damaged, truncated } from '../limits.ts';

/** Structures may point at each other in a circle, so the fields that one file may have read are counted. */
const MOST_STEPS = 3e7;
const STEPS_A_CURSOR = 10;
/** What is kept in memory or unpacked counts for more than what is only read. */
const STEPS_A_PART = 100;

/** The address of something that was never written. */
export const NOWHERE = Infinity;

/** A part of HDF5 that is not read. The array that uses it is skipped, and the message says why. */
export class Unsupported extends InputError {}

export class Hdf5File {
  /** From the superblock on, which is where addresses count from. */
  readonly bytes: Uint8Array;
  readonly addressSize: number;
  readonly lengthSize: number;
  readonly root: number;
  readonly spend = createBudget();
  /** The objects of each global heap that has been met, by its address and their index. */
  readonly heaps = new Map<number, Map<number, Cursor>>();
  private stepsLeft = MOST_STEPS;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    const head = take(bytes, 0, 16, 'the superblock');
    const version = head[8];
    if (version > 3) throw new InputError(`Version ${version} of HDF5's superblock is not supported`);
    [this.addressSize, this.lengthSize] = head.subarray(version < 2 ? 13 : 9);
    if (![this.addressSize, this.lengthSize].every((size) => [2, 4, 8].includes(size)))
      throw damaged('its addresses have an impossible size');
    const start = [24, 28, 12, 12][version];
    const address = (k: number) =>
      unsignedAt(bytes, start + k * this.addressSize, this.addressSize, true, 'the superblock');
    const size = address(2) - address(0);
    if (size > bytes.length) throw truncated(`it lacks the last ${size - bytes.length} of its bytes`);
    this.root = address(version < 2 ? 5 : 3);
  }

  step(count = STEPS_A_PART): void {
    if ((this.stepsLeft -= count) < 0) throw damaged('its parts point at each other in a circle, or are too many');
  }

  /** The structure at an address, after its signature if it has one. */
  at(address: number, signature = ''): Cursor {
    const cursor = new Cursor(this, this.bytes.subarray(address));
    if (!startsWith(cursor.take(signature.length), signature)) throw damaged('a part is not where its address points');
    return cursor;
  }
}

export class Cursor {
  readonly file: Hdf5File;
  readonly bytes: Uint8Array;
  position = 0;

  constructor(file: Hdf5File, bytes: Uint8Array) {
    file.step(STEPS_A_CURSOR);
    this.file = file;
    this.bytes = bytes;
  }

  get left(): number {
    return this.bytes.length - this.position;
  }

  skip(length: number): this {
    this.file.step(1);
    if (!(length >= 0 && length <= this.left)) throw damaged('a part runs beyond its bounds');
    this.position += length;
    return this;
  }

  take(length: number): Uint8Array {
    return this.skip(length).bytes.subarray(this.position - length, this.position);
  }

  /** The next bytes, to be read on their own. */
  part(length = this.left): Cursor {
    return new Cursor(this.file, this.take(length));
  }

  /** The same bytes from their start. */
  again(): Cursor {
    return new Cursor(this.file, this.bytes);
  }

  unsigned(size: number): number {
    if (size > 8) throw damaged('a number has an impossible size');
    this.skip(size);
    let number = 0;
    for (let k = 1; k <= size; k++) number = 256 * number + this.bytes[this.position - k];
    return number;
  }

  list(count: number, size: number): number[] {
    return Array.from({ length: count }, () => this.unsigned(size));
  }

  length(): number {
    return this.unsigned(this.file.lengthSize);
  }

  address(): number {
    const address = this.unsigned(this.file.addressSize);
    return address >= 256 ** this.file.addressSize - 1 ? NOWHERE : address;
  }

  /** Up to the first zero, and no longer than a name needs to be. */
  text(length = this.left): string {
    const bytes = this.take(length).subarray(0, 256);
    return new TextDecoder().decode(bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : undefined));
  }
}
