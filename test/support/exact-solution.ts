// An oracle that shares nothing with the lab's solvers: banded elimination in 32 digits, each number a pair of doubles.

const SPLITTER = 2 ** 27 + 1;
/** The low part of the last result. */
let low = 0;

function normalised(high, rest) {
  const sum = high + rest;
  low = rest - (sum - high);
  return sum;
}

function add(a, aLow, b, bLow) {
  const sum = a + b;
  const part = sum - a;
  return normalised(sum, a - (sum - part) + (b - part) + aLow + bLow);
}

/** Dekker's product. */
function multiply(a, aLow, b, bLow) {
  const product = a * b;
  const aTop = SPLITTER * a - (SPLITTER * a - a);
  const bTop = SPLITTER * b - (SPLITTER * b - b);
  const rest = aTop * bTop - product + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
  return normalised(product, rest + a * bLow + aLow * b);
}

function divide(a, aLow, b, bLow) {
  const first = a / b;
  const product = multiply(first, 0, b, bLow);
  return normalised(first, add(a, aLow, -product, -low) / b);
}

const pairs = (length) => ({ high: new Float64Array(length), low: new Float64Array(length) });

/** list[at] -= a b. */
function subtractProduct(list, at, a, aLow, b, bLow) {
  const product = multiply(a, aLow, b, bLow);
  list.high[at] = add(list.high[at], list.low[at], -product, -low);
  list.low[at] = low;
}

/** The solution at the unknowns. The diagonal is summed afresh from the edges, so that it is not rounded. */
export function exactSolution({ neumann, nodes, unknowns, system: { load }, mesh, open, floating }) {
  const size = nodes.length;
  const width = mesh.grid.nx + 3;
  // Entry (row, row + k) of the upper triangle is at row * width + k.
  const band = pairs(size * width);
  nodes.forEach((node, row) => {
    for (let at = neumann.starts[node]; at < neumann.starts[node + 1]; at++) {
      if (neumann.indices[at] === node) continue;
      subtractProduct(band, row * width, neumann.values[at], 0, 1, 0);
      const column = unknowns.newIndex[neumann.indices[at]];
      if (column > row) band.high[row * width + column - row] = neumann.values[at];
    }
  });
  const leak = (node, weight) =>
    unknowns.newIndex[node] >= 0 && subtractProduct(band, unknowns.newIndex[node] * width, -weight, 0, 1, 0);
  for (const part of open) part.nodes.forEach((node, k) => leak(node, part.transfer[k]));
  if (floating) leak(floating.tie.node, floating.tie.weight);
  const x = pairs(size);
  x.high.set(load);
  for (let row = 0; row < size; row++) {
    const pivot = row * width;
    const reach = Math.min(width, size - row);
    for (let k = 1; k < reach; k++) {
      const ratio = divide(band.high[pivot + k], band.low[pivot + k], band.high[pivot], band.low[pivot]);
      const ratioLow = low;
      if (ratio === 0) continue;
      for (let m = k; m < reach; m++) {
        subtractProduct(band, (row + k) * width + m - k, ratio, ratioLow, band.high[pivot + m], band.low[pivot + m]);
      }
      subtractProduct(x, row + k, ratio, ratioLow, x.high[row], x.low[row]);
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    const pivot = row * width;
    for (let k = 1; k < Math.min(width, size - row); k++) {
      subtractProduct(x, row, band.high[pivot + k], band.low[pivot + k], x.high[row + k], x.low[row + k]);
    }
    x.high[row] = divide(x.high[row], x.low[row], band.high[pivot], band.low[pivot]);
    x.low[row] = low;
  }
  return x.high;
}

/** max |x - u| / max |u|, where u has the fixed values too, or else has mean zero if nothing fixes it. */
export function errorOf(problem, x, exact = exactSolution(problem)) {
  const mean = problem.floating?.shares.reduce((sum, share, k) => sum + share * exact[k], 0) ?? 0;
  const u = Array.from(exact, (value) => value - mean);
  const largest = [...u, ...problem.fixed.values()].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const error = u.reduce((most, value, k) => Math.max(most, Math.abs(value - x[k])), 0);
  // Where u is zero, only a random start in [0, 1) leaves an error.
  return error / (largest || 1);
}
