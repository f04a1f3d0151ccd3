export const LONG_LIST = 6000;
const listIds = new WeakMap<object, number>();
let lists = 0;

/** JSON, but a long list of numbers, such as a medium's values, counts by its identity: edits never copy one. */
export const fingerprint = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) => {
    if (!Array.isArray(value) || value.length < LONG_LIST || typeof value[0] !== 'number') return value;
    if (!listIds.has(value)) listIds.set(value, lists++);
    return `list ${listIds.get(value)}`;
  });
