// Solves with the factors of block-factors.ts.
import { F64s, I32s } from './support/arrays';
import { Batch, batchAt } from './support/block-plan';
import { Eight, Four, Two, multiplyLanes, subtractColumn, subtractDot, width } from './support/lanes';
import { denseAdd } from './support/simd';

/** x = the batch's entries of r. */
function gather<Lanes>(batch: Batch, bases: I32s, places: I32s, r: F64s, x: F64s): void {
  const lanes = width<Lanes>();
  for (let lane = 0; lane < lanes; lane += 4) {
    const a = r.from(bases[batch.block(lane)]);
    const b = r.from(bases[batch.block(lane + 1)]);
    const c = r.from(bases[batch.block(lane + 2)]);
    const d = r.from(bases[batch.block(lane + 3)]);
    for (let j = batch.plan.hidden, end = batch.plan.size; j < end; j++) {
      const place = places[j];
      const target = x.from(lanes * j + lane);
      target.setPair(0, f64x2(a[place], b[place]));
      if (lanes > 2) target.setPair(2, f64x2(c[place], d[place]));
    }
  }
}

/** x = (L D Lᵀ)⁻¹ x. */
function substitute<Lanes>(batch: Batch, x: F64s): void {
  const lanes = width<Lanes>();
  const hidden = batch.plan.hidden;
  const size = batch.plan.size;
  const starts = batch.plan.starts;
  const rows = batch.plan.rows;
  let column = batch.factor;
  for (let j = hidden; j < size; j++) {
    const own = x.from(lanes * j);
    const count = starts[j + 1] - starts[j];
    subtractColumn<Lanes>(own, column.from(lanes), rows.from(starts[j]), count, x);
    multiplyLanes<Lanes>(own, column, own);
    column = column.from(lanes * (count + 1));
  }
  for (let j = size - 1; j >= hidden; j--) {
    const count = starts[j + 1] - starts[j];
    column = column.from(-lanes * (count + 1));
    subtractDot<Lanes>(x.from(lanes * j), column.from(lanes), rows.from(starts[j]), count, x);
  }
}

/** y = -S x. */
function negativeOuterProduct<Lanes>(batch: Batch, x: F64s, y: F64s): void {
  const lanes = width<Lanes>();
  const plan = batch.plan;
  const starts = plan.outer.starts;
  const rows = plan.outer.rows;
  const values = batch.factor.from(lanes * plan.keptEntries);
  memory.fill(changetype<usize>(y.from(lanes * plan.hidden)), 0, (<usize>(lanes * (plan.size - plan.hidden))) << 3);
  for (let j = plan.hidden, end = plan.size; j < end; j++) {
    const first = starts[j];
    const count = starts[j + 1] - first;
    subtractColumn<Lanes>(x.from(lanes * j), values.from(lanes * first), rows.from(first), count, y);
    subtractDot<Lanes>(y.from(lanes * j), values.from(lanes * first), rows.from(first), count, x);
  }
}

function addBatch<Lanes>(batch: Batch, bases: I32s, r: F64s, scale: f64, z: F64s, x: F64s): void {
  const lanes = width<Lanes>();
  const plan = batch.plan;
  const ports = plan.ports;
  if (plan.hasOuter) {
    // S (u - H⁻¹ S u).
    const u = x.from(lanes * plan.size);
    const first = lanes * plan.hidden;
    gather<Lanes>(batch, bases, ports, r, u);
    negativeOuterProduct<Lanes>(batch, u, x);
    substitute<Lanes>(batch, x);
    denseAdd(1, x.from(first), u.from(first), lanes * plan.size - first);
    negativeOuterProduct<Lanes>(batch, u, x);
    scale = -scale;
  } else {
    gather<Lanes>(batch, bases, ports, r, x);
    substitute<Lanes>(batch, x);
  }
  for (let lane = 0; lane < batch.used; lane++) {
    const out = z.from(bases[batch.block(lane)]);
    const solution = x.from(lane);
    for (let j = plan.hidden, end = plan.size; j < end; j++) out[ports[j]] += scale * solution[lanes * j];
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

function solveInPlace<Lanes>(batch: Batch, starts: I32s, stacked: F64s, x: F64s): void {
  const order = batch.plan.order;
  gather<Lanes>(batch, starts, order, stacked, x);
  substitute<Lanes>(batch, x);
  for (let lane = 0; lane < batch.used; lane++) {
    const out = stacked.from(starts[batch.block(lane)]);
    for (let j = 0, end = batch.plan.size; j < end; j++) out[order[j]] = x[width<Lanes>() * j + lane];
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
