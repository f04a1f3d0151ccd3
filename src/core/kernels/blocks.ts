// Many small sparse systems at once. Blocks of one pattern are interleaved across SIMD lanes, two or four to a batch.
// A factor lists, for each column, the reciprocal pivot and then the entries of L, each as one number a lane.
import { F64s, I32s } from './support/arrays';
import { BlockPlan } from './support/block-plan';
import { Csr } from './support/records';
import { subtractProduct } from './support/simd';

/** linalg/block-batches.ts writes these. */
@unmanaged
class Batch {
  plan!: BlockPlan;
  factor!: F64s;
  lanes!: i32;
  /** Lanes beyond this repeat an earlier block, and their results are not used. */
  used!: i32;
  @inline base(lane: i32): i32 {
    return changetype<I32s>(this)[4 + lane];
  }
}

function batchAt(batches: I32s, index: i32): Batch {
  return changetype<Batch>(batches.from(8 * index));
}

// The type parameter only selects the width at compile time: sizeof<i16>() = 2 lanes, sizeof<i32>() = 4 lanes.

function factorBatch<Lanes>(batch: Batch, A: Csr, scratch: F64s): void {
  const lanes = <i32>sizeof<Lanes>();
  const plan = batch.plan;
  const starts = plan.starts;
  const rows = plan.rows;
  const column = scratch;
  const pivots = column.from(lanes * plan.size);
  const factor = plan.hidden ? pivots.from(lanes * plan.size) : batch.factor;
  for (let i = 0; i < lanes * plan.size; i++) column[i] = 0;

  for (let j = 0; j < plan.size; j++) {
    const entries = plan.entries;
    for (let lane = 0; lane < lanes; lane++) {
      const values = A.values.from(A.starts[batch.base(lane) + plan.matrixRows[j]]);
      for (let at = 3 * plan.entryStarts[j], end = 3 * plan.entryStarts[j + 1]; at < end; at += 3) {
        column[lanes * entries[at] + lane] = <f64>entries[at + 2] * values[entries[at + 1]];
      }
      pivots[lanes * j + lane] = column[lanes * j + lane];
    }
    for (let update = plan.updateStarts[j]; update < plan.updateStarts[j + 1]; update++) {
      const k = plan.updates[2 * update];
      const first = plan.updates[2 * update + 1];
      const source = factor.from(lanes * (k + 1));
      const low = f64x2.mul(source.pair(lanes * first), pivots.pair(lanes * k));
      const high = lanes === 4 ? f64x2.mul(source.pair(4 * first + 2), pivots.pair(4 * k + 2)) : low;
      for (let at = first, end = starts[k + 1]; at < end; at++) {
        const target = column.from(lanes * rows[at]);
        target.setPair(0, subtractProduct(target.pair(0), low, source.pair(lanes * at)));
        if (lanes === 4) target.setPair(2, subtractProduct(target.pair(2), high, source.pair(4 * at + 2)));
      }
    }
    for (let lane = 0; lane < lanes; lane += 2) {
      // Where rounding has wiped out a pivot, its unknown is dropped, so that the errors do not grow.
      const pivot = column.pair(lanes * j + lane);
      const isSound = f64x2.gt(pivot, f64x2.mul(pivots.pair(lanes * j + lane), f64x2.splat(f64.EPSILON)));
      const reciprocal = v128.and(f64x2.div(f64x2.splat(1), pivot), isSound);
      pivots.setPair(lanes * j + lane, pivot);
      factor.setPair(lanes * (starts[j] + j) + lane, reciprocal);
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        factor.setPair(lanes * (at + j + 1) + lane, f64x2.mul(column.pair(lanes * rows[at] + lane), reciprocal));
        column.setPair(lanes * rows[at] + lane, f64x2.splat(0));
      }
    }
  }
  if (!plan.hidden) return;
  const skipped = lanes * (starts[plan.hidden] + plan.hidden);
  const kept = lanes * (starts[plan.size] + plan.size) - skipped;
  memory.copy(changetype<usize>(batch.factor), changetype<usize>(factor.from(skipped)), (<usize>kept) << 3);
}

