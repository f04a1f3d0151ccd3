// The Setup is the only state that decides a result. Every default here is frozen for version 1.
import { z } from 'zod';
import { methodOf, solvers } from '../../core/catalogue.ts';
import { boundaries, DATA_RANGE } from '../../core/fem/boundaries.ts';
import { formulaOption, MOST_PARAMETERS, optionalFormula, parametersSchema } from '../../core/formula/option.ts';
import { isParameter, namesIn, parseFormulas, type Tree } from '../../core/formula/parse.ts';
import type { MediumKind } from '../../core/media/medium-kind.ts';
import { strokeSchema } from '../../core/media/paint.ts';
import { media } from '../../core/media/registry.ts';
import { createCoarseMesh } from '../../core/mesh/coarse-mesh.ts';
import { lackFor, type Geometry, type GridGeometry } from '../../core/mesh/geometry.ts';
import { GridMesh } from '../../core/mesh/grid-mesh.ts';
import { InputError } from '../../core/shared/errors.ts';
import {
  choiceOption,
  controlsOf,
  entryOf,
  kindOption,
  kindSchema,
  numberOption,
  type Kind,
  type Options,
} from '../../core/shared/options.ts';
import { describeIssue } from './errors.ts';
import { checkSwept, studySchema } from './study.ts';
import { viewSchema } from './view.ts';

export const LIMITS = { cellsASide: 16384, solvers: 32, strokes: 5000, wells: 100 };

const cellsASide = z.int().min(2).max(LIMITS.cellsASide);
const length = z.number().min(1e-12).max(1e12);

export const meshOptions = {
  cells: z.tuple([cellsASide, cellsASide]).default([128, 128]),
  /** Width and height of the domain. */
  size: z.tuple([length, length]).default([1, 1]),
  element: choiceOption({
    label: 'Elements',
    help: 'Linear functions on triangles, or bilinear functions on the cells.',
    choices: { p1: 'Linear P1', q1: 'Bilinear Q1' },
    default: 'p1',
  }),
};

export const coarseMeshOptions = {
  ratio: numberOption({
    label: 'Coarse ratio H/h',
    help: 'Fine cells along a coarse cell. If it does not divide the mesh, the last coarse cells are narrower.',
    default: 8,
    min: 1,
    max: LIMITS.cellsASide,
    slider: [2, 32],
    integer: true,
  }),
  shape: choiceOption({
    label: 'Coarse cells',
    help: 'Coarse squares, whole or cut from bottom left to top right.',
    choices: { triangles: 'Triangles', squares: 'Squares' },
    default: 'triangles',
  }),
};

export const ANISOTROPY_LIMITS = { min: 1e-8, max: 1e8 };
export const DIRECTION_LIMITS = { min: -1e6, max: 1e6 };

export const problemOptions = {
  medium: kindOption({
    label: 'Medium',
    help: 'The coefficient $\\alpha$ in $-\\nabla\\cdot(\\alpha\\nabla u) = f$.',
    kinds: media,
    default: { kind: 'l-shapes' },
  }),
  scale: numberOption({
    label: 'Scale of α',
    help: 'Multiplies the whole coefficient, paint included. No iteration count depends on it.',
    default: 1,
    min: 1e-30,
    max: 1e30,
    logarithmic: true,
  }),
  anisotropy: formulaOption({
    label: 'Anisotropy',
    help: 'The conductivity across the direction, over that along it. Without a direction it is $\\alpha_y/\\alpha_x$. It may be a formula in $x$ and $y$.',
    default: 1,
    ...ANISOTROPY_LIMITS,
    slider: [1e-3, 1e3],
    logarithmic: true,
  }),
  direction: optionalFormula({
    label: 'Direction in degrees',
    help: 'The axis along which the conductivity is $\\alpha$, anticlockwise from the $x$ axis. It may be a formula, such as degrees(atan2(y, x)).',
    otherwise: '0',
    ...DIRECTION_LIMITS,
    slider: [-90, 90],
    applies: ({ anisotropy, direction, medium }) =>
      anisotropy !== 1 || direction !== undefined || 'vertical' in Object(medium),
  }),
  boundary: kindOption({
    label: 'Boundary',
    help: 'Where $u$ is fixed, and the source that drives the flow.',
    kinds: boundaries,
    default: { kind: 'dirichlet' },
  }),
  exact: optionalFormula({
    label: 'Exact solution',
    help: 'If you know $u$, the lab gives the error of the finite elements, and a study of the mesh size gives its order.',
    symbol: 'u',
    otherwise: 'unknown',
    ...DATA_RANGE,
  }),
};

