import { InputError } from '../../core/shared/errors.ts';

/** What a link may hold. These bound the time and memory that reading one can take. */
export const LINK_LIMITS = {
  characters: 2_000_000,
  'bytes of settings': 1_000_000,
  'painted points': 500_000,
  'values of α': 2 ** 21,
};

export function checkLimit(what: keyof typeof LINK_LIMITS, count: number): void {
  if (count <= LINK_LIMITS[what]) return;
  const limit = LINK_LIMITS[what].toLocaleString('en-GB');
  throw new InputError(`Too large for a link, which holds at most ${limit} ${what}. Use a setup file instead`);
}
