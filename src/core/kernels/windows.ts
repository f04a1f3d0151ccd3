// The windows of auxiliary space multigrid: 9 x 9 nodes, of which 56 are fine and 25 coarse.
// A matrix is held as a graph: a weight -a_ij for each pair of nodes, with all fixed nodes merged into one, the ground.
// A pivot is then a sum of weights and not a difference, so high contrast costs the Schur complements no digits.
// Neighbours in a row of windows go in pairs, one to each SIMD lane.
import { F64s, I32s, OptionalF64s } from './support/arrays';
import { Csr, Pieces, Windows } from './support/records';
import { addProduct } from './support/simd';

const FINE = 56;
const GROUND = 81;
/** A window's graph has the weight of places a < b at SIDE a + b. */
const SIDE = 82;
/** Pairs among the coarse nodes and the ground. */
const SCHUR_WEIGHTS = 325;

/** Where a piece keeps the weight between its nodes a > b. */
function pairIndex(a: i32, b: i32): i32 {
  return ((a * (a - 1)) >> 1) + b;
}

/** How many of the windows along one axis hold the piece that spans these cells. */
function holders(origin: i32, span: i32, windows: i32): i32 {
  return min(windows - 1, origin >> 2) - max(0, (origin + span - 5) >> 2) + 1;
}

function slotsOf(windows: Windows, column: i32, row: i32): I32s {
  return windows.slots.from(2 * GROUND * (row * windows.pairs + (column >> 1)) + (column & 1));
}

/** Adds a window's share of each piece in it to every second entry of `graph`. `places` has room for a piece's nodes. */
export function addWindowGraph(
  windows: Windows,
  pieces: Pieces,
  column: i32,
  row: i32,
  places: I32s,
  graph: F64s,
): void {
  const slots = slotsOf(windows, column, row);
  const span = pieces.span;
  const nodes = (span + 1) * (span + 1);
  places[nodes] = GROUND;
  for (let y = 0; y + span <= 8; y += pieces.stride) {
    for (let x = 0; x + span <= 8; x += pieces.stride) {
      for (let j = 0, node = 0; j <= span; j++) {
        for (let i = 0; i <= span; i++) {
          const place = windows.position[9 * (y + j) + x + i];
          places[node++] = slots[2 * place] < 0 ? GROUND : place;
        }
      }
      const left = 4 * column + x;
      const bottom = 4 * row + y;
      const share = 1.0 / <f64>(holders(left, span, windows.across) * holders(bottom, span, windows.up));
      const piece = (bottom / pieces.stride) * pieces.across + left / pieces.stride;
      const weights = pieces.weights.from(piece * pairIndex(nodes + 1, 0));
      for (let a = 1, at = 0; a <= nodes; a++) {
        for (let b = 0; b < a; b++, at++) {
          graph[2 * (SIDE * min(places[a], places[b]) + max(places[a], places[b]))] += share * weights[at];
        }
      }
    }
  }
}

/** The diagonal of each Dᵢ, as a share of A's. */
function setWeights(windows: Windows, pair: i32, graph: F64s, diagonal: F64s): void {
  for (let place = 0; place < FINE; place++) {
    let sum = f64x2.splat(0);
    for (let other = 0; other < place; other++) sum = f64x2.add(sum, graph.pair(2 * (SIDE * other + place)));
    for (let other = place + 1; other < SIDE; other++) sum = f64x2.add(sum, graph.pair(2 * (SIDE * place + other)));
    const at = 2 * (FINE * pair + place);
    windows.weights.setPair(at, sum);
    for (let lane = 0; lane < 2; lane++) {
      const slot = windows.slots[2 * (GROUND * pair + place) + lane];
      if (slot >= 0) windows.weights[at + lane] /= diagonal[slot];
    }
  }
}

