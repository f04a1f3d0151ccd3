// How given values, of a medium or a basis, travel between threads; both sides import this. Posted as a list, a million values
// would hold up the page for 100 ms in every call. They are packed once, into shared memory where the page may have it.
import { transferHandlers } from 'comlink';
import { listOf } from '../../core/shared/lists.ts';
import { isRecord } from '../../experiment/link/json.ts';
import { LONG_LIST } from '../../experiment/setup/fingerprint.ts';
import { LIMITS } from '../../experiment/setup/setup.ts';

/** WebKitGTK isolates a page and still withholds shared memory. */
export const canShareMemory = () => crossOriginIsolated && typeof SharedArrayBuffer !== 'undefined';

interface Packed {
  id: number;
  numbers: Float64Array;
}

/** The keys that lead from a request, a reply or a Setup to its long lists, and the keys of those. */
const HOLDERS = ['setup', 'medium', 'solvers', 'coarseSpace', 'basis'];
const LISTS = ['values', 'vertical', 'starts', 'indices'];

const packs = new WeakMap<number[], Packed>();
/** The lists of the latest message that had any, by id. */
let latest = new Map<number, number[]>();

function pack(list: number[]): Packed {
  let known = packs.get(list);
  if (!known) {
    const Memory = canShareMemory() ? SharedArrayBuffer : ArrayBuffer;
    known = { id: Math.random(), numbers: new Float64Array(new Memory(8 * list.length)) };
    known.numbers.set(list);
    packs.set(list, known);
  }
  return known;
}

/** The message with each of its lists converted. Whatever holds no list that changes is passed on as it is. */
function converted(part: unknown, convert: (list: unknown) => unknown): unknown {
  if (Array.isArray(part)) {
    const members = part.length <= LIMITS.solvers ? part.map((member) => converted(member, convert)) : part;
    return members === part || members.every((member, k) => member === part[k]) ? part : members;
  }
  if (!isRecord(part)) return part;
  const changes = [...HOLDERS, ...LISTS].flatMap((key) => {
    const value = LISTS.includes(key) ? convert(part[key]) : converted(part[key], convert);
    return Object.is(value, part[key]) ? [] : [[key, value]];
  });
  return changes.length > 0 ? { ...part, ...Object.fromEntries(changes) } : part;
}

const packed = (message: unknown) =>
  converted(message, (list) => (Array.isArray(list) && list.length >= LONG_LIST ? pack(list) : list));

/** The same values give the same list again, and are passed on without another copy. */
function unpacked(message: unknown): unknown {
  const earlier = latest;
  latest = new Map();
  return converted(message, (given) => {
    if (!isRecord(given) || !('numbers' in given)) return given;
    const { id, numbers } = given as unknown as Packed;
    const list = earlier.get(id) ?? listOf(numbers);
    latest.set(id, list);
    packs.set(list, { id, numbers });
    return list;
  });
}

transferHandlers.set('values', {
  canHandle: (message): message is unknown => !Object.is(packed(message), message),
  serialize: (message) => [packed(message), []],
  deserialize: unpacked,
});
