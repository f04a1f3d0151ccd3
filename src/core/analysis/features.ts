// Finds the inclusions and channels of a medium that carry a given density. Only ratios of α matter.
import { rowOf, type Pattern } from '../linalg/sparse.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { rangeOf } from '../shared/range.ts';

/** α counts as high from this many times the background. It is no round contrast, so rounding never decides. */
export const LEAST_CONTRAST = 7;
/** The heaviest features are kept until they hold this much of what lies in high α. */
const KEPT_SHARE = 0.9;
const BINS = 512;

const sumOf = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0);

/** The median of α under a density on the elements, to within one bin of a logarithmic histogram. */
export function medianAlpha(alpha: Float64Array, density: Float64Array): number {
  const { min, max } = rangeOf(alpha);
  const width = Math.log(max / min) / (BINS - 1) || 1;
  const weights = new Float64Array(BINS);
  const moments = new Float64Array(BINS);
  alpha.forEach((value, element) => {
    const bin = Math.round(Math.log(value / min) / width);
    weights[bin] += density[element];
    moments[bin] += density[element] * value;
  });
  let left = sumOf(weights) / 2;
  const middle = weights.findIndex((weight) => weight > 0 && (left -= weight) <= 0);
  return middle < 0 ? min : moments[middle] / weights[middle];
}

/** For each node, the connected piece of the chosen elements that it belongs to, or -1. A piece is named by one of its nodes. */
function connectedPieces(mesh: Mesh, isChosen: (element: number) => boolean): Int32Array {
  const parents = new Int32Array(mesh.nodeCount).fill(-1);
  const rootOf = (node: number) => {
    if (parents[node] < 0) parents[node] = node;
    while (parents[node] !== node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  };
  for (let element = 0; element < mesh.elementCount; element++) {
    if (!isChosen(element)) continue;
    for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
      const root = rootOf(mesh.elementNode(element, corner));
      parents[root] = rootOf(mesh.elementNode(element, 0));
    }
  }
  return parents.map((parent, node) => (parent < 0 ? -1 : rootOf(node)));
}

/** The pieces that lie wholly inside some set. */
function containedPieces(pieces: Int32Array, sets: Pattern): Set<number> {
  const sizes = new Int32Array(pieces.length);
  const inside = new Int32Array(pieces.length);
  for (const piece of pieces) if (piece >= 0) sizes[piece]++;
  const contained = new Set<number>();
  for (let set = 0; set < sets.rows; set++) {
    const met = rowOf(sets, set).map((node) => pieces[node]);
    for (const piece of met) if (piece >= 0 && ++inside[piece] === sizes[piece]) contained.add(piece);
    for (const piece of met) if (piece >= 0) inside[piece] = 0;
  }
  return contained;
}

export interface Features {
  count: number;
  /** How many of them no single subdomain contains. */
  cut: number;
  /** The shares of the whole density that lie in them, and in those that are cut. */
  share: number;
  cutShare: number;
  /** The density's median α over the background. */
  contrast: number;
  /** Their elements, ascending. */
  elements: Int32Array;
}

interface Search {
  mesh: Mesh;
  /** On each element. */
  alpha: Float64Array;
  /** The value of α that contrasts are measured against. */
  background: number;
  subdomains?: Pattern;
}

/** Null unless most of the density lies where α is high. */
export function featuresUnder({ mesh, alpha, background, subdomains }: Search, density: Float64Array): Features | null {
  const contrast = medianAlpha(alpha, density) / background;
  if (!(contrast >= LEAST_CONTRAST)) return null;
  // In a continuous medium a feature ends halfway down to the background, on a logarithmic scale.
  const threshold = background * Math.max(Math.sqrt(contrast), LEAST_CONTRAST);
  const isHigh = (element: number) => alpha[element] >= threshold;
  const pieces = connectedPieces(mesh, isHigh);
  const pieceOf = (element: number) => (isHigh(element) ? pieces[mesh.elementNode(element, 0)] : -1);

  const weights = new Map<number, number>();
  density.forEach((weight, element) => {
    const piece = pieceOf(element);
    if (piece >= 0) weights.set(piece, (weights.get(piece) ?? 0) + weight);
  });
  const wanted = KEPT_SHARE * sumOf(Float64Array.from(weights.values()));
  const kept = new Set<number>();
  let held = 0;
  for (const [piece, weight] of [...weights].sort((a, b) => b[1] - a[1])) {
    if (held >= wanted) break;
    kept.add(piece);
    held += weight;
  }
  const contained = subdomains && containedPieces(pieces, subdomains);
  const cut = contained ? [...kept].filter((piece) => !contained.has(piece)) : [];
  const total = sumOf(density);
  return {
    count: kept.size,
    cut: cut.length,
    share: held / total,
    cutShare: cut.reduce((sum, piece) => sum + weights.get(piece)!, 0) / total,
    contrast,
    elements: Int32Array.from(alpha.keys()).filter((element) => kept.has(pieceOf(element))),
  };
}
