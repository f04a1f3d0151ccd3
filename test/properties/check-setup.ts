import { expect } from 'vitest';
import { hasSolved } from '../../src/core/krylov/status.ts';
import { atOnce } from '../../src/core/shared/steps.ts';
import { solutionOf } from '../../src/experiment/solving/solve.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { errorOf } from '../support/exact-solution.ts';
import { engine, examine } from '../support/lab.ts';
import { drawSetup } from './arbitrary-setups.ts';

const numbersIn = (value) =>
  typeof value === 'number'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(numbersIn)
      : [];

const unknownsOf = (setup, index) =>
  engine.examine(setup, index, function* (prepared) {
    const field = yield* solutionOf(prepared);
    return Array.from(prepared.problem.nodes, (node) => field[node]);
  });

/** ‖f - A (x - shift)‖ and its rounding, in plain JavaScript. */
function residualOf({ matrix: { starts, indices, values }, load }, x, shift) {
  const rows = Array.from(load, (entry, row) => {
    let [sum, size] = [entry, Math.abs(entry)];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sum -= values[at] * (x[indices[at]] - shift);
      size += Math.abs(values[at]) * (Math.abs(x[indices[at]]) + Math.abs(shift));
    }
    return [sum, size];
  });
  const [length, size] = [0, 1].map((k) => Math.hypot(...rows.map((row) => row[k])));
  return { length, rounding: Number.EPSILON * size };
}

/** Returns how the drawn Setup ended. It must be a refusal, an honest failure, or the exact solution. */
export async function checkSetup(seed, draw = drawSetup) {
  const input = draw(seed);
  const label = `seed ${seed}: ${JSON.stringify({ ...input, medium: { ...input.medium, values: undefined } })}`;
  let setup, result;
  try {
    setup = parseSetup(input);
    result = await engine.solve(setup, 0);
  } catch (error) {
    expect(error.name, `${error.stack} ${label}`).toBe('InputError');
    return 'refused';
  }
  expect(numbersIn(result).every(Number.isFinite), label).toBe(true);
  const picture = await engine.inspect(setup, 0, 'basis', { at: [3, 3], rank: 0 });
  expect(numbersIn(picture).every(Number.isFinite), label).toBe(true);
  if (result.status !== 'diverged') {
    const asked = { at: [3, 3], rank: 0, step: 2, turn: 1, row: 1, edge: 0 };
    for (const name of [
      'tornBasis',
      'tornIterate',
      'cutPicture',
      'edgeSpectra',
      'edgeVectors',
      'turnPicture',
      'stripFactors',
    ]) {
      // Where no reference exists, a picture of the error is refused.
      const shown = await engine
        .inspect(setup, 0, name, asked)
        .catch((error) => (error.name === 'InputError' ? 0 : NaN));
      expect(numbersIn(shown).every(Number.isFinite), `${name}, ${label}`).toBe(true);
    }
  }
  if (!hasSolved(result.status)) {
    if (result.residualIterations !== null) expect(result.notes.join(), label).toMatch(/residual met the tolerance/);
    return result.status;
  }
  expect(result.residualIterations, label).toBeLessThanOrEqual(result.iterations);

  const system = await engine.inspect(setup, 0, 'matrices', {});
  const x = await unknownsOf(setup, 0);
  const first = await engine.examine(setup, 0, function* ({ method, arena }) {
    yield;
    const { initialResidual, loadNorm } = method.solver.begin(arena);
    return result.iterations > 0 ? initialResidual : loadNorm;
  });
  // The status is checked against a residual that the solver had no hand in.
  const tie = await examine(setup, ({ problem }) => problem.floating?.tie.node);
  const { length, rounding } = residualOf(system, x, x[tie] ?? 0);
  const allowed = result.status === 'converged' ? 10 * setup.tolerance * first + 10 * rounding : Infinity;
  expect(length, label).toBeLessThanOrEqual(allowed);

  // No bound from the residual will do here: in flow, the load and so the bound are of the size of the contrast.
  const error = await engine.examine(setup, 0, ({ problem }) => atOnce(errorOf(problem, x)));
  expect(error, label).toBeLessThanOrEqual(Math.sqrt(setup.tolerance));
  return result.status;
}

export async function checkSetups(from, to, draw) {
  const tally = {};
  for (let seed = from; seed < to; seed++) {
    const ending = await checkSetup(seed, draw);
    tally[ending] = (tally[ending] ?? 0) + 1;
  }
  await engine.clear();
  expect(engine.bytesInUse).toBe(0);
  return tally;
}
