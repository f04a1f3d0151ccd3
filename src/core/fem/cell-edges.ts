// The elements of a grid's cell, whose edges are the same in every cell.
import type { Grid } from '../mesh/grid.ts';
import { principalAxes, isTurned, tensorOn, type Anisotropy } from './tensor.ts';

/** Between two of the cell's corners: 0 SW, 1 SE, 2 NW, 3 NE. */
export interface CellEdge {
  from: number;
  to: number;
  /** For α = 1. */
  weightOn: (element: number) => number;
}

/** A weight from the tensor in units of the cell's sides: kx = Kxx hy / hx, ky = Kyy hx / hy, and Kxy. */
type Weight = (kx: number, ky: number, xy: number) => number;
type Rule = [from: number, to: number, weight: Weight];

const P1 = {
  along: ((kx, _, xy) => (kx - xy) / 2) as Weight,
  up: ((_, ky, xy) => (ky - xy) / 2) as Weight,
  rising: ((_, __, xy) => xy / 2) as Weight,
};
const Q1 = {
  along: ((kx, ky) => kx / 3 - ky / 6) as Weight,
  up: ((kx, ky) => ky / 3 - kx / 6) as Weight,
  rising: ((kx, ky, xy) => (kx + ky) / 6 + xy / 2) as Weight,
  falling: ((kx, ky, xy) => (kx + ky) / 6 - xy / 2) as Weight,
};

// prettier-ignore
function rulesFor(element: Grid['element'], turned: boolean): Rule[][] {
  if (element === 'q1') {
    return [[[0, 1, Q1.along], [2, 3, Q1.along], [0, 2, Q1.up], [1, 3, Q1.up], [0, 3, Q1.rising], [1, 2, Q1.falling]]];
  }
  const cut: Rule[] = turned ? [[0, 3, P1.rising]] : [];
  return [[[0, 1, P1.along], [1, 3, P1.up], ...cut], [[0, 2, P1.up], [2, 3, P1.along], ...cut]];
}

/** The edges of each element of a cell. Element e is of type e mod perCell, in cell ⌊e / perCell⌋. */
export function cellEdges({ hx, hy, element }: Grid, alpha: Float64Array, anisotropy: Anisotropy): CellEdge[][] {
  function weigher(weight: Weight): CellEdge['weightOn'] {
    if (typeof anisotropy === 'number') {
      const everywhere = weight(hy / hx, (anisotropy * hx) / hy, 0);
      return () => everywhere;
    }
    const { xx, xy, yy } = anisotropy;
    const on = (triangle: number) => weight((xx[triangle] * hy) / hx, (yy[triangle] * hx) / hy, xy ? xy[triangle] : 0);
    if (element === 'p1') return on;
    return (cell) => {
      const lower = alpha[2 * cell];
      const upper = alpha[2 * cell + 1];
      return (lower * on(2 * cell) + upper * on(2 * cell + 1)) / (lower + upper);
    };
  }
  return rulesFor(element, isTurned(anisotropy)).map((rules) =>
    rules.map(([from, to, weight]) => ({ from, to, weightOn: weigher(weight) })),
  );
}

/** How many times as strongly a cell couples its nodes in one direction as in another, at most. */
export function stretchOf({ hx, hy }: Grid, anisotropy: Anisotropy): number {
  if (typeof anisotropy === 'number') {
    const ratio = anisotropy * (hx / hy) ** 2;
    return Math.max(ratio, 1 / ratio);
  }
  return anisotropy.xx.reduce((most, _, triangle) => {
    const { xx, xy, yy } = tensorOn(anisotropy, triangle);
    const { strong, weak } = principalAxes({ xx: (xx * hy) / hx, xy, yy: (yy * hx) / hy });
    return Math.max(most, strong / weak);
  }, 1);
}
