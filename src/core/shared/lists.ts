// Long lists of numbers in a Setup.
import { z } from 'zod';

/** Several times faster than `Array.from`. */
export function listOf(numbers: ArrayLike<number>): number[] {
  const list = Array<number>(numbers.length);
  for (let k = 0; k < list.length; k++) list[k] = numbers[k];
  return list;
}

/**
 * One pass and one complaint, where a schema for each of a million entries would give a million. A typed array is
 * taken too. A plain list keeps its identity, by which caches know it.
 */
export function numberList(entries: { min: number; max: number; integer?: boolean }, words: string) {
  const { min, max, integer } = entries;
  return z.custom<ArrayLike<number>>().transform((given: unknown, context): number[] => {
    const list: unknown = ArrayBuffer.isView(given) && 'length' in given ? listOf(given as Float64Array) : given;
    if (!Array.isArray(list)) {
      context.addIssue({ code: 'custom', message: 'must be a list of numbers' });
      return z.NEVER;
    }
    // A callback would box each number.
    let at = 0;
    while (at < list.length && typeof list[at] === 'number' && list[at] >= min && list[at] <= max) {
      if (integer && !Number.isInteger(list[at])) break;
      at++;
    }
    if (at < list.length) context.addIssue({ code: 'custom', path: [at], message: `must be ${words}` });
    return list as number[];
  });
}
