// V8 posts a list that may have holes key by key, which for a million values holds up the page on every solve.
// Lists from a worker, from storage or from `Array.from` are of that kind; one built by `push` is not.
import type { Setup } from '../../experiment/setup.ts';

const denseCopies = new WeakMap<number[], number[]>();

/** The same medium, quick to post. A list is copied once, and then keeps its identity. */
export function withDenseValues<Holder extends Pick<Setup, 'medium'>>(holder: Holder): Holder {
  const { medium } = holder;
  if (medium.kind !== 'values') return holder;
  let values = denseCopies.get(medium.values);
  if (!values) {
    values = [];
    for (let k = 0; k < medium.values.length; k++) values.push(medium.values[k]);
    denseCopies.set(medium.values, values).set(values, values);
  }
  return { ...holder, medium: { ...medium, values } };
}
