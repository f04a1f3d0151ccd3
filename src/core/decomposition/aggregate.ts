// Aggregation along strong connections, after Scheichl and Vainikko (2007).
import { diagonalOf, type Csr, type Pattern } from '../linalg/sparse.ts';
import type { Partition } from '../mesh/mesh.ts';
import type { Arena } from '../runtime/arena.ts';
import { numberOption } from '../shared/options.ts';

export const aggregationOptions = {
  radius: numberOption({
    label: 'Aggregate radius r',
    help: 'An aggregate reaches this many strong connections from its seed: $(2r + 1)^2$ nodes in a uniform medium.',
    default: 2,
    min: 1,
    max: 256,
    slider: [1, 6],
    integer: true,
  }),
  threshold: numberOption({
    label: 'Strength threshold β',
    help: 'With $A$ scaled to a unit diagonal, $q$ is strongly connected to $p$ if $|a_{pq}| \\ge \\beta \\max_{k \\ne p} |a_{pk}|$.',
    default: 0.67,
    min: 0,
    max: 1,
    slider: [0, 1],
  }),
};

export interface AggregationOptions {
  radius: number;
  threshold: number;
}

interface Strengths extends Pattern {
  /** |a_pq| / √(a_pp a_qq) for each entry, 0 on the diagonal; and the least that is strong in each row. */
  scaled: Float64Array;
  limits: Float64Array;
}

/** So that rounding, and with it the scale of α, does not decide between equal entries. */
const TIE = 1 - 1e-9;

function strengthsOf(arena: Arena, A: Csr, threshold: number): Strengths {
  const { starts, indices, values } = A;
  const roots = diagonalOf(arena, A).map(Math.sqrt);
  const scaled = arena.f64(values.length);
  const limits = arena.f64(A.rows);
  for (let row = 0; row < A.rows; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (indices[at] !== row) scaled[at] = Math.abs(values[at]) / (roots[row] * roots[indices[at]]);
      limits[row] = Math.max(limits[row], TIE * threshold * scaled[at]);
    }
  }
  return { ...A, scaled, limits };
}

/**
 * Grows aggregates along connections that are strong from both ends. The first free point is a corner of what is left,
 * and the seed lies a radius in from it, so that a uniform medium is tiled by whole squares.
 */
function grow({ rows, starts, indices, scaled, limits }: Strengths, radius: number): Partition {
  const labels = new Int32Array(rows).fill(-1);
  const seenBy = labels.slice();
  const links = new Int32Array(rows);
  let count = 0;
  let search = 0;

  /** The free points joined to a ring, and then those joined to two of them, which fill its corners. */
  function nextRing(ring: number[]): number[] {
    const found: number[] = [];
    for (const [from, needed] of [
      [ring, 1],
      [found, 2],
    ] as const) {
      const touched: number[] = [];
      for (let k = 0, known = from.length; k < known; k++) {
        for (let at = starts[from[k]]; at < starts[from[k] + 1]; at++) {
          const point = indices[at];
          if (labels[point] >= 0 || seenBy[point] === search) continue;
          if (scaled[at] < limits[from[k]] || scaled[at] < limits[point]) continue;
          touched.push(point);
          if (++links[point] < needed) continue;
          seenBy[point] = search;
          found.push(point);
        }
      }
      for (const point of touched) links[point] = 0;
    }
    return found;
  }

  function ringsAround(centre: number): number[][] {
    const rings = [[centre]];
    seenBy[centre] = ++search;
    for (let step = 0; step < radius && rings[step].length > 0; step++) rings.push(nextRing(rings[step]));
    return rings.filter((ring) => ring.length > 0);
  }

  for (let corner = 0; corner < rows; corner++) {
    while (labels[corner] < 0) {
      const seed = ringsAround(corner).at(-1)?.at(-1) ?? corner;
      for (const ring of ringsAround(seed)) for (const point of ring) labels[point] = count;
      count++;
    }
  }
  return { labels, count };
}

/** Joins each aggregate of fewer than `least` points to the neighbour to which it has the most strong connection. */
function mergeSmall(
  { rows, starts, indices, scaled, limits }: Strengths,
  { labels, count }: Partition,
  least: number,
): Partition {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let point = 0; point < rows; point++) members[labels[point]].push(point);
  const sizes = members.map(({ length }) => length);
  const joined = Int32Array.from(members.keys());
  const rootOf = (label: number) => {
    while (joined[label] !== label) label = joined[label];
    return label;
  };
  members.forEach((points, label) => {
    if (sizes[label] >= least) return;
    const ties = new Map<number, number>();
    for (const point of points) {
      for (let at = starts[point]; at < starts[point + 1]; at++) {
        const other = rootOf(labels[indices[at]]);
        if (other !== label && scaled[at] >= limits[point]) ties.set(other, (ties.get(other) ?? 0) + scaled[at]);
      }
    }
    let best = 0;
    for (const [other, tie] of ties) {
      const score = tie / sizes[other];
      if (!(TIE * score > best)) continue;
      best = score;
      joined[label] = other;
    }
    if (best > 0) sizes[joined[label]] += sizes[label];
  });
  const numbers = new Int32Array(count).fill(-1);
  let kept = 0;
  const merged = labels.map((label) => {
    const root = rootOf(label);
    if (numbers[root] < 0) numbers[root] = kept++;
    return numbers[root];
  });
  return { labels: merged, count: kept };
}

/** The aggregate of each row of a symmetric matrix. */
export function aggregate(arena: Arena, A: Csr, { radius, threshold }: AggregationOptions): Partition {
  return arena.scratch((scratch) => {
    const strengths = strengthsOf(scratch, A, threshold);
    return mergeSmall(strengths, grow(strengths, radius), 2 * radius);
  });
}
