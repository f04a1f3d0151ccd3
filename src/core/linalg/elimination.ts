// The order in which a symmetric matrix is eliminated, and the tree and fill that follow from it.
import type { Arena } from '../runtime/arena.ts';
import { entryCount, type Pattern } from './sparse.ts';

export interface Elimination {
  /** order[k] is eliminated k-th; `position` is the inverse. Everything below is numbered by position. */
  order: Int32Array;
  position: Int32Array;
  /** The elimination tree; -1 at a root. */
  parent: Int32Array;
  /** Entries of each column of L below the diagonal. */
  counts: Int32Array;
}

type Tree = Omit<Elimination, 'counts'>;

/** Approximate minimum degree. Indices from `firstLate` on come after all the others. */
function minimumDegreeOrder(arena: Arena, A: Pattern, firstLate: number): Int32Array {
  const size = A.rows;
  for (let poolSize = 2 * entryCount(A) + 8 * size; ; poolSize *= 2) {
    const order = arena.scratch((scratch) => {
      const block = scratch.i32(15 * size);
      let taken = 0;
      const take = (shares = 1) => block.subarray(size * taken, size * (taken += shares));
      // prettier-ignore
      const graph = {
        size, pool: scratch.uncleared.i32(poolSize), start: take(), length: take(), elementCount: take(), state: take(),
        weight: take(), twin: take(), degree: take(), delay: take().fill(size, firstLate), head: take(2), next: take(),
        previous: take(), mark: take(), outside: take(), hashHead: take(),
      };
      const found = scratch.i32(size);
      return arena.kernels.orderByMinimumDegree(A, graph, poolSize, found) ? found.slice() : undefined;
    });
    if (order) return order;
  }
}

function inverse(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}

/** Liu's algorithm, with path compression. */
function eliminationTree({ starts, indices }: Pattern, order: Int32Array, position: Int32Array): Int32Array {
  const parent = new Int32Array(order.length).fill(-1);
  const ancestor = parent.slice();
  for (let row = 0; row < order.length; row++) {
    for (let at = starts[order[row]], end = starts[order[row] + 1]; at < end; at++) {
      for (let node = position[indices[at]]; node >= 0 && node < row;) {
        const next = ancestor[node];
        ancestor[node] = row;
        if (next < 0) parent[node] = row;
        node = next;
      }
    }
  }
  return parent;
}

/** The new number of each node, such that every subtree is a run that ends at its root. */
function postorder(parent: Int32Array): Int32Array {
  const sizes = new Int32Array(parent.length).fill(1);
  for (let node = 0; node < parent.length; node++) if (parent[node] >= 0) sizes[parent[node]] += sizes[node];
  const number = new Int32Array(parent.length);
  const lastFree = new Int32Array(parent.length);
  for (let node = parent.length - 1, lastRoot = node; node >= 0; node--) {
    number[node] = parent[node] < 0 ? lastRoot : lastFree[parent[node]];
    if (parent[node] < 0) lastRoot -= sizes[node];
    else lastFree[parent[node]] -= sizes[node];
    lastFree[node] = number[node] - 1;
  }
  return number;
}

/** Calls `visit` for each entry of L below the diagonal, row by row. A row's columns are a subtree. */
export function forEachFill(
  { starts, indices }: Pattern,
  { order, position, parent }: Tree,
  visit: (row: number, column: number) => void,
): void {
  const seenBy = new Int32Array(order.length).fill(-1);
  for (let row = 0; row < order.length; row++) {
    for (let at = starts[order[row]], end = starts[order[row] + 1]; at < end; at++) {
      for (let column = position[indices[at]]; column < row && seenBy[column] !== row; column = parent[column]) {
        seenBy[column] = row;
        visit(row, column);
      }
    }
  }
}

/** Column counts in nearly linear time, from the leaves of the row subtrees (Gilbert, Ng and Peyton, 1994). */
function columnCounts({ starts, indices }: Pattern, { order, position, parent }: Tree) {
  const size = order.length;
  const counts = new Int32Array(size);
  const lastSeen = new Int32Array(size).fill(-1);
  const group = new Int32Array(size);
  for (let node = 0; node < size; node++) group[node] = node;
  // Each row adds 1 at each of its entries and takes 1 back where their paths meet; sums over subtrees are the counts.
  for (let column = 0; column < size; column++) {
    for (let at = starts[order[column]], end = starts[order[column] + 1]; at < end; at++) {
      const row = position[indices[at]];
      if (row <= column) continue;
      let meeting = lastSeen[row] < 0 ? row : lastSeen[row];
      while (group[meeting] !== meeting) meeting = group[meeting] = group[group[meeting]];
      counts[column]++;
      counts[meeting]--;
      lastSeen[row] = column;
    }
    if (parent[column] < 0) continue;
    group[column] = parent[column];
    counts[parent[column]] += counts[column];
  }
  return counts;
}

/** The same tree with node k as number[k]. Each node must still come before its parent. */
function renumbered(tree: Tree, number: Int32Array): Tree {
  const order = new Int32Array(number.length);
  const parent = new Int32Array(number.length);
  for (let k = 0; k < number.length; k++) {
    order[number[k]] = tree.order[k];
    parent[number[k]] = tree.parent[k] < 0 ? -1 : number[tree.parent[k]];
  }
  return { order, position: inverse(order), parent };
}

/** A fill-reducing elimination of a symmetric pattern, in postorder but for the indices below `early`, which come first. */
export function planElimination(arena: Arena, A: Pattern, early = A.rows): Elimination {
  const order = minimumDegreeOrder(arena, A, early);
  const position = inverse(order);
  const parent = eliminationTree(A, order, position);
  const tree = renumbered({ order, position, parent }, postorder(parent));
  const counts = columnCounts(A, tree);
  if (early === A.rows) return { ...tree, counts };
  const next = [0, early];
  const number = tree.order.map((index) => next[Number(index >= early)]++);
  return { ...renumbered(tree, number), counts: inverse(number).map((node) => counts[node]) };
}
