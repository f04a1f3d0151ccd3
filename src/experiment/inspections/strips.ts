// A classical iteration's convergence factor for each wave along the cut, measured and predicted.
import {
  decayOf,
  dirichletNeumannFactor,
  measuredFactor,
  schwarzFactor,
  type Strips,
} from '../../core/analysis/two-strips.ts';
import { fixedValue, type Side } from '../../core/fem/conditions.ts';
import type { Problem } from '../../core/fem/problem.ts';
import type { Grid } from '../../core/mesh/grid.ts';
import { largestSize } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { isOnTwoStrips } from '../setup/methods.ts';
import type { PreparedRun } from '../solving/solve.ts';

export interface StripFactors {
  /** Half periods along the cut. */
  waves: number[];
  /** Sizes of the factors. A measured one is null where rounding hides it. */
  measured: (number | null)[];
  /** Null if α is not as the formula assumes. */
  predicted: number[] | null;
  /** The steps that a factor is for. */
  steps: number;
}

const MOST_WAVES = 24;
const LEAST_MEASURABLE = 1e-12;

/** The first few, and then ever further apart. */
function wavesFrom(first: number, last: number): number[] {
  const waves = Array.from({ length: MOST_WAVES }, (_, k) =>
    Math.max(first + k, Math.round(last ** (k / (MOST_WAVES - 1))) - 1 + first),
  );
  return [...new Set(waves.map((wave) => Math.min(wave, last)))];
}

/** α in the first row of cells, two triangles to a cell, if every row is the same. */
function rowOfAlpha({ alpha }: Problem, { nx }: Grid): Float64Array | undefined {
  const row = alpha.subarray(0, 2 * nx);
  return alpha.every((value, triangle) => value === row[triangle % row.length]) ? row : undefined;
}

function formulaOf({ setup, solverIndex, method }: PreparedRun, row: Float64Array) {
  const spec = setup.solvers[solverIndex];
  const { details } = method.solver;
  const { ratio } = setup.coarseMesh;
  const [left, right] = [row[0], row[2 * ratio]];
  if (row.some((value, i) => value !== (i < 2 * ratio ? left : right))) return undefined;
  if (spec.kind === 'dirichlet-neumann')
    return (strips: Strips) => dirichletNeumannFactor(strips, spec.relaxation, left / right);
  if (details.kind !== 'schwarz' || left !== right) return undefined;
  const layers = details.subdomains.overlap / 2;
  if (layers >= row.length / 2 - ratio) return undefined;
  return (strips: Strips) => schwarzFactor(strips, layers, details.robin ? ratio / details.robin : 0);
}

/** Or why the waves do not stay apart. */
export function* stripFactors(prepared: PreparedRun): Steps<StripFactors | { reason: string } | null> {
  const { setup, solverIndex, problem, method, arena } = prepared;
  const spec = setup.solvers[solverIndex];
  const { repeats, reduced } = method.solver;
  const { grid } = problem.mesh;
  if (!grid || !repeats || !isOnTwoStrips(setup, spec)) return null;
  const { anisotropy, conditions, open } = problem;
  const alphas = rowOfAlpha(problem, grid);
  if (!alphas) return { reason: 'The medium varies along the cut, which mixes the waves.' };
  if (typeof anisotropy !== 'number') return { reason: 'The waves need a constant anisotropy with no direction.' };
  const isFixed = (side: Side) => fixedValue(conditions[side]) !== undefined;
  const hasRobin = open.some(({ transfer }) => largestSize(transfer) > 0);
  if (!isFixed('left') || !isFixed('right') || isFixed('bottom') !== isFixed('top') || hasRobin) {
    return { reason: 'The waves need values on the left and right, and values or fluxes on both of the other sides.' };
  }
  if (!isFixed('top') && alphas.some((value, triangle) => value !== alphas[triangle ^ 1])) {
    return {
      reason:
        'The two triangles of a cell differ in α, which mixes the waves at the open sides. Bilinear elements do not.',
    };
  }

  const { nx, ny, hx, hy } = grid;
  const waves = isFixed('top') ? wavesFrom(1, ny - 1) : wavesFrom(0, ny);
  const shape = isFixed('top') ? Math.sin : Math.cos;
  const steps = spec.kind === 'schwarz' && !spec.localSolves.endsWith('multiplicative') ? 2 : 1;
  const nodes = reduced?.unknowns.map((unknown) => problem.nodes[unknown]) ?? problem.nodes;
  const step = { operator: (reduced ?? problem.system).operator, correction: repeats.correction, nodes };
  const measured: StripFactors['measured'] = [];
  for (const k of waves) {
    const factor = arena.scratch((scratch) =>
      measuredFactor(scratch, grid, step, (row) => shape((Math.PI * k * row) / ny), steps),
    );
    measured.push(factor > LEAST_MEASURABLE ? factor : null);
    yield { stage: 'Measuring the factors', fraction: measured.length / waves.length };
  }
  const formula = grid.element === 'p1' ? formulaOf(prepared, alphas) : undefined;
  const widths: Strips['widths'] = [setup.coarseMesh.ratio, nx - setup.coarseMesh.ratio];
  const predict = (k: number) => Math.abs(formula?.({ widths, t: decayOf(k, ny, anisotropy * (hx / hy) ** 2) }) ?? NaN);
  return { waves, measured, predicted: formula ? waves.map(predict) : null, steps };
}
