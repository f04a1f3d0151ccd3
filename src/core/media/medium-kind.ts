import type { ParameterValues } from '../formula/evaluate.ts';
import type { GridGeometry } from '../mesh/geometry.ts';
import type { Grid } from '../mesh/grid.ts';
import type { PlaneFunction } from '../shared/datum.ts';
import { seedOption, type Kind, type Options, type Values } from '../shared/options.ts';

/** α stays within these, so that the squares and products that solvers form fit in a double. */
export const ALPHA_LIMITS = { min: 1e-60, max: 1e60 };

type Requirement = keyof GridGeometry;

export type MediumContext<Needs extends Requirement = 'grid'> = Pick<GridGeometry, Needs> & {
  /** Tells the user something about the field as built. */
  note: (text: string) => void;
  parameters?: ParameterValues;
};

export interface MediumKind<
  Name extends string = string,
  Shape extends Options = Options,
  Needs extends Requirement = Requirement,
> extends Kind<Name, Shape> {
  /** What it is drawn on. Its context has these, and nothing else. */
  requires: readonly Needs[];
  /** Why this medium cannot be built on them, if it cannot. */
  refusal?(options: NoInfer<Values<Shape>>, geometry: Pick<GridGeometry, NoInfer<Needs>>): string | undefined;
  /** α on each fine triangle. */
  build(options: Values<Shape>, context: MediumContext<NoInfer<Needs>>): Float64Array;
  /** The vertical conductivity over α on each fine triangle, if it has one of its own. */
  ratios?(options: Values<Shape>, context: MediumContext<NoInfer<Needs>>): Float64Array | undefined;
}

export const defineMedium = <const Name extends string, Shape extends Options, Needs extends Requirement>(
  entry: MediumKind<Name, Shape, Needs>,
) => entry;

export const seed = seedOption({ label: 'Seed', help: 'The same seed always draws the same field.' });

/** One value for both triangles of each cell. */
export function byCell({ nx, ny }: Grid, valueAt: (i: number, j: number) => number): Float64Array {
  const alpha = new Float64Array(2 * nx * ny);
  for (let j = 0, triangle = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, triangle += 2) alpha[triangle] = alpha[triangle + 1] = valueAt(i, j);
  }
  return alpha;
}

/** At the centroid of each element. Both triangles of a bilinear element take the value at its centre. */
export function atCentroids(grid: Grid, f: PlaneFunction): Float64Array {
  const { nx, ny, hx, hy } = grid;
  if (grid.element === 'q1') return byCell(grid, (i, j) => f((i + 0.5) * hx, (j + 0.5) * hy));
  const values = new Float64Array(2 * nx * ny);
  for (let j = 0, triangle = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      values[triangle++] = f((i + 2 / 3) * hx, (j + 1 / 3) * hy);
      values[triangle++] = f((i + 1 / 3) * hx, (j + 2 / 3) * hy);
    }
  }
  return values;
}
