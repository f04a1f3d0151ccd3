// Solves with the factors of block-factors.ts.
import { F64s, I32s } from './support/arrays';
import { Batch, batchAt } from './support/block-plan';
import { Eight, Four, Lanes, Two, lanesOf } from './support/lanes';
import { denseAdd } from './support/simd';

/** x = the batch's entries of r. */
function gather<Width>(batch: Batch, bases: I32s, places: I32s, r: F64s, x: Lanes<Width>): void {
  const first = places.from(batch.plan.hidden);
  const end = places.from(batch.plan.size);
  for (let lane = 0; lane < batch.lanes; lane += 4) {
    const a = r.from(bases[batch.block(lane)]);
    const b = r.from(bases[batch.block(lane + 1)]);
    const c = r.from(bases[batch.block(lane + 2)]);
    const d = r.from(bases[batch.block(lane + 3)]);
    let target = lanesOf<Width>(x.at(batch.plan.hidden).numbers.from(lane));
    for (let next = first; next !== end; next = next.from(1), target = target.at(1)) {
      const place = next[0];
      target.setPair(0, f64x2(a[place], b[place]));
      target.setPair(2, f64x2(c[place], d[place]));
    }
  }
}

/** The batch's entries of z += scale x, block after block. Another order would round otherwise, and move long counts. */
function scatter<Width>(batch: Batch, bases: I32s, scale: f64, x: Lanes<Width>, z: F64s): void {
  const first = batch.plan.ports.from(batch.plan.hidden);
  const end = batch.plan.ports.from(batch.plan.size);
  for (let lane = 0; lane < batch.used; lane++) {
    const out = z.from(bases[batch.block(lane)]);
    let source = lanesOf<Width>(x.at(batch.plan.hidden).numbers.from(lane));
    for (let next = first; next !== end; next = next.from(1), source = source.at(1)) {
      out[next[0]] += scale * source.numbers[0];
    }
  }
}

/** x = (L D Lᵀ)⁻¹ x. */
function substitute<Width>(batch: Batch, x: Lanes<Width>): void {
  const plan = batch.plan;
  const rows = plan.rows;
  const first = plan.starts.from(plan.hidden);
  const last = plan.starts.from(plan.size);
  let entries = lanesOf<Width>(batch.factor);
  let own = x.at(plan.hidden);
  for (let start = first; start !== last; start = start.from(1), own = own.at(1)) {
    const reciprocal = entries;
    entries = x.subtractColumn(own, entries.at(1), rows.from(start[0]), rows.from(start[1]));
    own.setProduct(own, reciprocal);
  }
  for (let start = last; start !== first;) {
    start = start.from(-1);
    own = own.at(-1);
    entries = own.subtractDot(x, entries, rows.from(start[0]), rows.from(start[1])).at(-1);
  }
}

/** y = -S x. */
function negativeOuterProduct<Width>(batch: Batch, x: Lanes<Width>, y: Lanes<Width>): void {
  const plan = batch.plan;
  const starts = plan.outer.starts;
  const rows = plan.outer.rows;
  let entries = lanesOf<Width>(batch.factor).at(plan.keptEntries);
  for (let j = plan.hidden, size = plan.size; j < size; j++) y.at(j).clear();
  for (let j = plan.hidden, size = plan.size; j < size; j++) {
    const first = rows.from(starts[j]);
    const end = rows.from(starts[j + 1]);
    entries = y.subtractColumn(x.at(j), entries, first, end);
    y.at(j).subtractDot(x, entries, first, end);
  }
}

function addBatch<Width>(batch: Batch, bases: I32s, r: F64s, scale: f64, z: F64s, scratch: F64s): void {
  const plan = batch.plan;
  const x = lanesOf<Width>(scratch);
  if (!plan.hasOuter) {
    gather<Width>(batch, bases, plan.ports, r, x);
    substitute<Width>(batch, x);
    scatter<Width>(batch, bases, scale, x, z);
    return;
  }
  // S (u - H⁻¹ S u).
  const u = x.at(plan.size);
  gather<Width>(batch, bases, plan.ports, r, u);
  negativeOuterProduct<Width>(batch, u, x);
  substitute<Width>(batch, x);
  denseAdd(1, x.at(plan.hidden).numbers, u.at(plan.hidden).numbers, batch.lanes * (plan.size - plan.hidden));
  negativeOuterProduct<Width>(batch, u, x);
  scatter<Width>(batch, bases, -scale, x, z);
}

/** z += scale Σ Rᵀ A⁻¹ R r over every second stripe from `parity` on. Those stripes write to separate parts of z. */
export function solveBlocks(
  from: i32,
  to: i32,
  thread: i32,
  batches: I32s,
  stripeStarts: I32s,
  parity: i32,
  bases: I32s,
  r: F64s,
  scale: f64,
  z: F64s,
  scratch: F64s,
  share: i32,
): void {
  const x = scratch.from(thread * share);
  for (let stripe = 2 * from + parity; stripe < 2 * to; stripe += 2) {
    for (let index = stripeStarts[stripe]; index < stripeStarts[stripe + 1]; index++) {
      const batch = batchAt(batches, index);
      if (batch.lanes === 8) addBatch<Eight>(batch, bases, r, scale, z, x);
      else if (batch.lanes === 4) addBatch<Four>(batch, bases, r, scale, z, x);
      else addBatch<Two>(batch, bases, r, scale, z, x);
    }
  }
}

function solveInPlace<Width>(batch: Batch, starts: I32s, stacked: F64s, scratch: F64s): void {
  const order = batch.plan.order;
  const x = lanesOf<Width>(scratch);
  gather<Width>(batch, starts, order, stacked, x);
  substitute<Width>(batch, x);
  for (let lane = 0; lane < batch.used; lane++) {
    const out = stacked.from(starts[batch.block(lane)]);
    for (let j = 0, size = batch.plan.size; j < size; j++) out[order[j]] = x.at(j).numbers[lane];
  }
}

/** Replaces each block's own right-hand side, which begins at stacked[starts[block]], by its solution. */
export function solveStackedBlocks(
  from: i32,
  to: i32,
  thread: i32,
  batches: I32s,
  starts: I32s,
  stacked: F64s,
  scratch: F64s,
  share: i32,
): void {
  const x = scratch.from(thread * share);
  for (let index = from; index < to; index++) {
    const batch = batchAt(batches, index);
    if (batch.lanes === 8) solveInPlace<Eight>(batch, starts, stacked, x);
    else if (batch.lanes === 4) solveInPlace<Four>(batch, starts, stacked, x);
    else solveInPlace<Two>(batch, starts, stacked, x);
  }
}
