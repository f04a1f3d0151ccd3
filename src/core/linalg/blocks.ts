import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../shared/steps.ts';
import { arrangeBatches, firstEqual, type BlockFamily } from './block-batches.ts';
import { noEntries, planBlock, rememberedPlan, type BlockPlan } from './block-plan.ts';
import { rowGrain, rowOf, type Csr, type Pattern } from './sparse.ts';

export interface BlockSolver {
  /** z += scale Σ Rᵢᵀ Aᵢ⁻¹ Rᵢ r. */
  add: (r: Float64Array, z: Float64Array, scale?: number) => void;
  /** For principal blocks: yᵢ = Aᵢ⁻¹ yᵢ, where yᵢ begins at stacked[starts[i]]. */
  solveStacked: (starts: Int32Array, stacked: Float64Array) => void;
  /** Bytes of factors, each shared one counted once. */
  factorBytes: number;
}

/** Numbers of the factors made in one task, and between two pauses. */
const ENTRIES_PER_TASK = 1 << 15;
const ENTRIES_PER_PAUSE = 1 << 21;
const WORDS_PER_BATCH = 12;
/** The largest factor of which eight stay in a core's own cache. */
const MOST_FOR_EIGHT_LANES = 1 << 14;

/** The plan of each shape among these blocks, with its words in the arena. */
function* planShapes(arena: Arena, family: BlockFamily, shapes: number[]): Steps<BlockPlan[]> {
  const plans: BlockPlan[] = [];
  for (const shape of new Set(shapes)) {
    yield;
    const plan = rememberedPlan(family.hashes[2 * shape], () => planBlock(arena, family.shapeOf(shape)));
    plans[shape] = { ...plan, words: arena.i32From(plan.words) };
  }
  return plans;
}

/** Factorises a family's blocks (all, or those chosen), once for each distinct batch. */
export function* factorBlocks(
  arena: Arena,
  family: BlockFamily,
  chosen: Iterable<number> = family.bases.keys(),
): Steps<BlockSolver> {
  const { kernels, threads } = arena;
  const present = [...chosen].filter((block) => family.spans[block] > 0);
  const shapes = firstEqual(arena, family.hashes, 0);
  const plans = yield* planShapes(
    arena,
    family,
    present.map((block) => shapes[block]),
  );
  const mostLanes = (shape: number) => (plans[shape].entries > MOST_FOR_EIGHT_LANES ? 4 : 8);
  const { batches, stripeStarts } = arrangeBatches(arena, family, present, shapes, mostLanes);

  const table = arena.i32(WORDS_PER_BATCH * batches.length);
  const bases = arena.i32From(family.bases);
  const offsets: number[] = [];
  const distinct: number[] = [];
  let entries = 0;
  let solveRoom = 0;
  let factorRoom = 0;
  batches.forEach(({ shape, blocks, used, twin }, index) => {
    const plan = plans[shape];
    table.set([plan.words.byteOffset, 0, blocks.length, used, ...blocks], WORDS_PER_BATCH * index);
    offsets.push(twin === index ? entries : offsets[twin]);
    if (twin !== index) return;
    distinct.push(index);
    entries += blocks.length * plan.keptEntries;
    // Two vectors and two multipliers, in whole cache lines.
    solveRoom = Math.max(solveRoom, 8 * Math.ceil((blocks.length * plan.size) / 4) + 16);
    factorRoom = Math.max(factorRoom, blocks.length * (plan.hidden ? plan.entries : 0));
  });
  const factors = arena.uncleared.f64(entries);
  offsets.forEach((offset, index) => (table[WORDS_PER_BATCH * index + 1] = factors.byteOffset + 8 * offset));

  const scratch = arena.child();
  const listed = scratch.i32From(distinct);
  const share = solveRoom + 8 * Math.ceil(factorRoom / 8);
  const room = scratch.f64(threads * share);
  const grain = Math.ceil((ENTRIES_PER_TASK * distinct.length) / (entries + 1));
  const chunk = grain * (ENTRIES_PER_PAUSE / ENTRIES_PER_TASK);
  for (let from = 0; from < distinct.length; from += chunk) {
    const count = Math.min(chunk, distinct.length - from);
    kernels.factorBlocks(count, grain, table, listed.subarray(from), bases, family.matrix, room, share);
    yield { fraction: (from + count) / distinct.length };
  }
  scratch.release();

  const stripes = arena.i32From(stripeStarts);
  const work = arena.f64(threads * solveRoom);
  return {
    add(r, z, scale = 1) {
      for (const parity of [0, 1]) {
        const count = (stripes.length - parity) >> 1;
        kernels.solveBlocks(count, 1, table, stripes, parity, bases, r, scale, z, work, solveRoom);
      }
    },
    solveStacked: (starts, stacked) =>
      kernels.solveStackedBlocks(batches.length, grain, table, starts, stacked, work, solveRoom),
    factorBytes: 8 * entries,
  };
}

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
    const matrix = noEntries();
    for (const member of members) {
      for (let at = A.starts[member]; at < A.starts[member + 1]; at++) {
        const offset = A.indices[at] - base;
        if (offset < 0 || offset >= spans[block] || members[local[offset]] !== A.indices[at]) continue;
        matrix.indices.push(local[offset]);
        matrix.slots.push(at - A.starts[member]);
        matrix.weights.push(1);
      }
      matrix.starts.push(matrix.indices.length);
    }
    return { hidden: 0, ports: Array.from(members, (member) => member - base), matrix };
  };
  return { matrix: A, bases, spans, hashes, shapeOf };
}