export const stoppingOptions = {
  tolerance: numberOption({
    label: 'Tolerance ε',
    help: 'A solver stops when $\\|r_k\\| \\le \\varepsilon\\,\\|r_0\\|$ and its largest error is at most $\\sqrt\\varepsilon$ times the largest $u$ in size.',
    default: 1e-6,
    min: 1e-30,
    max: 0.9,
    slider: [1e-14, 1e-2],
    logarithmic: true,
  }),
  maxIterations: numberOption({
    label: 'Most iterations',
    help: 'A solver gives up after this many.',
    default: 5000,
    min: 1,
    max: 1e6,
    integer: true,
  }),
};

/** A point source (rate > 0) or sink at the node nearest to `at`, which is given as shares of the width and height. */
const wellSchema = z.strictObject({
  at: z.tuple([z.number().min(0).max(1), z.number().min(0).max(1)]),
  rate: z.number().min(-1e30).max(1e30),
});

const name = z.string().max(80).optional();

/** Any solver may carry a name of the user's choosing. */
type Named<Entry> = Entry extends Kind<infer Name, infer Shape> ? Kind<Name, Shape & { name: typeof name }> : never;

export const solverSchema = kindSchema(
  solvers.map((entry) => ({ ...entry, options: { ...entry.options, name } }) as Named<(typeof solvers)[number]>),
);

const setupSchema = z.strictObject({
  version: z.literal(1).default(1),
  title: z.string().max(200).optional(),
  note: z.string().max(4000).optional(),
  mesh: z.strictObject(meshOptions).prefault({}),
  coarseMesh: z.strictObject(coarseMeshOptions).prefault({}),
  ...problemOptions,
  /** The values of the other names in formulas. */
  parameters: parametersSchema.optional(),
  /** Whether a flow's effective conductivity is also found from bottom to top. By default, it is for a tensor. */
  bothDirections: z.boolean().optional(),
  paint: z.array(strokeSchema).max(LIMITS.strokes).default([]),
  wells: z.array(wellSchema).max(LIMITS.wells).default([]),
  ...stoppingOptions,
  solvers: z
    .array(solverSchema)
    .min(1)
    .max(LIMITS.solvers)
    .prefault([
      { kind: 'schwarz', coarseSpace: { kind: 'linear' } },
      { kind: 'schwarz', coarseSpace: { kind: 'multiscale' } },
      { kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' } },
    ]),
  study: studySchema.optional(),
  view: viewSchema.prefault({}),
});

/** A whole experiment, with every default filled in. */
export type Setup = z.output<typeof setupSchema>;
/** The same as a user writes it: any key may be left out. */
export type SetupInput = z.input<typeof setupSchema>;
export type SolverSpec = Setup['solvers'][number];

export function gridGeometryOf({ mesh: { cells, size, element }, coarseMesh }: Setup): GridGeometry {
  const [nx, ny] = cells;
  const grid = { nx, ny, hx: size[0] / nx, hy: size[1] / ny, element };
  return { grid, coarse: createCoarseMesh(grid, coarseMesh.ratio, coarseMesh.shape) };
}

export function geometryOf(setup: Setup): Geometry {
  const { grid, coarse } = gridGeometryOf(setup);
  return { mesh: new GridMesh(grid), coarse };
}

function treesIn(options: Options, values: Record<string, unknown>): Tree[] {
  return controlsOf(options).flatMap(([key, control]) => {
    const value = values[key] as Record<string, unknown> & Kind;
    if (control.type === 'kind') return treesIn(entryOf(control.kinds, value).options, value);
    const texts: unknown[] =
      control.type === 'formula' ? [value] : control.type === 'side' ? Object.values(value ?? {}) : [];
    return texts.flatMap((text) => (typeof text === 'string' ? parseFormulas(text, true) : []));
  });
}

/** The names in the Setup's formulas that are neither coordinates nor constants, in the order in which they come. */
export function parameterNames(setup: Setup): string[] {
  const ofMethods = setup.solvers.flatMap((solver) => treesIn(methodOf(solver).options, solver));
  return [...new Set([...treesIn(problemOptions, setup), ...ofMethods].flatMap(namesIn))].filter(isParameter);
}

/** Validates a Setup and fills in its defaults. Throws an InputError that names the first fault. */
export function parseSetup(input: unknown): Setup {
  const result = setupSchema.safeParse(input, { reportInput: true });
  if (!result.success) throw new InputError(describeIssue(result.error.issues));
  const setup = result.data;
  const medium = entryOf<MediumKind>(media, setup.medium);
  const refusal = lackFor(medium, geometryOf(setup)) ?? medium.refusal?.(setup.medium, gridGeometryOf(setup));
  if (refusal) throw new InputError(refusal);
  const names = parameterNames(setup);
  if (names.length > MOST_PARAMETERS)
    throw new InputError(`The formulas may have at most ${MOST_PARAMETERS} parameters`);
  checkSwept(setup.study, [...names, ...Object.keys(setup.parameters ?? {})]);
  return setup;
}
