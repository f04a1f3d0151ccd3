// What is too large for an address or must outlast it: imported media and bases, and named experiments, in IndexedDB.
import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { messageOf } from '../../core/shared/errors.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { GivenBasis } from './fragment.ts';

const KEPT_PARTS = 16;
const PART = 'medium ';

let store: UseStore | undefined;

/** Rejects with a sentence that says whether storage is full or blocked. */
export async function withDatabase<Result>(work: (store: UseStore) => Promise<Result>): Promise<Result> {
  try {
    return await work((store ??= createStore('schwarz-lab', 'work')));
  } catch (cause) {
    store = undefined;
    const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError';
    throw new Error(`This browser’s storage is ${isFull ? 'full' : `blocked (${messageOf(cause)})`}.`, { cause });
  }
}

type Part = Setup['medium'] | GivenBasis;

/** A typed array is stored in one piece, and a list value by value. Parsing a Setup turns it back. */
export function storable(part: Part): object {
  if (part.kind !== 'values') return part;
  const { values, vertical } = part;
  return { ...part, values: new Float64Array(values), ...(vertical && { vertical: new Float64Array(vertical) }) };
}

/** Keys sort by age. The oldest parts make room. */
export const keepPart = (key: string, part: Part) =>
  withDatabase(async (work) => {
    const parts = (await keys<string>(work)).filter((each) => each.startsWith(PART));
    await delMany(parts.slice(0, 1 - KEPT_PARTS), work);
    await set(PART + key, storable(part), work);
  });

export const keptPart = (key: string) => withDatabase((work) => get<object>(PART + key, work));
