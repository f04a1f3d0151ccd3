// What is too large for an address or must outlast it: imported media and named experiments, in IndexedDB.
import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { messageOf } from '../../core/shared/errors.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { listOf } from '../messaging/posting.ts';

const KEPT_MEDIA = 12;
const MEDIUM = 'medium ';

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

/** A typed array is stored in one piece, and a list value by value. */
export const storable = (medium: Setup['medium']) =>
  medium.kind === 'values' ? { ...medium, values: new Float64Array(medium.values) } : medium;

export const restored = (medium: Setup['medium']): Setup['medium'] =>
  medium.kind === 'values' ? { ...medium, values: listOf(medium.values) } : medium;

/** Keys sort by age. The oldest media make room. */
export const keepMedium = (key: string, { medium }: Setup) =>
  withDatabase(async (work) => {
    const media = (await keys<string>(work)).filter((each) => each.startsWith(MEDIUM));
    await delMany(media.slice(0, 1 - KEPT_MEDIA), work);
    await set(MEDIUM + key, storable(medium), work);
  });

export async function keptMedium(key: string): Promise<Setup['medium'] | undefined> {
  const medium = await withDatabase((work) => get<Setup['medium']>(MEDIUM + key, work));
  return medium && restored(medium);
}
