// Left-looking LDLᵀ factorisation of many small sparse systems, a batch at a time.
import { F64s, I32s } from './support/arrays';
import { Batch, Triangle, batchAt } from './support/block-plan';
import { Eight, Four, Lanes, Two, lanesOf } from './support/lanes';
import { Csr } from './support/records';

/** Column j of a triangle. Its entries go to their rows of `out` if `scattered`, and otherwise to their own places. */
function loadColumn<Width>(
  batch: Batch,
  bases: I32s,
  A: Csr,
  triangle: Triangle,
  j: i32,
  scattered: bool,
  out: Lanes<Width>,
): void {
  const rows = triangle.rows;
  const slots = triangle.slots;
  const weights = triangle.weights;
  const first = triangle.starts[j];
  const end = triangle.starts[j + 1];
  const port = batch.plan.ports[j];
  for (let lane = 0; lane < batch.lanes; lane += 2) {
    const a = A.values.from(A.starts[bases[batch.block(lane)] + port]);
    const b = A.values.from(A.starts[bases[batch.block(lane + 1)] + port]);
    for (let at = first; at < end; at++) {
      const entry = f64x2.mul(f64x2.splat(weights[at]), f64x2(a[slots[at]], b[slots[at]]));
      out.at(scattered ? rows[at] : at).numbers.setPair(lane, entry);
    }
  }
}

function factorBatch<Width>(batch: Batch, bases: I32s, A: Csr, scratch: F64s): void {
  const plan = batch.plan;
  const starts = plan.starts;
  const rows = plan.rows;
  const updates = plan.updates;
  const multiplier = lanesOf<Width>(scratch);
  const column = multiplier.at(2);
  const pivots = column.at(plan.size);
  const kept = lanesOf<Width>(batch.factor);
  const factor = plan.hidden ? pivots.at(plan.size) : kept;
  for (let j = 0; j < plan.size; j++) column.at(j).clear();

  for (let j = 0; j < plan.size; j++) {
    loadColumn<Width>(batch, bases, A, plan.matrix, j, true, column);
    const own = column.at(j);
    const pivot = pivots.at(j);
    pivot.setPairs(own.pair(0), own.pair(2), own.pair(4), own.pair(6));
    for (let update = plan.updateStarts[j], end = plan.updateStarts[j + 1]; update < end; update++) {
      const k = updates[2 * update];
      const first = updates[2 * update + 1];
      const source = factor.at(k + 1 + first);
      multiplier.setProduct(source, pivots.at(k));
      const from = rows.from(first);
      const to = rows.from(starts[k + 1]);
      // A column's parent has all of its rows from here on. If it has no others, the two go together.
      const parent = rows[starts[k]];
      const place = starts[parent + 1] - (starts[k + 1] - first);
      if (update + 1 < end && updates[2 * update + 2] === parent && updates[2 * update + 3] === place) {
        multiplier.at(1).setProduct(factor.at(parent + 1 + place), pivots.at(parent));
        column.subtractColumns(multiplier, source, factor.at(parent + 1 + place), from, to);
        update++;
      } else column.subtractColumn(multiplier, source, from, to);
    }
    const reciprocal = factor.at(starts[j] + j);
    for (let lane = 0; lane < <i32>sizeof<Width>(); lane += 2) {
      // Where rounding has wiped out a pivot, its unknown is dropped, so that the errors do not grow.
      const isSound = f64x2.gt(own.pair(lane), f64x2.mul(pivot.pair(lane), f64x2.splat(f64.EPSILON)));
      reciprocal.setPair(lane, v128.and(f64x2.div(f64x2.splat(1), own.pair(lane)), isSound));
      pivot.setPair(lane, own.pair(lane));
    }
    for (let at = starts[j], end = starts[j + 1]; at < end; at++) {
      const entry = column.at(rows[at]);
      factor.at(at + j + 1).setProduct(entry, reciprocal);
      entry.clear();
    }
  }
  const outer = kept.at(plan.keptEntries);
  if (plan.hidden) {
    const shown = factor.at(starts[plan.hidden] + plan.hidden);
    memory.copy(changetype<usize>(kept), changetype<usize>(shown), changetype<usize>(outer) - changetype<usize>(kept));
  }
  if (!plan.hasOuter) return;
  for (let j = plan.hidden; j < plan.size; j++) loadColumn<Width>(batch, bases, A, plan.outer, j, false, outer);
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
