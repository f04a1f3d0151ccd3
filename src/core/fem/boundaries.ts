import { numberOption, type Kind, type Options } from '../shared/options.ts';

/** The value of u on each side that is fixed. The other sides let nothing through. */
export interface FixedSides {
  left?: number;
  right?: number;
  bottom?: number;
  top?: number;
}

const defineBoundary = <const Name extends string, Shape extends Options>(
  entry: Kind<Name, Shape> & { fixed: FixedSides },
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
