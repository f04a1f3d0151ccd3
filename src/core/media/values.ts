import { z } from 'zod';
import { ALPHA_LIMITS, byCell, defineMedium } from './medium-kind.ts';

/** One pass and one complaint, where a schema for each of a million entries would give a million. */
const positiveList = z.custom<number[]>().superRefine((list: unknown, context) => {
  if (!Array.isArray(list)) return context.addIssue({ code: 'custom', message: 'must be a list of numbers' });
  const { min, max } = ALPHA_LIMITS;
  const at = list.findIndex((value: unknown) => typeof value !== 'number' || !(value >= min && value <= max));
  if (at >= 0)
    context.addIssue({ code: 'custom', path: [at], message: `must be a positive number from ${min} to ${max}` });
});

export const values = defineMedium({
  kind: 'values',
  label: 'Given values',
  summary:
    'One value for each cell, or for each triangle, x fastest from the bottom left. ' +
    'With `shape`, the values lie on a grid of their own, which the mesh samples at its cell centres.',
  options: {
    values: positiveList,
    shape: z.tuple([z.int().min(1), z.int().min(1)]).optional(),
    /** Where the values came from, such as a file's name. */
    name: z.string().max(300).optional(),
  },
  obstacle(options, { mesh }) {
    const [nx, ny] = options.shape ?? [mesh.nx, mesh.ny];
    const count = options.values.length;
    if (count === nx * ny || (!options.shape && count === 2 * nx * ny)) return undefined;
    return `medium.values has ${count} values, but ${nx} × ${ny} cells need ${nx * ny}`;
  },
  build(options, { mesh }) {
    const [nx, ny] = options.shape ?? [mesh.nx, mesh.ny];
    if (options.values.length !== nx * ny) return Float64Array.from(options.values);
    const column = (i: number) => Math.floor(((i + 0.5) * nx) / mesh.nx);
    const row = (j: number) => Math.floor(((j + 0.5) * ny) / mesh.ny);
    return byCell(mesh, (i, j) => options.values[row(j) * nx + column(i)]);
  },
});
