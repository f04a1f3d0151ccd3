// Block i of B is Aᵢ⁻¹ + U D⁻¹ Uᵀ, where D = diag(Aⱼ) over the supports j that meet support i, and U adds their
// copies of each of its nodes. By the Woodbury identity its inverse is Aᵢ - Aᵢ U H⁻¹ Uᵀ Aᵢ with H = D + Uᵀ Aᵢ U,
// which is sparse. These are the blocks H. Copies of nodes outside support i have no right-hand side: they are hidden.
import type { BlockFamily } from '../../linalg/block-batches.ts';
import type { BlockShape } from '../../linalg/block-plan.ts';
import { emptyShape } from '../../linalg/blocks.ts';
import { patternOf, rowOf } from '../../linalg/sparse.ts';
import type { FactoredStack } from '../../linalg/stack.ts';
import type { Arena } from '../../runtime/arena.ts';

/** For each support, itself and those that meet it, in the order in which its nodes meet them. */
function neighboursOf({ sets, copies }: FactoredStack, setAt: Int32Array): number[][] {
  const seenBy = new Int32Array(sets.rows).fill(-1);
  return Array.from({ length: sets.rows }, (_, set) => {
    const found = [set];
    seenBy[set] = set;
    for (let place = sets.starts[set]; place < sets.starts[set + 1]; place++) {
      for (let at = copies.starts[sets.indices[place]], end = copies.starts[sets.indices[place] + 1]; at < end; at++) {
        const other = setAt[copies.indices[at]];
        if (seenBy[other] !== set) found.push(other);
        seenBy[other] = set;
      }
    }
    return found;
  });
}

/** A block's shape is fixed by its neighbours' shapes, their places in the stack, and the nodes that they hold. */
function hashesOf(arena: Arena, { sets, blocks }: FactoredStack, neighbours: number[][]): BigInt64Array {
  const { kernels } = arena;
  const hashes = arena.i64(2 * sets.rows);
  arena.scratch((scratch) => {
    const firstNodes = scratch.i32From(blocks.bases.map((base) => sets.indices[base]));
    const [outlines, placed] = [0, 1].map(() => scratch.i64(2 * sets.rows));
    const around = patternOf(scratch, neighbours, sets.rows);
    kernels.hashSets(sets.rows, 256, sets, firstNodes, undefined, scratch.i64(2 * sets.columns), outlines);
    kernels.hashSets(sets.rows, 256, around, firstNodes, firstNodes, outlines, placed);
    kernels.hashSets(sets.rows, 256, around, blocks.bases, blocks.bases, blocks.hashes, hashes);
    for (let k = 0; k < hashes.length; k++) hashes[k] += 3n * placed[k];
  });
  return hashes;
}

function shapeOfBlock({ sets, matrix, copies }: FactoredStack, [own, ...others]: number[]): BlockShape {
  const base = sets.starts[own];
  const ownPlaces = new Map(Array.from(rowOf(sets, own), (node, k) => [node, base + k]));
  const [hidden, shown]: number[][] = [[], []];
  for (const other of others) {
    for (let place = sets.starts[other]; place < sets.starts[other + 1]; place++) {
      (ownPlaces.has(sets.indices[place]) ? shown : hidden).push(place);
    }
  }
  const places = [...hidden, ...shown];
  const unknownAt = new Map(places.map((place, unknown) => [place, unknown]));
  const shape = emptyShape(hidden.length);
  const add = (place: number, slot: number, weight: number) => {
    shape.indices.push(unknownAt.get(place) ?? -1);
    shape.slots.push(slot);
    shape.weights.push(weight);
  };
  for (const place of places) {
    const ownPlace = ownPlaces.get(sets.indices[place]);
    const inD = rowOf(matrix, place);
    if (ownPlace === undefined) inD.forEach((column, slot) => add(column, slot, 1));
    else {
      for (const column of inD) if (!ownPlaces.has(sets.indices[column])) add(column, -1, 0);
      rowOf(matrix, ownPlace).forEach((column, slot) => {
        for (const copy of rowOf(copies, sets.indices[column])) {
          if (copy !== column) add(copy, slot, inD.includes(copy) ? 2 : 1);
        }
      });
    }
    shape.starts.push(shape.indices.length);
    shape.ports.push((ownPlace ?? base) - base);
    shape.matrixRows.push((ownPlace ?? place) - base);
  }
  return shape;
}

export function woodburyBlocks(arena: Arena, stack: FactoredStack): BlockFamily {
  const { sets, matrix, blocks } = stack;
  const setAt = new Int32Array(stack.size);
  for (let set = 0; set < sets.rows; set++) setAt.fill(set, sets.starts[set], sets.starts[set + 1]);
  const neighbours = neighboursOf(stack, setAt);
  return {
    matrix,
    bases: blocks.bases,
    spans: blocks.spans.map((span, set) => (neighbours[set].length > 1 ? span : 0)),
    hashes: hashesOf(arena, stack, neighbours),
    shapeOf: (block) => shapeOfBlock(stack, neighbours[block]),
  };
}
