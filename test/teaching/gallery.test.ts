import { expect, test } from 'vitest';
import { media } from '../../src/core/media/registry.ts';
import { coarseSpaces } from '../../src/core/methods/coarse-spaces/registry.ts';
import { subdomainKinds } from '../../src/core/methods/subdomains/registry.ts';
import { solvers } from '../../src/core/catalogue.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { shelves } from '../../src/ui/pages/gallery/examples.ts';
import { near, solved } from '../../src/ui/pages/lessons/script/authoring.ts';
import { measure } from '../../src/ui/pages/lessons/script/outcome.ts';
import { counts, engine, inspect } from '../support/lab.ts';
import { expectShowable } from './checks.ts';

const examples = shelves.flatMap((shelf) => shelf.examples);

/** A function that slopes on an island has an energy of the order of the contrast. */
const isFlat = ({ energy }) => energy < 20;
const slopes = ({ energy }) => energy > 1e4;
const solutionOf = async (setup, index = 0) => (await inspect(setup, 'solution', {}, index)).values;

/** Each example's note, as a test of its results. */
const NOTES = {
  'None, one and two levels': ([cg, one, two]) =>
    cg.iterations > 2 * one.iterations && one.iterations > 2 * two.iterations,
  'One eigenvalue for each island': ([, { eigenvalues }]) => eigenvalues[2] < 1e-5 && eigenvalues[3] > 1e-2,
  'Wider overlap': (runs) =>
    runs.every((run, k) => near(run.largest, 4, 0.01) && near(run.condition * 2 ** k, runs[0].condition, 0.15)),
  'Add, restrict or take turns': ([added, restricted, ...turns]) =>
    turns.every(({ iterations }) => iterations < Math.min(added.iterations, restricted.iterations)),
  'Steps or slopes': ([steps, hats]) =>
    steps.coarseSize > hats.coarseSize && near(steps.iterations, 2 * hats.iterations),
  'A row of layers': ({ line }) => line.multiscale.nodalError < 1e-12 && line.linear.nodalError > 0.9,
  'Islands inside the coarse cells': ([linear, ...others]) => slopes(linear) && others.every(isFlat),
  'Islands on the diagonals': ([straight, oscillatory]) => slopes(straight) && isFlat(oscillatory),
  'L-shapes': ([linear, multiscale, least]) => slopes(linear) && slopes(multiscale) && isFlat(least),
  'Fine islands need two layers': ([one, two]) => isFlat(one) && one.condition > 1e5 && two.condition < 15,
  'Fine islands, one cell higher': ([multiscale, least]) =>
    slopes(multiscale) && isFlat(least) && multiscale.condition > 5 * least.condition,
  'Layers that fit the coarse mesh': ([linear]) => linear.condition < 4,
  'A checkerboard': (runs) => runs.every((run) => slopes(run) && run.condition < 10),
  'Four ways to the same basis': (runs) =>
    runs
      .slice(0, 3)
      .every(
        (run) => run.multiplierIterations > 2 * runs[3].multiplierIterations && near(run.energy, runs[3].energy, 0.01),
      ),
  'Log-normal rock': ([linear, ...others]) =>
    others.every((run) => near(run.iterations, (2 / 3) * linear.iterations, 0.12)),
  'A clipped random field': (runs) => runs.every((run) => run.iterations > 50 && slopes(run)),
  'Additive, hybrid, deflation': ([additive, hybrid, deflation]) =>
    near(hybrid.iterations, deflation.iterations, 0.02) && hybrid.iterations < additive.iterations,
  'Below the rounding floor': (runs) =>
    runs.map(({ status }) => status).join() === 'rounding-limit,diverged,rounding-limit',
  'Aggregates follow the maze': ([plain, smoothed]) =>
    plain.coarseSize === smoothed.coarseSize && smoothed.iterations <= 0.75 * plain.iterations,
  'GenEO counts the channels': ([geneo, ...others]) =>
    others.every((run) => run.coarseSize < geneo.coarseSize && run.condition > 10 * geneo.condition),
  'Subdomains from a graph': ([none, ...others]) => others.every((run) => run.iterations < none.iterations / 2),
  'The interface iteration': ([multiscale, ...others]) =>
    others.every((run) => run.iterations > 5 * multiscale.iterations),
  'Auxiliary space multigrid': (runs) => runs.every((run) => run.iterations <= 12),
  'Strong in one direction': ([aggregation, linear, amg]) =>
    linear.iterations > 2 * Math.max(aggregation.iterations, amg.iterations),
  async 'Flow through channels'(_, setup) {
    const u = await solutionOf(setup);
    const [nx] = setup.mesh.cells;
    const { alpha } = buildMedium(setup);
    const onChannels = u.filter((_value, node) => {
      const [i, j] = [node % (nx + 1), Math.floor(node / (nx + 1))];
      return i < nx && alpha[2 * (j * nx + i)] > 1;
    });
    return onChannels.length > 0 && Math.max(...onChannels) - Math.min(...onChannels) < 0.1;
  },
  'Two wells in real units': async (runs, setup) =>
    (await counts({ ...setup, scale: 1 })).every((count, k) => count === runs[k].iterations),
  async 'Your own numbers'(_, setup) {
    const [direct, amg] = [await solutionOf(setup), await solutionOf(setup, 1)];
    const peak = Math.max(...direct);
    return direct.every((value, node) => Math.abs(value - amg[node]) < 1e-6 * peak);
  },
  async 'A lens on a slider'(_, setup) {
    const share = Math.PI * setup.parameters.r ** 2;
    return near((await engine.findings(setup)).flow.conductivity, (1 + share) / (1 - share), 0.02);
  },
  async 'A manufactured solution'(_, setup) {
    const errorOn = async (side) =>
      (await engine.findings(parseSetup({ ...setup, mesh: { cells: [side, side] } }))).discretisationError.maximum;
    return near(await errorOn(32), 4 * (await errorOn(64)), 0.02);
  },
  async 'Fibres at a slant'(_, setup) {
    const { flow } = await engine.findings(setup);
    return flow.lowerBound > 2 * flow.vertical.conductivity;
  },
  async 'A sealed reservoir'(_, setup) {
    const u = await solutionOf(setup);
    return Math.abs(u.reduce((sum, value) => sum + value) / u.length) < 0.01 * Math.max(...u);
  },
  'Nicolaides, and a little more': ([one, three]) => three.condition < one.condition / 2,
  async 'Flatten it yourself'([sloping], setup) {
    const level = structuredClone(setup);
    level.solvers[0].coarseSpace.edits[0].values.fill(0.5, 2, 5);
    const [flat] = await measure(level, ['spectrum'], engine);
    return slopes(sloping) && isFlat(flat) && flat.condition < sloping.condition / 10;
  },
  'Schwarz’s alternating method': ([alternating, parallel]) =>
    near(parallel.iterations, 2 * alternating.iterations, 0.1),
  'Robin conditions': ([robin, dirichlet]) => 4 * robin.iterations < dirichlet.iterations,
  async 'Corrected twice'([additive, restricted], setup) {
    const [one, next] = await Promise.all([50, 51].map((step) => inspect(setup, 'replay', { step })));
    const middle = 16 * 65 + 32;
    return !solved(additive) && solved(restricted) && near(-next.error.values[middle], one.error.values[middle], 1e-3);
  },
  async 'Dirichlet meets Neumann'([fast, usual], setup) {
    const [swapped] = await measure({ ...setup, parameters: { left: 10, right: 1 } }, [], engine);
    return 4 * fast.iterations < usual.iterations && swapped.status === 'diverged';
  },
  'From Schur to BDDC': ([schur, alone, ...coarse]) =>
    alone.condition > schur.condition && coarse.every(({ condition }) => condition < 4),
  async 'Torn and averaged'(_, setup) {
    const [equal, deluxe] = await Promise.all(
      [0, 1].map((k) => inspect(setup, 'tornBasis', { at: [32, 32], rank: 0 }, k)),
    );
    return equal.average.energy > 50 * equal.torn.energy && isFlat(deluxe.average);
  },
  async 'FETI-DP closes the gaps'([feti, bddc], setup) {
    const [first, last] = await Promise.all(
      [1, feti.iterations].map((step) => inspect(setup, 'tornIterate', { step })),
    );
    return first.jump > 0.1 && last.jump < 1e-5 && feti.condition === bddc.condition;
  },
  'Vertices alone': ([reduced, whole]) =>
    3 * reduced.coarseSize < whole.coarseSize && reduced.condition < 2 * whole.condition,
  'Channels across the edges': ([adaptive, means, agdsw]) =>
    means.condition > 1e3 && adaptive.condition < 4 && agdsw.condition < 30,
  'A basis from elsewhere': ([none, given]) => near(none.condition, 2 * given.condition, 0.2),
};

test.for(examples)('$title: $note', async (example) => {
  const setup = parseSetup(example);
  const note = NOTES[example.title];
  const extras = [/condition|eigenvalues/.test(note) && 'spectrum', setup.view.stage === 'one-dimension' && 'line'];
  const outcome = await measure(setup, extras.filter(Boolean), engine);
  expect(await note(outcome, setup), JSON.stringify(outcome.map((run) => ({ ...run, eigenvalues: undefined })))).toBe(
    true,
  );
  expect(setup.tolerance < 1e-12 || setup.maxIterations < 100 || outcome.every(solved)).toBe(true);
  expectShowable(setup);
});

test('the gallery shows every medium, solver, coarse space and kind of subdomain', () => {
  const shown = JSON.stringify(examples.map(parseSetup));
  for (const { kind } of [...media, ...solvers, ...coarseSpaces, ...subdomainKinds])
    expect(shown).toContain(`"kind":"${kind}"`);
});
