// Numbers in text, as programs and spreadsheets write them.
import { InputError } from '../../../core/shared/errors.ts';
import { quote } from './text.ts';

const MISSING = /^([-+]?(nan|inf|infinity)|n\/?a|#n\/a|null|none)$/i;
/** Fortran writes 1.5D+03, and drops the letter from an exponent of three digits. */
const FORTRAN = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[de]([-+]?\d+)|([-+]\d{3}))?$/i;
const LONGEST_NUMBER = 400;

/** NaN for a word that marks a missing value, and undefined for anything else that is not a number. */
export function parseNumber(word: string): number | undefined {
  const value = Number(word);
  // JavaScript also accepts an empty string, 0x10, 0o7 and 0b1.
  if (Number.isFinite(value) && word !== '' && !(word[0] === '0' && /^0[xob]/i.test(word))) return value;
  if (word.length > LONGEST_NUMBER) return undefined;
  if (MISSING.test(word)) return NaN;
  const parts = FORTRAN.exec(word.replaceAll('−', '-'));
  if (!parts || (parts[3] && !parts[1].includes('.'))) return undefined;
  return Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`);
}

/** For formats that never group thousands, where a comma within a number can only be the decimal mark. */
export const parseWithComma = (word: string) => parseNumber(word.replace(',', '.'));

export const notANumber = (word: string, line: number) =>
  new InputError(`Line ${line}: ${quote(word)} is not a number`);

/** A list of doubles that grows. */
export class NumberList {
  length = 0;
  private store = new Float64Array(64);

  push(value: number, times = 1): void {
    if (this.length + times > this.store.length) {
      const larger = new Float64Array(Math.max(2 * this.store.length, this.length + times));
      larger.set(this.store);
      this.store = larger;
    }
    if (times === 1) this.store[this.length] = value;
    else this.store.fill(value, this.length, this.length + times);
    this.length += times;
  }

  get values(): Float64Array {
    return this.store.subarray(0, this.length);
  }
}
