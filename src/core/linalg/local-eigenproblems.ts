import type { Eigenpairs } from '../generated/kernels.ts';
import type { Arena } from '../runtime/arena.ts';
import { OutOfMemory } from '../shared/errors.ts';
import { rangeOf } from '../shared/range.ts';
import type { Steps } from '../shared/steps.ts';
import type { Csr } from './sparse.ts';

export type { Eigenpairs };

const ROWS_PER_PAUSE = 1 << 14;
const even = (count: number) => count + (count & 1);

/**
 * For each diagonal block of K, the pairs of K v = λ W K W v with λ below the threshold, ascending; the vectors are W v.
 * K's rows are sorted, and the blocks should be banded.
 */
export function* lowEigenpairs(
  arena: Arena,
  K: Csr,
  blocks: { blockStarts: Int32Array; weights: Float64Array },
  threshold: number,
): Steps<Eigenpairs> {
  const { kernels, threads } = arena;
  const { blockStarts } = blocks;
  const count = blockStarts.length - 1;
  let longest = 2;
  let envelope = 2;
  for (let block = 0; block < count; block++) {
    let entries = 0;
    for (let row = blockStarts[block]; row < blockStarts[block + 1]; row++)
      entries += row + 1 - K.indices[K.starts[row]];
    longest = Math.max(longest, even(blockStarts[block + 1] - blockStarts[block]));
    envelope = Math.max(envelope, even(entries));
  }
  const scratch = arena.child();
  const withRoomFor = (steps: number) => ({
    ...blocks,
    longest,
    envelope,
    steps,
    integers: scratch.i32(threads * longest),
    numbers: scratch.uncleared.f64(threads * (envelope + (steps + 4) * (longest + steps))),
  });

  const starts = arena.i32(count + 1);
  kernels.countEigenvalues(count, 1, K, withRoomFor(0), threshold, starts.subarray(1));
  const most = rangeOf(starts).max;
  const vectorStarts = arena.i32From(starts.map((pairs, k) => pairs && pairs * (blockStarts[k] - blockStarts[k - 1])));
  const total = kernels.accumulate(starts, count);
  const numbers = kernels.accumulate(vectorStarts, count);
  if (numbers >= 2 ** 28) throw new OutOfMemory(`this threshold asks for ${total} local eigenvectors`);
  const found = { values: arena.f64(total), residuals: arena.f64(total), vectors: arena.uncleared.f64(numbers) };
  const pairs = { starts, vectorStarts, ...found };

  const pencils = withRoomFor(Math.min(longest, even(80 + 8 * most)));
  const chunk = Math.max(threads, Math.ceil(ROWS_PER_PAUSE / longest));
  for (let first = 0; first < count; first += chunk) {
    yield { fraction: first / count };
    kernels.findEigenpairs(Math.min(chunk, count - first), 1, first, K, pencils, threshold, pairs);
  }
  scratch.release();
  return pairs;
}
