// Block i of B is Aᵢ⁻¹ + U D⁻¹ Uᵀ, where D = diag(Aⱼ) over the other supports j that meet support i, and U adds their
// copies of each of its nodes. By the Woodbury identity its inverse is Aᵢ - Aᵢ U H⁻¹ Uᵀ Aᵢ with H = D + Uᵀ Aᵢ U,
// which is sparse. The copies of a node of support i are taken as their sum and their differences. Then U picks out the
// sums, and every other unknown is hidden; and where neighbouring nodes have the same copies, the two do not couple.
import type { BlockFamily } from '../../../linalg/block-batches.ts';
import { noEntries, type BlockShape, type Entries } from '../../../linalg/block-plan.ts';
import { patternOf, rowOf, transpose, type Csr, type Pattern } from '../../../linalg/sparse.ts';
import type { Arena } from '../../../runtime/arena.ts';

/** For each support, itself and those that meet it, in the order in which its nodes meet them. */
function neighboursOf(supports: Pattern, holders: Pattern): number[][] {
  const seenBy = new Int32Array(supports.rows).fill(-1);
  return Array.from({ length: supports.rows }, (_, support) => {
    const found = [support];
    seenBy[support] = support;
    for (let place = supports.starts[support]; place < supports.starts[support + 1]; place++) {
      const node = supports.indices[place];
      for (let at = holders.starts[node], end = holders.starts[node + 1]; at < end; at++) {
        const other = holders.indices[at];
        if (seenBy[other] !== support) found.push(other);
        seenBy[other] = support;
      }
    }
    return found;
  });
}

/** A combination of one node's copies: `share` of each that lies in the supports `added`, less that in `subtracted`. */
interface Unknown {
  node: number;
  added: number[];
  subtracted: number;
  share: number;
  isSum: boolean;
}

const NONE = -1;

const coefficient = ({ added, subtracted, share }: Unknown, support: number) =>
  added.includes(support) ? share : -Number(support === subtracted);

/** uᵀ H v, as a multiple of A's entry between their nodes. */
function weightBetween(u: Unknown, v: Unknown): number {
  let weight = Number(u.isSum && v.isSum) - (v.subtracted === NONE ? 0 : coefficient(u, v.subtracted));
  for (const support of v.added) weight += v.share * coefficient(u, support);
  return weight;
}

/** The hidden unknowns, and then one for each node of the support. Where it has no copies, that one has no entries. */
function unknownsOf(supports: Pattern, holders: Pattern, [own, ...others]: number[]): Unknown[] {
  const hidden: Unknown[] = [];
  const sums: Unknown[] = [];
  for (const other of others) {
    for (const node of rowOf(supports, other)) {
      if (!holds(holders, node, own)) hidden.push({ node, added: [other], subtracted: NONE, share: 1, isSum: false });
    }
  }
  for (const node of rowOf(supports, own)) {
    const added: number[] = [];
    for (let at = holders.starts[node]; at < holders.starts[node + 1]; at++) {
      const other = holders.indices[at];
      if (other === own) continue;
      if (added.length > 0)
        hidden.push({ node, added: [other], subtracted: added[added.length - 1], share: 1, isSum: false });
      added.push(other);
    }
    sums.push({ node, added, subtracted: NONE, share: 1 / added.length, isSum: added.length > 0 });
  }
  return [...hidden, ...sums];
}

function holds({ starts, indices }: Pattern, node: number, support: number): boolean {
  for (let at = starts[node]; at < starts[node + 1]; at++) if (indices[at] === support) return true;
  return false;
}

/** `firstAt` is NONE at every node, before and after. */
function matrixOf(A: Csr, unknowns: Unknown[], firstAt: Int32Array): Entries {
  const next = unknowns.map(({ node }, k) => {
    const following = firstAt[node];
    firstAt[node] = k;
    return following;
  });
  const matrix = noEntries();
  for (const u of unknowns) {
    for (let at = A.starts[u.node], slot = 0; at < A.starts[u.node + 1]; at++, slot++) {
      for (let k = firstAt[A.indices[at]]; k !== NONE; k = next[k]) {
        const weight = weightBetween(u, unknowns[k]);
        if (weight === 0) continue;
        matrix.indices.push(k);
        matrix.slots.push(slot);
        matrix.weights.push(weight);
      }
    }
    matrix.starts.push(matrix.indices.length);
  }
  for (const { node } of unknowns) firstAt[node] = NONE;
  return matrix;
}

/** The inverses of B's blocks, from the blocks Aⱼ on the same supports. */
export function woodburyBlocks(arena: Arena, supports: Pattern, blocks: BlockFamily): BlockFamily {
  const { matrix: A, bases } = blocks;
  const holders = transpose(arena, supports);
  const neighbours = neighboursOf(supports, holders);
  // A block is fixed by its neighbours' blocks and by where they lie.
  const hashes = arena.i64(2 * supports.rows);
  const around = patternOf(arena, neighbours, supports.rows);
  arena.kernels.hashSets(supports.rows, 256, around, bases, bases, blocks.hashes, hashes);

  const firstAt = new Int32Array(A.rows).fill(NONE);
  const shapeOf = (block: number): BlockShape => {
    const unknowns = unknownsOf(supports, holders, neighbours[block]);
    const own = blocks.shapeOf(block);
    return {
      hidden: unknowns.length - own.ports.length,
      ports: unknowns.map(({ node }) => node - bases[block]),
      matrix: matrixOf(A, unknowns, firstAt),
      outer: own.matrix,
    };
  };
  return { ...blocks, hashes, shapeOf };
}
