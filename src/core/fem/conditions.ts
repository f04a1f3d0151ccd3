// What holds on a part of the boundary.
import type { Grid } from '../mesh/grid.ts';
import type { Datum } from '../shared/datum.ts';

/** u = value; α ∂u/∂n = flux, which flows in; or, with both of the others, α ∂u/∂n = transfer (value - u). */
export interface Condition<Given = Datum> {
  value?: Given;
  flux?: Given;
  transfer?: Given;
}

/** By the part's name. A part that has none lets nothing through. */
export type Conditions<Given = Datum> = Partial<Record<string, Condition<Given>>>;

export const SIDES = ['left', 'right', 'bottom', 'top'] as const;
export type Side = (typeof SIDES)[number];

/** The value of u on a part that is fixed. */
export const fixedValue = <Given>(condition?: Condition<Given>): Given | undefined =>
  condition?.transfer === undefined ? condition?.value : undefined;

/** The nodes of a grid that are not fixed form a rectangle. */
export function freeNodes({ nx, ny }: Grid, { left, right, bottom, top }: Conditions<unknown>) {
  const inset = (side?: Condition<unknown>) => Number(fixedValue(side) !== undefined);
  const x0 = inset(left);
  const x1 = nx - inset(right);
  const y0 = inset(bottom);
  const y1 = ny - inset(top);
  return { x0, x1, y0, y1, count: (x1 - x0 + 1) * (y1 - y0 + 1) };
}
