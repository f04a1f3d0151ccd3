// Grids that are stored along other axes or directions than x, y and z, or in several blocks.
import { product, type ReadContext, type Samples, type Triple, type Variable } from './contents.ts';

/** How one of the stored indices, from the fastest to the slowest, runs through space. */
export interface Course {
  /** 0, 1 or 2 for x, y or z. */
  axis: number;
  backwards: boolean;
  spacing?: number;
}

export const tripleOf = <Item>(make: (axis: number) => Item): [Item, Item, Item] => [make(0), make(1), make(2)];

/** Courses along x, y and z, where a negative step runs backwards. */
export const coursesOf = (steps: (number | undefined)[]): Course[] =>
  tripleOf((axis) => {
    const step = steps[axis] ?? NaN;
    return { axis, backwards: step < 0, spacing: Number.isFinite(step) && step !== 0 ? Math.abs(step) : undefined };
  });

function mirror(values: Samples, side: number, stride: number): void {
  for (let at = 0; at < values.length; at++) {
    const index = Math.floor(at / stride) % side;
    const opposite = at + (side - 1 - 2 * index) * stride;
    if (opposite > at) [values[at], values[opposite]] = [values[opposite], values[at]];
  }
}

/** The values as a grid in space. They are mirrored in place where a variable cannot state their direction. */
export function inSpace(
  values: Samples,
  storedSides: Triple,
  courses: Course[],
  note: ReadContext['note'],
): Omit<Variable, 'name'> {
  const indices = tripleOf((axis) => courses.findIndex((course) => course.axis === axis));
  const shape = tripleOf((axis) => storedSides[indices[axis]]);
  const strides = tripleOf((axis) => product(storedSides.slice(0, indices[axis])));
  const backwards = tripleOf((axis) => courses[indices[axis]].backwards && shape[axis] > 1);
  // `firstRow` does not apply where y runs across a slice, as in the yz plane of a 3D grid.
  for (const axis of shape[2] > 1 ? [0, 1] : [0]) {
    if (!backwards[axis]) continue;
    mirror(values, shape[axis], strides[axis]);
    backwards[axis] = false;
    note(`The file runs backwards along ${'xy'[axis]}; its cells are put in ascending order.`);
  }
  return {
    values,
    shape,
    ...(indices.some((index, axis) => index !== axis) && { strides }),
    spacing: tripleOf((axis) => courses[indices[axis]].spacing),
    firstRow: backwards[1] ? 'top' : 'bottom',
    firstLayer: backwards[2] ? 'top' : 'bottom',
  };
}

export interface Box {
  /** The indices of its first cell in the whole grid. */
  start: Triple;
  sides: Triple;
}

export const liesWithin = ({ start, sides }: Box, shape: Triple): boolean =>
  shape.every((side, axis) => start[axis] >= 0 && start[axis] + sides[axis] <= side);

/** Copies a block into the whole grid. A missing value does not replace what another block has given. */
export function placeBlock(whole: Samples, [nx, ny]: Triple, { start, sides }: Box, values: Samples): void {
  for (let k = 0, from = 0; k < sides[2]; k++) {
    for (let j = 0; j < sides[1]; j++) {
      const row = start[0] + nx * (start[1] + j + ny * (start[2] + k));
      for (let i = 0; i < sides[0]; i++, from++) if (!Number.isNaN(values[from])) whole[row + i] = values[from];
    }
  }
}
