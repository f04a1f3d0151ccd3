import { expect } from 'vitest';
import { hasSolved } from '../../src/core/krylov/status.ts';
import { solutionOf } from '../../src/experiment/solve.ts';
import { parseSetup } from '../../src/experiment/setup.ts';
import { engine } from '../support/lab.ts';
import { drawSetup } from './arbitrary-setups.ts';

const numbersIn = (value) =>
  typeof value === 'number'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(numbersIn)
      : [];

const unknownsOf = (setup, index) =>
  engine.examine(setup, index, function* (subject) {
    const field = yield* solutionOf(subject);
    return Array.from(subject.problem.nodes, (node) => field[node]);
  });

/** ‖f - A x‖ and ε ‖ |A| |x| ‖, in plain JavaScript. */
function residualOf({ matrix: { starts, indices, values }, load }, x) {
  const rows = Array.from(load, (entry, row) => {
    let [sum, size] = [entry, Math.abs(entry)];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sum -= values[at] * x[indices[at]];
      size += Math.abs(values[at] * x[indices[at]]);
    }
    return [sum, size];
  });
  const [length, size] = [0, 1].map((k) => Math.hypot(...rows.map((row) => row[k])));
  return { length, rounding: Number.EPSILON * size };
}

/** Returns how the drawn Setup ended. It must be a refusal, an honest failure, or the direct solver's solution. */
export async function checkSetup(seed) {
  const input = drawSetup(seed);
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
  if (!hasSolved(result.status)) return result.status;

  const system = await engine.inspect(setup, 0, 'matrices', {});
  const [x, exact] = [await unknownsOf(setup, 0), await unknownsOf(setup, 1)];
  const first = await engine.examine(setup, 0, function* ({ method, arena }) {
    yield;
    const { initialResidual, loadNorm } = method.solver.begin(arena);
    return result.iterations > 0 ? initialResidual : loadNorm;
  });
  // The status is checked against a residual that the solver had no hand in.
  const { length, rounding } = residualOf(system, x);
  const allowed = result.status === 'converged' ? 10 * setup.tolerance * first + 10 * rounding : Infinity;
  expect(length, label).toBeLessThanOrEqual(allowed);

  // A residual r can move the solution by ‖A⁻¹‖ ‖r‖, and ‖A⁻¹‖ is at most 1 / λmin, which inverse iteration finds.
  const inverseNorm = await engine.examine(setup, 1, function* ({ method, arena }) {
    yield;
    const v = arena.f64(x.length).fill(1);
    let growth = 0;
    for (let step = 0; step < 8; step++) {
      const before = Math.hypot(...v);
      v.set(v.map((entry) => entry / before));
      method.solver.symmetric(v, v);
      growth = Math.hypot(...v);
    }
    return growth;
  });
  const limit = Math.max(rounding, residualOf(system, exact).rounding, Number.EPSILON * first);
  const error = Math.hypot(...x.map((entry, k) => entry - exact[k]));
  expect(error, label).toBeLessThanOrEqual(2 * inverseNorm * (10 * setup.tolerance * first + 1000 * limit));
  return result.status;
}

export async function checkSetups(from, to) {
  const tally = {};
  for (let seed = from; seed < to; seed++) {
    const ending = await checkSetup(seed);
    tally[ending] = (tally[ending] ?? 0) + 1;
  }
  await engine.clear();
  expect(engine.bytesInUse).toBe(0);
  return tally;
}
