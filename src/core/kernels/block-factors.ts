// Left-looking LDLᵀ factorisation of many small sparse systems, a batch at a time.
import { F64s, I32s } from './support/arrays';
import { Batch, Triangle, batchAt } from './support/block-plan';
import { Eight, Four, Two, clearLanes, multiplyLanes, subtractColumn, width } from './support/lanes';
import { Csr } from './support/records';

/** Column j of a triangle. Its entries go to their rows of `out` if `scattered`, and otherwise to their own places. */
function loadColumn<Lanes>(
  batch: Batch,
  bases: I32s,
  A: Csr,
  triangle: Triangle,
  j: i32,
  scattered: bool,
  out: F64s,
): void {
  const rows = triangle.rows;
  const slots = triangle.slots;
  const weights = triangle.weights;
  const port = batch.plan.ports[j];
  for (let lane = 0; lane < width<Lanes>(); lane += 2) {
    const first = A.values.from(A.starts[bases[batch.block(lane)] + port]);
    const second = A.values.from(A.starts[bases[batch.block(lane + 1)] + port]);
    for (let at = triangle.starts[j], end = triangle.starts[j + 1]; at < end; at++) {
      const entry = f64x2.mul(f64x2.splat(weights[at]), f64x2(first[slots[at]], second[slots[at]]));
      out.setPair(width<Lanes>() * (scattered ? rows[at] : at) + lane, entry);
    }
  }
}

function factorBatch<Lanes>(batch: Batch, bases: I32s, A: Csr, scratch: F64s): void {
  const lanes = width<Lanes>();
  const plan = batch.plan;
  const starts = plan.starts;
  const rows = plan.rows;
  const updates = plan.updates;
  const multiplier = scratch;
  const column = multiplier.from(lanes);
  const pivots = column.from(lanes * plan.size);
  const factor = plan.hidden ? pivots.from(lanes * plan.size) : batch.factor;
  for (let i = 0; i < lanes * plan.size; i++) column[i] = 0;

  for (let j = 0; j < plan.size; j++) {
    loadColumn<Lanes>(batch, bases, A, plan.matrix, j, true, column);
    for (let lane = 0; lane < lanes; lane += 2) pivots.setPair(lanes * j + lane, column.pair(lanes * j + lane));
    for (let update = plan.updateStarts[j], end = plan.updateStarts[j + 1]; update < end; update++) {
      const k = updates[2 * update];
      const first = updates[2 * update + 1];
      const source = factor.from(lanes * (k + 1 + first));
      multiplyLanes<Lanes>(source, pivots.from(lanes * k), multiplier);
      subtractColumn<Lanes>(multiplier, source, rows.from(first), starts[k + 1] - first, column);
    }
    const reciprocals = factor.from(lanes * (starts[j] + j));
    for (let lane = 0; lane < lanes; lane += 2) {
      // Where rounding has wiped out a pivot, its unknown is dropped, so that the errors do not grow.
      const pivot = column.pair(lanes * j + lane);
      const isSound = f64x2.gt(pivot, f64x2.mul(pivots.pair(lanes * j + lane), f64x2.splat(f64.EPSILON)));
      reciprocals.setPair(lane, v128.and(f64x2.div(f64x2.splat(1), pivot), isSound));
      pivots.setPair(lanes * j + lane, pivot);
    }
    for (let at = starts[j], end = starts[j + 1]; at < end; at++) {
      const entry = column.from(lanes * rows[at]);
      multiplyLanes<Lanes>(entry, reciprocals, factor.from(lanes * (at + j + 1)));
      clearLanes<Lanes>(entry);
    }
  }
  if (plan.hidden) {
    const kept = factor.from(lanes * (starts[plan.hidden] + plan.hidden));
    memory.copy(changetype<usize>(batch.factor), changetype<usize>(kept), (<usize>(lanes * plan.keptEntries)) << 3);
  }
  if (!plan.hasOuter) return;
  const outer = batch.factor.from(lanes * plan.keptEntries);
  for (let j = plan.hidden; j < plan.size; j++) loadColumn<Lanes>(batch, bases, A, plan.outer, j, false, outer);
}

/** Factorises the listed batches. */
export function factorBlocks(
  from: i32,
  to: i32,
  thread: i32,
  batches: I32s,
  listed: I32s,
  bases: I32s,
  A: Csr,
  scratch: F64s,
  share: i32,
): void {
  const room = scratch.from(thread * share);
  for (let index = from; index < to; index++) {
    const batch = batchAt(batches, listed[index]);
    if (batch.lanes === 8) factorBatch<Eight>(batch, bases, A, room);
    else if (batch.lanes === 4) factorBatch<Four>(batch, bases, A, room);
    else factorBatch<Two>(batch, bases, A, room);
  }
}
