// Groups the columns of a Cholesky factor into dense panels, and finds which panels update which.
import type { Panels } from '../generated/kernels.ts';
import type { Arena } from '../runtime/arena.ts';
import { OutOfMemory } from '../shared/errors.ts';
import type { Elimination } from './elimination.ts';
import { allocatePattern, type Pattern } from './sparse.ts';

/** A panel's rows should stay in the first-level cache. */
const WIDEST = 64;

/** A column joins the panel before it if it is that panel's parent, and few stored zeros come of it. */
function firstColumnsOf({ parent, counts }: Elimination): number[] {
  const firsts: number[] = [];
  for (let column = 0, width = 0, zeros = 0; column < parent.length; column++, width++) {
    if (column > 0 && parent[column - 1] === column && width < WIDEST) {
      zeros += width * (counts[column] + 1 - counts[column - 1]);
      if (zeros <= (width < 4 ? 0.3 : 0.08) * (width + 1) * (counts[column] + 1 + width / 2)) continue;
    }
    firsts.push(column);
    width = zeros = 0;
  }
  firsts.push(parent.length);
  return firsts;
}

export interface PanelTree {
  panels: Panels;
  /** -1 at a root. */
  parents: Int32Array;
}

/** Lists each panel's rows. Going row by row, each row climbs the tree of panels, so every list comes out sorted. */
function listRows(A: Pattern, rows: Pattern, panelOf: Int32Array, parents: Int32Array): void {
  const { starts, indices } = A;
  const next = rows.starts.slice();
  const seenBy = new Int32Array(parents.length).fill(-1);
  for (let row = 0; row < A.rows; row++) {
    rows.indices[next[panelOf[row]]++] = row;
    seenBy[panelOf[row]] = row;
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      if (indices[at] >= row) continue;
      for (let panel = panelOf[indices[at]]; seenBy[panel] !== row; panel = parents[panel]) {
        seenBy[panel] = row;
        rows.indices[next[panel]++] = row;
      }
    }
  }
}

function listUpdates(arena: Arena, { rows: count, starts, indices }: Pattern, panelOf: Int32Array) {
  const forEachUpdate = (visit: (target: number, source: number, row: number) => void) => {
    for (let source = 0; source < count; source++) {
      for (let at = starts[source], last = source; at < starts[source + 1]; at++) {
        if (panelOf[indices[at]] === last) continue;
        last = panelOf[indices[at]];
        visit(last, source, at - starts[source]);
      }
    }
  };
  const updateStarts = arena.i32(count + 1);
  forEachUpdate((target) => updateStarts[target + 1]++);
  const updatePanels = allocatePattern(arena, updateStarts, count).indices;
  const updateRows = arena.i32(updatePanels.length);
  const next = updateStarts.slice();
  forEachUpdate((target, source, row) => {
    updatePanels[next[target]] = source;
    updateRows[next[target]++] = row;
  });
  return { updateStarts, updatePanels, updateRows };
}

/** A is already in elimination order. The update lists serve only the factorisation, and go in `scratch`. */
export function layOutPanels(arena: Arena, scratch: Arena, A: Pattern, elimination: Elimination): PanelTree {
  const firstColumn = arena.i32From(firstColumnsOf(elimination));
  const count = firstColumn.length - 1;
  const panelOf = new Int32Array(A.rows);
  for (let panel = 0; panel < count; panel++) {
    for (let column = firstColumn[panel]; column < firstColumn[panel + 1]; column++) panelOf[column] = panel;
  }

  const parents = new Int32Array(count);
  const rowStarts = arena.i32(count + 1);
  const valueStarts = arena.i32(count + 1);
  for (let panel = 0; panel < count; panel++) {
    const last = firstColumn[panel + 1] - 1;
    const width = last + 1 - firstColumn[panel];
    parents[panel] = elimination.parent[last] < 0 ? -1 : panelOf[elimination.parent[last]];
    rowStarts[panel + 1] = width + elimination.counts[last];
    valueStarts[panel + 1] = width * rowStarts[panel + 1];
  }
  const entries = arena.kernels.accumulate(valueStarts, count);
  if (entries >= 2 ** 29) throw new OutOfMemory(`this run needs a Cholesky factor of ${entries} entries`);
  const rows = allocatePattern(arena, rowStarts, A.rows);
  listRows(A, rows, panelOf, parents);
  const structure = { count, firstColumn, rowStarts, rows: rows.indices, valueStarts };
  return { panels: { ...structure, values: arena.f64(entries), ...listUpdates(scratch, rows, panelOf) }, parents };
}
