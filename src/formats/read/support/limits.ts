import { InputError } from '../../../core/shared/errors.ts';

/** The most that a file may hold, on disk and again once it is unpacked. */
export const MAX_BYTES = 200 * 2 ** 20;
/** The most variables in a file, and the most pages in an image. */
export const MAX_PARTS = 10_000;

/** Call this with a declared size before allocating for it, and with a file's size before loading it. */
export function checkSize(bytes: number, what = 'The file'): void {
  if (!(bytes <= MAX_BYTES)) throw new InputError(`${what} is too large: the limit is 200 MB`);
}

/** Counts what the parts of one file unpack to, so that many small parts cannot pass the limit together. */
export type Budget = (bytes: number, what: string) => void;

export function createBudget(): Budget {
  let spent = 0;
  return (bytes, what) => checkSize((spent += bytes), what);
}

export const truncated = (detail: string) => new InputError(`The file is truncated: ${detail}`);
export const damaged = (detail: string) => new InputError(`The file is damaged: ${detail}`);

/** Refuses a file that holds another number of values than it declares. */
export function checkCount(found: number, declared: number, where: string): void {
  if (found < declared) throw truncated(`${where} declares ${declared} values, but there are ${found}`);
  if (found > declared) throw new InputError(`There are ${found} values, but ${where} declares ${declared}`);
}
