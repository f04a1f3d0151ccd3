import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../steps.ts';
import { arrangeBatches, type BlockFamily } from './block-batches.ts';
import { planBlock, rememberedPlan, type BlockPlan, type BlockShape } from './block-plan.ts';
import { rowGrain, rowOf, type Csr, type Pattern } from './sparse.ts';

export interface BlockSolver {
  /** z += scale Σ Rᵢᵀ Aᵢ⁻¹ Rᵢ r. */
  add: (r: Float64Array, z: Float64Array, scale?: number) => void;
  /** Bytes of factors, each shared one counted once. */
  factorBytes: number;
}

/** Numbers of the factors made in one task, and between two pauses. */
const ENTRIES_PER_TASK = 1 << 15;
const ENTRIES_PER_PAUSE = 1 << 21;
const WORDS_PER_BATCH = 8;

/** Factorises a family's blocks (all, or those chosen), once for each distinct batch. */
export function* factorBlocks(
  arena: Arena,
  family: BlockFamily,
  chosen: Iterable<number> = family.bases.keys(),
): Steps<BlockSolver> {
  const { kernels, threads } = arena;
  const { batches, stripeStarts } = arrangeBatches(arena, family, chosen);
  const plans = new Map<number, BlockPlan>();
  const planned = (shape: number) => {
    const plan = rememberedPlan(family.hashes[2 * shape], () => planBlock(arena, family.shapeOf(shape)));
    const placed = { ...plan, words: arena.i32From(plan.words) };
    plans.set(shape, placed);
    return placed;
  };

  const table = arena.i32(WORDS_PER_BATCH * batches.length);
  const offsets: number[] = [];
  const distinct: number[] = [];
  let [entries, solveRoom, factorRoom] = [0, 0, 0];
  for (let index = 0; index < batches.length; index++) {
    const { shape, blocks, used, twin } = batches[index];
    if (!plans.has(shape)) yield;
    const plan = plans.get(shape) ?? planned(shape);
    const at = WORDS_PER_BATCH * index;
    table[at] = plan.words.byteOffset;
    table[at + 2] = blocks.length;
    table[at + 3] = used;
    for (let lane = 0; lane < 4; lane++) table[at + 4 + lane] = family.bases[blocks[lane % blocks.length]];
    offsets.push(twin === index ? entries : offsets[twin]);
    if (twin !== index) continue;
    distinct.push(index);
    entries += blocks.length * plan.keptEntries;
    solveRoom = Math.max(solveRoom, blocks.length * plan.size + 16);
    factorRoom = Math.max(factorRoom, blocks.length * (plan.entries > plan.keptEntries ? plan.entries : 0));
  }
  const factors = arena.uncleared.f64(entries);
  offsets.forEach((offset, index) => (table[WORDS_PER_BATCH * index + 1] = factors.byteOffset + 8 * offset));

  const scratch = arena.child();
  const toFactor = scratch.i32(WORDS_PER_BATCH * distinct.length);
  distinct.forEach((index, k) =>
    toFactor.set(table.subarray(WORDS_PER_BATCH * index, WORDS_PER_BATCH * (index + 1)), WORDS_PER_BATCH * k),
  );
  const share = 2 * solveRoom + factorRoom;
  const room = scratch.f64(threads * share);
  const grain = Math.ceil((ENTRIES_PER_TASK * distinct.length) / (entries + 1));
  const chunk = grain * (ENTRIES_PER_PAUSE / ENTRIES_PER_TASK);
  for (let from = 0; from < distinct.length; from += chunk) {
    const count = Math.min(chunk, distinct.length - from);
    kernels.factorBlocks(count, grain, toFactor.subarray(WORDS_PER_BATCH * from), family.matrix, room, share);
    yield { fraction: (from + count) / distinct.length };
  }
  scratch.release();

  const stripes = arena.i32From(stripeStarts);
  const work = arena.f64(threads * solveRoom);
  const add: BlockSolver['add'] = (r, z, scale = 1) => {
    for (const parity of [0, 1]) {
      kernels.solveBlocks((stripes.length - parity) >> 1, 1, table, stripes, parity, r, scale, z, work, solveRoom);
    }
  };
  return { add, factorBytes: 8 * entries };
}

export const emptyShape = (hidden = 0): BlockShape => ({
  hidden,
  ports: [],
  matrixRows: [],
  starts: [0],
  indices: [],
  slots: [],
  weights: [],
});

/** The principal submatrices of A on sorted sets. */
export function principalBlocks(arena: Arena, A: Csr, sets: Pattern): BlockFamily {
  const bases = arena.i32(sets.rows);
  const spans = new Int32Array(sets.rows);
  for (let set = 0; set < sets.rows; set++) {
    if (sets.starts[set] === sets.starts[set + 1]) continue;
    bases[set] = sets.indices[sets.starts[set]];
    spans[set] = sets.indices[sets.starts[set + 1] - 1] + 1 - bases[set];
  }
  const hashes = arena.i64(2 * sets.rows);
  arena.scratch((scratch) => {
    const rowHashes = scratch.i64(2 * A.rows);
    arena.kernels.hashRows(A.rows, rowGrain(A), A, rowHashes);
    arena.kernels.hashSets(sets.rows, rowGrain(sets), sets, bases, undefined, rowHashes, hashes);
  });

  let local = new Int32Array(0);
  const shapeOf = (block: number) => {
    const members = rowOf(sets, block);
    const base = bases[block];
    if (local.length < spans[block]) local = new Int32Array(2 * spans[block]);
    members.forEach((member, k) => (local[member - base] = k));
    const shape = emptyShape();
    for (const member of members) {
      for (let at = A.starts[member]; at < A.starts[member + 1]; at++) {
        const offset = A.indices[at] - base;
        if (offset < 0 || offset >= spans[block] || members[local[offset]] !== A.indices[at]) continue;
        shape.indices.push(local[offset]);
        shape.slots.push(at - A.starts[member]);
        shape.weights.push(1);
      }
      shape.starts.push(shape.indices.length);
      shape.ports.push(member - base);
      shape.matrixRows.push(member - base);
    }
    return shape;
  };
  return { matrix: A, bases, spans, hashes, shapeOf };
}
