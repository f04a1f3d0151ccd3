// κ is right, or a lower bound that is marked as one, or unknown.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restrictionOf } from '../../src/core/methods/coarse-spaces/coarse-basis.ts';
import { exactCondition } from '../support/exact-spectrum.ts';
import { cells, dense, examine, inspect, runs, schwarz, setsOf } from '../support/lab.ts';

/** Undefined if coarse functions were dropped, so that the definition does not say which are left. */
const exactOf = (input) =>
  examine(input, ({ problem, method: { solver }, arena }) => {
    const [{ kind, correction = 'additive' }] = input.solvers;
    const { subdomains, coarse } = solver.details;
    const basis = coarse?.basis;
    const R = basis && dense(restrictionOf(arena, problem, basis));
    if (R && R.rows !== solver.coarseDimension) return undefined;
    const unknownsOf = (nodes) => nodes.map((node) => problem.unknowns.newIndex[node]).filter((k) => k >= 0);
    const points = kind === 'jacobi' ? Array.from(problem.system.load, (_, k) => [k]) : undefined;
    const sets = subdomains && setsOf(subdomains.nodes).map(unknownsOf);
    const definition = { subdomains: sets?.filter((set) => set.length > 0) ?? points, R };
    return exactCondition(dense(problem.system.matrix), { ...definition, hybrid: correction !== 'additive' });
  });

async function spectraOf(input) {
  const [{ spectrum }] = await runs(input);
  const settled = await inspect(input, 'spectrum', { kind: 'settled' });
  return [spectrum, settled, await inspect(input, 'spectrum', { kind: 'whole' })];
}

/** Settled values are promised to 0.2%. */
function expectTrue({ kind, condition }, exact) {
  expect(condition).toBeGreaterThanOrEqual(kind === 'ritz' ? 1 : 0.998 * exact);
  expect(condition).toBeLessThanOrEqual(1.002 * exact);
}

const small = { mesh: { cells: [9, 9] }, coarseMesh: { ratio: 3 }, maxIterations: 400 };

const drawnSolver = fc.oneof(
  fc.constantFrom({ kind: 'cg' }, { kind: 'jacobi' }),
  ...['additive', 'hybrid', 'deflation', 'a-def2'].map((correction) =>
    fc
      .tuple(fc.constantFrom('none', 'linear', 'multiscale', 'gdsw', 'geneo'), fc.constantFrom({}, cells(1)))
      .map(([space, subdomains]) => schwarz(space, { ...subdomains, correction })),
  ),
);

const drawnSetup = fc.record({
  medium: fc.record({
    kind: fc.constant('clipped'),
    contrast: fc.constantFrom(1e-16, 1e-8, 1e2, 1e6, 1e8, 1e10, 1e12, 1e14, 1e16),
    correlationLength: fc.constant(0.05),
    seed: fc.nat(99),
  }),
  scale: fc.constantFrom(1, 1e-30, 1e30),
  boundary: fc.constantFrom({ kind: 'dirichlet' }, { kind: 'left-to-right' }),
  tolerance: fc.constantFrom(1e-6, 1e-30),
  solvers: fc.tuple(drawnSolver),
});

test('every κ of a drawn setup is true, and up to a contrast of 10⁸ it is known', async () => {
  const holds = fc.asyncProperty(drawnSetup, async (drawn) => {
    const input = { ...small, ...drawn };
    const exact = await exactOf(input);
    fc.pre(exact !== undefined);
    const spectra = await spectraOf(input);
    for (const spectrum of spectra) if (spectrum) expectTrue(spectrum, exact);
    const isMild = Math.abs(Math.log10(drawn.medium.contrast)) <= 8;
    expect(isMild ? ['settled'] : ['settled', 'ritz', undefined]).toContain(spectra[1]?.kind);
  });
  await fc.assert(holds, { seed: 1, numRuns: 40 });
}, 60_000);

const islands = (contrast) => ({ ...small, medium: { kind: 'interior-islands', contrast }, mesh: { cells: [12, 12] } });

test('the modes of the background are found, though the start holds 10¹¹ times less of them', async () => {
  const medium = { kind: 'clipped', contrast: 1e11, correlationLength: 0.1 };
  const input = { ...small, medium, solvers: [{ kind: 'cg' }] };
  const exact = await exactOf(input);
  const settled = await inspect(input, 'spectrum', { kind: 'settled' });
  expectTrue(settled, exact);
  expect(settled.condition).toBeGreaterThan(1e10);
});

test('κ is unknown where rounding swamps the energy of the first step', async () => {
  const input = { ...islands(1e15), coarseMesh: { ratio: 6 }, solvers: [schwarz('multiscale')] };
  expect(await spectraOf(input)).toEqual([null, null, null]);
});

test('at a contrast of 10¹⁰ the spectrum settles where the solve has found it', async () => {
  const medium = { kind: 'channels', contrast: 1e10, count: 4 };
  const solvers = [schwarz('gdsw', { subdomains: { kind: 'partition' } })];
  const input = { mesh: { cells: [32, 32] }, medium, solvers };
  const [{ condition }] = await runs(input);
  const settled = await inspect(input, 'spectrum', { kind: 'settled' });
  expect(settled.kind).toBe('settled');
  expect(settled.condition / condition).toBeCloseTo(1, 2);
});

test.each([
  ['vertex patches', {}],
  ['extended cells', cells(2)],
])('deflation with GenEO on %s has the count and the κ of A-DEF2', async (_, subdomains) => {
  const solvers = ['deflation', 'a-def2'].map((correction) => schwarz('geneo', { ...subdomains, correction }));
  const [deflation, adapted] = await runs({ mesh: { cells: [32, 32] }, medium: { kind: 'clipped' }, solvers });
  expect(deflation).toMatchObject({ status: 'converged', iterations: adapted.iterations });
  expect(deflation.condition / adapted.condition).toBeCloseTo(1, 3);
});

test('a coarse matrix that is singular but for rounding does not lift λmax above the overlap', async () => {
  const solvers = [schwarz('geneo', { correction: 'hybrid' })];
  const input = { mesh: { cells: [32, 32] }, medium: { kind: 'clipped', contrast: 1e8 }, solvers };
  const { values } = await inspect(input, 'spectrum', { kind: 'settled' });
  expect(values.at(-1)).toBeCloseTo(3, 2);
});