function solveBatch<Lanes>(batch: Batch, upcoming: F64s, r: F64s, scale: f64, z: F64s, x: F64s): void {
  const lanes = <i32>sizeof<Lanes>();
  const plan = batch.plan;
  const size = plan.size;
  const hidden = plan.hidden;
  const starts = plan.starts;
  const rows = plan.rows;
  const ports = plan.ports;

  const r0 = r.from(batch.base(0)), r1 = r.from(batch.base(1)), r2 = r.from(batch.base(2)), r3 = r.from(batch.base(3)); // prettier-ignore
  for (let j = hidden; j < size; j++) {
    const port = ports[j];
    x.setPair(lanes * j, f64x2(r0[port], r1[port]));
    if (lanes === 4) x.setPair(4 * j + 2, f64x2(r2[port], r3[port]));
  }

  let entry = batch.factor;
  let at = starts[hidden];
  for (let j = hidden; j < size; j++) {
    const own = x.from(lanes * j);
    const low = own.pair(0);
    const high = lanes === 4 ? own.pair(2) : low;
    own.setPair(0, f64x2.mul(low, entry.pair(0)));
    if (lanes === 4) own.setPair(2, f64x2.mul(high, entry.pair(2)));
    entry = entry.from(lanes);
    for (const end = starts[j + 1]; at < end; at++, entry = entry.from(lanes)) {
      const target = x.from(lanes * rows[at]);
      target.setPair(0, subtractProduct(target.pair(0), low, entry.pair(0)));
      if (lanes === 4) target.setPair(2, subtractProduct(target.pair(2), high, entry.pair(2)));
    }
  }

  // WebAssembly has no prefetch, so the upcoming factor is read while this one is in the cache and memory would be idle.
  let ahead = changetype<usize>(upcoming);
  let touched = 0;
  for (let j = size - 1; j >= hidden; j--, entry = entry.from(-lanes)) {
    const own = x.from(lanes * j);
    let low = own.pair(0);
    let high = lanes === 4 ? own.pair(2) : low;
    ahead += 8 * lanes;
    for (const first = starts[j]; at > first;) {
      touched |= load<i32>(ahead);
      ahead += 8 * lanes;
      entry = entry.from(-lanes);
      const source = x.from(lanes * rows[--at]);
      low = subtractProduct(low, source.pair(0), entry.pair(0));
      if (lanes === 4) high = subtractProduct(high, source.pair(2), entry.pair(2));
    }
    own.setPair(0, low);
    if (lanes === 4) own.setPair(2, high);
  }

  x[lanes * size] = touched;

  for (let lane = 0; lane < batch.used; lane++) {
    const out = z.from(batch.base(lane));
    const solution = x.from(lane);
    for (let j = hidden; j < size; j++) out[ports[j]] += scale * solution[lanes * j];
  }
}

export function factorBlocks(from: i32, to: i32, thread: i32, batches: I32s, A: Csr, scratch: F64s, share: i32): void {
  for (let index = from; index < to; index++) {
    const batch = batchAt(batches, index);
    if (batch.lanes === 4) factorBatch<i32>(batch, A, scratch.from(thread * share));
    else factorBatch<i16>(batch, A, scratch.from(thread * share));
  }
}

/** z += scale Σ Rᵀ A⁻¹ R r over every second stripe from `parity` on. Those stripes write to separate parts of z. */
export function solveBlocks(
  from: i32,
  to: i32,
  thread: i32,
  batches: I32s,
  stripeStarts: I32s,
  parity: i32,
  r: F64s,
  scale: f64,
  z: F64s,
  scratch: F64s,
  share: i32,
): void {
  for (let stripe = 2 * from + parity; stripe < 2 * to; stripe += 2) {
    for (let index = stripeStarts[stripe]; index < stripeStarts[stripe + 1]; index++) {
      const batch = batchAt(batches, index);
      const next = batchAt(batches, min(index + 1, stripeStarts[stripe + 1] - 1));
      const upcoming = next.plan === batch.plan && next.lanes === batch.lanes ? next.factor : batch.factor;
      if (batch.lanes === 4) solveBatch<i32>(batch, upcoming, r, scale, z, scratch.from(thread * share));
      else solveBatch<i16>(batch, upcoming, r, scale, z, scratch.from(thread * share));
    }
  }
}
