import type { Grid } from '../mesh/grid.ts';
import { numberOption, type Kind, type Options } from '../shared/options.ts';

/** The value of u on each named part of the boundary that is fixed. The rest lets nothing through. */
export type FixedValues = Partial<Record<string, number>>;

/** The nodes of a grid that are not fixed form a rectangle. */
export function freeNodes({ nx, ny }: Grid, { left, right, bottom, top }: FixedValues) {
  const inset = (side?: number) => Number(side !== undefined);
  const x0 = inset(left);
  const x1 = nx - inset(right);
  const y0 = inset(bottom);
  const y1 = ny - inset(top);
  return { x0, x1, y0, y1, count: (x1 - x0 + 1) * (y1 - y0 + 1) };
}

const defineBoundary = <const Name extends string, Shape extends Options>(
  entry: Kind<Name, Shape> & { fixed: FixedValues },
) => entry;

const source = (value: number) =>
  numberOption({
    label: 'Source f',
    help: 'The constant right-hand side of $-\\nabla\\cdot(\\alpha\\nabla u) = f$.',
    default: value,
    min: -1e30,
    max: 1e30,
  });

export const boundaries = [
  defineBoundary({
    kind: 'dirichlet',
    label: 'Zero on all sides',
    summary: '$u = 0$ on the whole boundary, as in the papers.',
    options: { source: source(1) },
    fixed: { left: 0, right: 0, bottom: 0, top: 0 },
  }),
  defineBoundary({
    kind: 'left-to-right',
    label: 'Flow from left to right',
    summary: '$u = 1$ on the left, $u = 0$ on the right, and no flow through the top and bottom.',
    options: { source: source(0) },
    fixed: { left: 1, right: 0 },
  }),
];
