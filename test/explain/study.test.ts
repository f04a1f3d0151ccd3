import { expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { noteLines } from '../../src/experiment/study/notes.ts';
import { planStudy, runPoint } from '../../src/experiment/study/plan.ts';
import { groupsOf, histogram, isLowerBound, problemGroup, spreadOf } from '../../src/experiment/study/summary.ts';
import { cells, counts, engine, schwarz } from '../support/lab.ts';

const runner = {
  solve: (setup, method) => engine.solve(setup, method),
  settle: (setup, method) => engine.inspect(setup, method, 'spectrum', { kind: 'settled' }),
  findings: (setup) => engine.findings(setup),
};

async function study(input) {
  const setup = parseSetup(input);
  const plan = planStudy(setup, setup.study);
  const outcomes = [];
  for (const point of plan.points) outcomes.push(await runPoint(plan, point, runner));
  return { plan, outcomes, groups: groupsOf(plan, outcomes) };
}

const field = { kind: 'log-normal' };
const base = { mesh: { cells: [32, 16] }, medium: field, solvers: [schwarz('linear', cells(1))] };

test.each([
  ['contrast', 100, { medium: { kind: 'clipped', contrast: 100 } }, { medium: { kind: 'clipped' } }],
  ['cells', 48, { mesh: { cells: [48, 24] } }],
  ['ratio', 4, { coarseMesh: { ratio: 4 } }],
  ['layers', 3, { solvers: [schwarz('linear', cells(3))] }],
  ['variance', 2, { medium: { ...field, variance: 2 } }],
  ['correlationLength', 0.2, { medium: { ...field, correlationLength: 0.2 } }],
])('a point of a sweep of %s is the run with that value', async (parameter, value, written, more = {}) => {
  const { outcomes } = await study({ ...base, ...more, study: { parameter, values: [value] } });
  expect([outcomes[0].iterations]).toEqual(await counts({ ...base, ...written }));
  expect([outcomes[0].iterations]).not.toEqual(await counts({ ...base, ...more }));
});

test('seeds count up from the medium’s, and give medians and quartiles', async () => {
  const { groups } = await study({
    ...base,
    medium: { ...field, seed: 7 },
    study: { parameter: 'variance', values: [8], seeds: 4 },
  });
  const alone = [];
  for (const seed of [7, 8, 9, 10]) alone.push(...(await counts({ ...base, medium: { ...field, seed } })));
  const [a, b, c, d] = alone.sort((x, y) => x - y);
  const expected = { least: a, lower: (a + 3 * b) / 4, median: (b + c) / 2, upper: (3 * c + d) / 4, greatest: d };
  expect(spreadOf(groups[0][0], 'iterations')).toEqual(expected);
});

test('points that cannot run or do not converge leave the rest alone', async () => {
  const { outcomes, groups } = await study({
    ...base,
    maxIterations: 5,
    solvers: [schwarz('none'), { kind: 'direct' }],
    study: { parameter: 'cells', values: [16384, 32], condition: 'settled' },
  });
  expect(outcomes.map(({ status }) => status)).toEqual(['max-iterations', 'converged', 'cannot-run', 'cannot-run']);
  expect(outcomes[2].reason).toMatch(/memory/);
  expect(['iterations', 'condition'].map((measure) => isLowerBound(groups[0][0], measure))).toEqual([true, false]);
  expect(spreadOf(groups[1][0], 'iterations')).toBeNull();
});

test('a study is validated, bounded, and lives in the link', () => {
  const parse = (given) => () => parseSetup({ study: { parameter: 'cells', values: [32], ...given } });
  expect(parse({ parameter: 'colour' })).toThrow(/study.parameter must be "contrast" or/);
  expect(parse({ values: [32, 1.5] })).toThrow('study.values[1] must be a whole number, not 1.5');
  expect(parse({ values: [1] })).toThrow('study.values[0] must be at least 2, not 1');
  expect(parse({ values: [4, 4] })).toThrow(/must differ/);
  expect(parse({ values: Array.from({ length: 25 }, (_, k) => k + 2) })).toThrow(/at most 24 entries/);
  expect(parse({ seeds: 201 })).toThrow(/study.seeds must be at most 200/);
  const setup = parse({ parameter: 'variance', values: [0, 2.5], seeds: 9 })();
  expect(decodeLink(encodeLink(setup))).toEqual(setup);
  expect(() => planStudy(setup, setup.study)).toThrow('This medium has no variance');
});

test('a histogram counts every value once', () => {
  expect(histogram([[10, 11, 11], [14]], true)).toEqual({
    start: 10,
    width: 1,
    counts: [
      [1, 2, 0, 0, 0],
      [0, 0, 0, 0, 1],
    ],
  });
  expect(histogram([[0.3, 0.3]]).counts).toEqual([[2]]);
});

test('each note is said once, with the methods, values and share of the seeds that it is about', () => {
  const solvers = [{ kind: 'cg' }, { kind: 'direct' }];
  const setup = parseSetup({ ...base, solvers, study: { parameter: 'variance', values: [1, 2], seeds: 2 } });
  const plan = planStudy(setup, setup.study);
  const outcomes = plan.points.map(({ value, seed, method }) => ({
    status: 'converged',
    notes: ['All.', value === 2 && 'Second.', value === method + 1 && seed === 1 && 'Some.'].filter(Boolean),
  }));
  expect(noteLines(plan, groupsOf(plan, outcomes), String)).toEqual([
    'Note: All.',
    'Note on Plain CG at 1 (1 of 2 runs): Some.',
    'Note on Sparse direct at 2 (1 of 2 runs): Some.',
    'Note at 2: Second.',
  ]);
  const counted = plan.points.map(({ seed }) => ({ status: 'converged', notes: [`Dropped ${seed}.`] }));
  expect(noteLines(plan, groupsOf(plan, counted), String)).toEqual([
    'Note (8 of 8 runs; the figures are the first one’s): Dropped 1.',
  ]);
});

test('k counts once for each seed, even if no method solves the problem', async () => {
  const { groups } = await study({
    ...base,
    boundary: { kind: 'left-to-right' },
    maxIterations: 1,
    solvers: [{ kind: 'cg' }, { kind: 'jacobi' }],
    study: { parameter: 'variance', values: [4], seeds: 3 },
  });
  const flows = problemGroup(groups[0], 'in');
  expect(flows.runs.map(({ seed }) => seed)).toEqual([1, 2, 3]);
  expect(spreadOf(flows, 'lowerBound').median).toBeLessThan(spreadOf(flows, 'conductivity').median);
  expect(isLowerBound(flows, 'conductivity')).toBe(false);
});
