// The kinds of boundary that a Setup can name.
import { z } from 'zod';
import type { Formula } from '../formula/evaluate.ts';
import { formulaOption, formulaSchema } from '../formula/option.ts';
import { described, entryOf, type Kind, type Options, type Values } from '../shared/options.ts';
import type { Conditions, Side } from './conditions.ts';

interface BoundaryKind<Name extends string = string, Shape extends Options = Options> extends Kind<Name, Shape> {
  conditions(options: Values<Shape>): Conditions<Formula>;
}

const defineBoundary = <const Name extends string, Shape extends Options>(entry: BoundaryKind<Name, Shape>) => entry;

export const DATA_RANGE = { min: -1e30, max: 1e30 };
export const TRANSFER_RANGE = { min: 0, max: 1e60 };

const source = (value: number) =>
  formulaOption({
    label: 'Source f',
    help: 'The right-hand side of $-\\nabla\\cdot(\\alpha\\nabla u) = f$: a number, or a formula in $x$ and $y$.',
    symbol: 'f',
    default: value,
    ...DATA_RANGE,
  });

const conditionSchema = z
  .strictObject({
    value: formulaSchema(DATA_RANGE).optional(),
    flux: formulaSchema(DATA_RANGE).optional(),
    transfer: formulaSchema(TRANSFER_RANGE).optional(),
  })
  .refine(
    ({ value, flux, transfer }) => (flux === undefined ? value !== undefined : (value ?? transfer) === undefined),
    'must have "value", "flux", or "value" with "transfer"',
  );

const side = (name: Side) =>
  described(conditionSchema.optional(), {
    type: 'side',
    label: name[0].toUpperCase() + name.slice(1),
    help:
      'A value $u = v$; an inflow $\\alpha\\,\\partial_n u = q$; or Robin’s condition ' +
      '$\\alpha\\,\\partial_n u = t\\,(v - u)$. Otherwise nothing flows through.',
  });

export const boundaries = [
  defineBoundary({
    kind: 'dirichlet',
    label: 'Zero on all sides',
    summary: '$u = 0$ on the whole boundary, as in the papers.',
    options: { source: source(1) },
    conditions: () => ({ left: { value: 0 }, right: { value: 0 }, bottom: { value: 0 }, top: { value: 0 } }),
  }),
  defineBoundary({
    kind: 'left-to-right',
    label: 'Flow from left to right',
    summary: '$u = 1$ on the left, $u = 0$ on the right, and no flow through the top and bottom.',
    options: { source: source(0) },
    conditions: () => ({ left: { value: 1 }, right: { value: 0 } }),
  }),
  defineBoundary({
    kind: 'sides',
    label: 'Side by side',
    summary:
      'Each side has a condition of its own. If none fixes $u$, the sources must balance, and $u$ has mean zero.',
    options: { source: source(0), left: side('left'), right: side('right'), bottom: side('bottom'), top: side('top') },
    conditions: ({ left, right, bottom, top }) => ({ left, right, bottom, top }),
  }),
];

export const conditionsOf = (spec: { kind: string }): Conditions<Formula> =>
  entryOf<BoundaryKind>(boundaries, spec).conditions(spec);
