// How a medium of given values travels between threads; both sides import this. Posted as a list, a million values
// would hold up the page for 100 ms in every call. They are packed once, into shared memory where the page may have it.
import { transferHandlers } from 'comlink';
import { LONG_LIST } from '../../experiment/setup/fingerprint.ts';

/** WebKitGTK isolates a page and still withholds shared memory. */
export const canShareMemory = () => crossOriginIsolated && typeof SharedArrayBuffer !== 'undefined';

interface Packed {
  id: number;
  numbers: Float64Array;
}

/** A Setup or a part of one, or a request or a reply that holds one. */
interface Message<Values> {
  medium?: { values?: Values };
  setup?: Message<Values>;
}

const packs = new WeakMap<number[], Packed>();
let latest: { id: number; list: number[] } | undefined;

function pack(list: number[]): Packed {
  let packed = packs.get(list);
  if (!packed) {
    const Memory = canShareMemory() ? SharedArrayBuffer : ArrayBuffer;
    packed = { id: Math.random(), numbers: new Float64Array(new Memory(8 * list.length)) };
    packed.numbers.set(list);
    packs.set(list, packed);
  }
  return packed;
}

/** Several times faster than `Array.from`. */
export function listOf(numbers: ArrayLike<number>): number[] {
  const list = Array<number>(numbers.length);
  for (let k = 0; k < list.length; k++) list[k] = numbers[k];
  return list;
}

/** The same values give the same list again, and are passed on without another copy. */
function unpack(packed: Packed): number[] {
  if (latest?.id !== packed.id) {
    latest = { id: packed.id, list: listOf(packed.numbers) };
    packs.set(latest.list, packed);
  }
  return latest.list;
}

function converted<From, To>({ setup, medium, ...rest }: Message<From>, convert: (values: From) => To): Message<To> {
  return setup
    ? { ...rest, setup: converted(setup, convert) }
    : { ...rest, medium: { ...medium, values: convert(medium!.values!) } };
}

function hasLongList(message?: Message<number[]> | null): boolean {
  return ((message?.setup ?? message)?.medium?.values?.length ?? 0) >= LONG_LIST;
}

transferHandlers.set('values', {
  canHandle: (message): message is Message<number[]> => hasLongList(message as Message<number[]>),
  serialize: (message) => [converted(message as Message<number[]>, pack), []],
  deserialize: (message) => converted(message as Message<Packed>, unpack),
});