function eliminateFine(windows: Windows, factor: F64s, graph: F64s): void {
  const rows = windows.rows;
  const zero = f64x2.splat(0);
  for (let place = 0, out = 0; place < FINE; place++) {
    const column = graph.from(2 * SIDE * place);
    const first = windows.starts[place];
    const end = windows.starts[place + 1];
    let pivot = zero;
    for (let at = first; at < end; at++) pivot = f64x2.add(pivot, column.pair(2 * rows[at]));
    // A fixed node has no edges, and so takes no part.
    const inverse = v128.and(f64x2.div(f64x2.splat(1), pivot), f64x2.gt(pivot, zero));
    factor.setPair(2 * out++, inverse);
    for (let at = first; at < end; at++) {
      const multiplier = f64x2.mul(inverse, column.pair(2 * rows[at]));
      if (at < windows.keptEnds[place]) factor.setPair(2 * out++, multiplier);
      const target = graph.from(2 * SIDE * rows[at]);
      for (let later = at + 1; later < end; later++) {
        const row = 2 * rows[later];
        target.setPair(row, addProduct(target.pair(row), multiplier, column.pair(row)));
      }
    }
  }
}

/** Factorises pairs of windows, from `first` on, and writes their Schur complements as the next level's pieces. */
export function factorWindows(
  from: i32,
  to: i32,
  thread: i32,
  first: i32,
  windows: Windows,
  pieces: Pieces,
  diagonal: F64s,
  schur: F64s,
  graphs: F64s,
  places: I32s,
): void {
  const graph = graphs.from(2 * SIDE * SIDE * thread);
  for (let pair = first + from; pair < first + to; pair++) {
    const row = pair / windows.pairs;
    const column = 2 * (pair - row * windows.pairs);
    const lanes = min(2, windows.across - column);
    memory.fill(changetype<usize>(graph), 0, 16 * SIDE * SIDE);
    for (let lane = 0; lane < lanes; lane++) {
      addWindowGraph(windows, pieces, column + lane, row, places.from(SIDE * thread), graph.from(lane));
    }
    setWeights(windows, pair, graph, diagonal);
    eliminateFine(windows, windows.factors.from(2 * windows.entries * pair), graph);
    for (let lane = 0; lane < lanes; lane++) {
      const weights = schur.from(SCHUR_WEIGHTS * (row * windows.across + column + lane));
      for (let a = FINE + 1, at = 0; a < SIDE; a++) {
        for (let b = FINE; b < a; b++) weights[at++] = graph[2 * (SIDE * b + a) + lane];
      }
    }
  }
}

/**
 * Q = Σ Sᵢ, whose pattern is given: each row is a rectangle of the free nodes. These are `width` to a row, and the first
 * is node (x0, y0).
 */
export function sumSchurComplements(
  from: i32,
  to: i32,
  _thread: i32,
  pieces: Pieces,
  up: i32,
  x0: i32,
  y0: i32,
  width: i32,
  Q: Csr,
): void {
  for (let unknown = from; unknown < to; unknown++) {
    const x = x0 + (unknown % width);
    const y = y0 + unknown / width;
    const values = Q.values.from(Q.starts[unknown]);
    const first = Q.indices[Q.starts[unknown]];
    const left = x0 + (first % width);
    const bottom = y0 + first / width;
    const last = Q.indices[Q.starts[unknown + 1] - 1];
    const right = x0 + (last % width);
    const top = y0 + last / width;
    let diagonal: f64 = 0;
    for (let row = max(0, (y - 3) >> 1); row <= min(up - 1, y >> 1); row++) {
      for (let column = max(0, (x - 3) >> 1); column <= min(pieces.across - 1, x >> 1); column++) {
        const weights = pieces.weights.from(SCHUR_WEIGHTS * (row * pieces.across + column));
        const own = 5 * (y - 2 * row) + x - 2 * column;
        diagonal += weights[pairIndex(25, own)];
        for (let j = max(bottom, 2 * row); j <= min(top, 2 * row + 4); j++) {
          for (let i = max(left, 2 * column); i <= min(right, 2 * column + 4); i++) {
            const other = 5 * (j - 2 * row) + i - 2 * column;
            if (other === own) continue;
            const weight = weights[pairIndex(max(own, other), min(own, other))];
            values[(j - bottom) * (right - left + 1) + i - left] -= weight;
            diagonal += weight;
          }
        }
      }
    }
    values[(y - bottom) * (right - left + 1) + x - left] = diagonal;
  }
}

