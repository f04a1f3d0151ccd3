import { stretchOf } from '../../../fem/cell-edges.ts';
import { conjugateGradients } from '../../../krylov/cg.ts';
import { flexibleCg, KEPT_DIRECTIONS } from '../../../krylov/flexible-cg.ts';
import type { LinearSystem } from '../../../krylov/system.ts';
import { choleskyBytes, factorise } from '../../../linalg/cholesky.ts';
import { norm, scale, type LinearMap } from '../../../linalg/vectors.ts';
import { nodeCount, type Grid } from '../../../mesh/grid.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { citations } from '../../../shared/citations.ts';
import { choiceOption, numberOption, seedOption } from '../../../shared/options.ts';
import { createRandom } from '../../../shared/random.ts';
import { inStage, type Steps } from '../../../shared/steps.ts';
import { defineMethod, type Solver } from '../../method.ts';
import { auxiliaryCorrection, type Correction } from './correction.ts';
import { amliCycle } from './cycle.ts';
import { gridRefusal, levelGrids } from './grids.ts';
import { buildLevels, type Level } from './levels.ts';

export interface AsmgDetails {
  kind: 'asmg';
  /** Finest first. Every level but the last has a correction. */
  levels: Level[];
  corrections: Correction[];
  cycle: LinearMap;
}

const isVariantII = ({ variant }: Record<string, unknown>) => variant === 'II';

const options = {
  variant: choiceOption({
    label: 'Variant',
    help: 'The windows’ copies of a fine unknown are averaged with the diagonals of their matrices as weights (I), or with the whole fine blocks (II). II needs inner solves, and is robust in the contrast.',
    choices: { I: 'I: diagonal', II: 'II: blocks' },
    default: 'II',
  }),
  cycle: choiceOption({
    label: 'Cycle',
    help: 'Each coarse problem gets one step (V) or two (W) of generalised CG. The two-grid method solves the first one exactly.',
    choices: { V: 'V', W: 'W', 'two-grid': 'Two-grid' },
    default: 'W',
  }),
  innerSchwarz: choiceOption({
    label: 'Inner Schwarz',
    help: 'The preconditioner for the fine block $A_{11}$. Scaled by the diagonals it is robust; unscaled, its $\\kappa$ grows with the contrast.',
    choices: { scaled: 'Scaled', unscaled: 'Unscaled' },
    default: 'scaled',
    applies: isVariantII,
  }),
  innerSteps: numberOption({
    label: 'Inner steps',
    help: 'CG steps for each solve with $A_{11}$.',
    default: 10,
    min: 1,
    max: 100,
    slider: [1, 20],
    integer: true,
    applies: isVariantII,
  }),
  start: choiceOption({
    label: 'Start',
    help: 'The first iterate is zero, or uniform in $[0, 1)$ as in the paper’s runs with $f = 0$. The tolerance is relative to its residual.',
    choices: { zero: 'Zero', random: 'Random' },
    default: 'zero',
  }),
  seed: seedOption({
    label: 'Seed of the start',
    help: 'The same seed always draws the same start.',
    applies: ({ start }) => start === 'random',
  }),
};

const CYCLES = {
  V: { mostLevels: Infinity, steps: 1 },
  W: { mostLevels: Infinity, steps: 2 },
  'two-grid': { mostLevels: 2, steps: 1 },
};

/** A coarsest mesh whose shorter side is longer than this gets a note. */
const SMALL_SIDE = 16;

/** Cells that couple one direction more than this many times as strongly as the other get a note. */
const MILD_STRETCH = 300;

const anisotropyNote = (stretch: number) =>
  `The anisotropy and the cells’ shape couple one direction ${Number(stretch.toPrecision(3))} times as strongly as the ` +
  'other. ASMG coarsens both alike, so it may be slow or stall; variant II with more inner steps helps. Algebraic ' +
  'multigrid (amg) coarsens along the strong direction, and copes.';

/** Uniform in [0, 1). With a load, it is scaled to ‖A x‖ = ‖f‖, so that the scale of α does not decide its weight. */
function randomStart(arena: Arena, { operator, load }: LinearSystem, seed: number): Float64Array {
  const x = arena.f64(operator.size);
  const image = arena.f64(operator.size);
  // The complement keeps this stream apart from that of a medium with the same seed.
  const { uniform } = createRandom(~seed);
  for (let i = 0; i < x.length; i++) x[i] = uniform();
  operator.apply(x, image);
  scale(arena, norm(arena, load) / norm(arena, image) || 1, x, x);
  return x;
}

export const asmg = defineMethod({
  kind: 'asmg',
  label: 'Auxiliary space multigrid',
  summary:
    'Each coarser matrix is a sum of Schur complements of overlapping $8 \\times 8$ windows. It takes no notice of the coarse mesh.',
  citation: citations.krausLymbery,
  requires: ['problem', 'grid'],
  options,
  title: ({ variant }) => ['ASMG', `variant ${variant}`],
  settings: ({ variant, cycle, innerSchwarz, innerSteps, start, seed }) => ({
    cycle: cycle === 'two-grid' ? cycle : `${cycle}-cycle`,
    ...(variant === 'II' && { innerSchwarz, innerSteps: `${innerSteps} inner step${innerSteps === 1 ? '' : 's'}` }),
    start: `${start} start`,
    seed: start === 'random' ? `seed ${seed}` : undefined,
  }),
  refusal: (_, { mesh }) => mesh.grid && gridRefusal(mesh.grid),
  bytesPerNode({ variant, cycle }, { nodes, cells: [nx, ny] }) {
    const grid: Grid = { nx, ny, hx: 1, hy: 1, element: 'q1' };
    const coarsest = nodeCount(levelGrids(grid, CYCLES[cycle].mostLevels).at(-1) ?? grid);
    // Q's stencil is up to 9 nodes wide, so its separators are thick.
    const direct = (8 * choleskyBytes(coarsest) * coarsest) / nodes;
    return (variant === 'I' ? 1050 : 1150) + 16 * KEPT_DIRECTIONS + direct;
  },
  *prepare(choices, { arena, system, problem, grid, note }): Steps<Solver<AsmgDetails>> {
    const { mostLevels, steps } = CYCLES[choices.cycle];
    const levels = yield* buildLevels(arena, problem, levelGrids(grid, mostLevels), choices.variant === 'I');
    const { matrix, grid: coarsest } = levels[levels.length - 1];
    const { solve } = yield* inStage('Factorising the coarsest level', factorise(arena, matrix, 'definite'));
    const stretch = stretchOf(grid, problem.anisotropy);
    if (levels.length === 1) note('This mesh is a single window, so it is solved directly.');
    else if (stretch > MILD_STRETCH) note(anisotropyNote(stretch));
    if (choices.cycle !== 'two-grid' && Math.min(coarsest.nx, coarsest.ny) > SMALL_SIDE) {
      note(`The mesh halves only as far as ${coarsest.nx} x ${coarsest.ny}, which is solved directly.`);
    }
    const corrections: Correction[] = [];
    for (const level of levels) {
      if (level.splitting) corrections.push(auxiliaryCorrection(arena, level.matrix, level.splitting, choices));
      yield;
    }
    const cycle = amliCycle(arena, levels, corrections, solve, steps);
    // Only with no inner iteration of either kind is the preconditioner linear. Generalised CG is then ordinary CG.
    const linear = choices.variant === 'I' && choices.cycle === 'two-grid';
    return {
      begin(run) {
        const x = choices.start === 'random' ? randomStart(run, system, choices.seed) : undefined;
        return (linear ? conjugateGradients : flexibleCg)(run, system, cycle, x);
      },
      preconditioner: linear ? cycle : undefined,
      coarseDimension: levels.at(1)?.matrix.rows ?? 0,
      details: { kind: 'asmg', levels, corrections, cycle },
    };
  },
});