function valuesAt(x: F64s, slots: I32s, place: i32): v128 {
  const first = slots[2 * place];
  const second = slots[2 * place + 1];
  return f64x2(first < 0 ? 0 : x[first], second < 0 ? 0 : x[second]);
}

function addAt(x: F64s, slots: I32s, place: i32, values: v128): void {
  const first = slots[2 * place];
  const second = slots[2 * place + 1];
  if (first >= 0) x[first] += f64x2.extract_lane(values, 0);
  if (second >= 0) x[second] += f64x2.extract_lane(values, 1);
}

/** Takes a pair's part of r, and eliminates the fine nodes from it. */
function forward(windows: Windows, pair: i32, weighted: i32, r: F64s, local: F64s): void {
  const slots = windows.slots.from(2 * GROUND * pair);
  const weights = windows.weights.from(2 * FINE * pair);
  const rows = windows.rows;
  for (let place = 0; place < FINE; place++) {
    const values = valuesAt(r, slots, place);
    local.setPair(2 * place, weighted ? f64x2.mul(values, weights.pair(2 * place)) : values);
  }
  for (let place = FINE; place < GROUND; place++) local.setPair(2 * place, f64x2.splat(0));
  let factor = windows.factors.from(2 * windows.entries * pair);
  for (let place = 0; place < FINE; place++) {
    const value = local.pair(2 * place);
    local.setPair(2 * place, f64x2.mul(value, factor.pair(0)));
    factor = factor.from(2);
    for (let at = windows.starts[place], end = windows.keptEnds[place]; at < end; at++, factor = factor.from(2)) {
      const target = local.from(2 * rows[at]);
      target.setPair(0, addProduct(target.pair(0), value, factor.pair(0)));
    }
  }
}

// Every third row of windows is worked on at the same time, since those have no node in common.

/** coarse -= Σ Xᵢᵀ (wᵢ r), with Xᵢ = Dᵢ⁻¹ Aᵢ:₁₂. */
export function condenseWindows(
  from: i32,
  to: i32,
  thread: i32,
  phase: i32,
  windows: Windows,
  r: F64s,
  coarse: F64s,
  work: F64s,
): void {
  const local = work.from(4 * SIDE * thread);
  for (let row = 3 * from + phase; row < 3 * to; row += 3) {
    for (let pair = row * windows.pairs; pair < (row + 1) * windows.pairs; pair++) {
      forward(windows, pair, 1, r, local);
      const slots = windows.slots.from(2 * GROUND * pair);
      for (let place = FINE; place < GROUND; place++) addAt(coarse, slots, place, local.pair(2 * place));
    }
  }
}

/** z += Σ wᵢ (Dᵢ⁻¹ wᵢ r - Xᵢ coarse). If not `weighted`, wᵢ = 1. */
export function solveWindows(
  from: i32,
  to: i32,
  thread: i32,
  phase: i32,
  windows: Windows,
  weighted: i32,
  r: F64s,
  coarse: OptionalF64s,
  z: F64s,
  work: F64s,
): void {
  const local = work.from(4 * SIDE * thread);
  const rows = windows.rows;
  for (let row = 3 * from + phase; row < 3 * to; row += 3) {
    for (let pair = row * windows.pairs; pair < (row + 1) * windows.pairs; pair++) {
      forward(windows, pair, weighted, r, local);
      const slots = windows.slots.from(2 * GROUND * pair);
      const weights = windows.weights.from(2 * FINE * pair);
      for (let place = FINE; place < GROUND; place++) {
        local.setPair(2 * place, coarse.present ? valuesAt(coarse, slots, place) : f64x2.splat(0));
      }
      let factor = windows.factors.from(2 * windows.entries * (pair + 1));
      for (let place = FINE - 1; place >= 0; place--) {
        let value = local.pair(2 * place);
        for (let at = windows.keptEnds[place] - 1, first = windows.starts[place]; at >= first; at--) {
          factor = factor.from(-2);
          value = addProduct(value, factor.pair(0), local.pair(2 * rows[at]));
        }
        factor = factor.from(-2);
        local.setPair(2 * place, value);
        addAt(z, slots, place, weighted ? f64x2.mul(value, weights.pair(2 * place)) : value);
      }
    }
  }
}
