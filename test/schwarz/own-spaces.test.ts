import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { profileOf } from '../../src/core/methods/coarse-spaces/edge-values.ts';
import { coarseSpaces } from '../../src/core/methods/coarse-spaces/registry.ts';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { gridGeometryOf, parseSetup } from '../../src/experiment/setup/setup.ts';
import { preconditionerFiles } from '../../src/formats/bundle/system-files.ts';
import { readBasis } from '../../src/formats/read/basis-file.ts';
import { spokesAt, turned, withProfile } from '../../src/ui/views/method/edge-edits.ts';
import { cells, dense, engine, examine, expectClose, inspect, runs, schwarz, setsOf } from '../support/lab.ts';
import { stripes, variantsOf } from '../support/variants.ts';

const problem = {
  mesh: { cells: [24, 20] },
  coarseMesh: { ratio: 6 },
  medium: { kind: 'log-normal', variance: 3, correlationLength: 0.1 },
};
const generated = (functions, partition) => ({ kind: 'generated', functions, partition });
const matricesOf = (space, more, input = problem) => inspect({ ...input, solvers: [schwarz(space, more)] }, 'matrices');
const rankOf = (rows) =>
  new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true }).diagonal.filter((value) => value > 1e-9)
    .length;

describe('generating functions', () => {
  test('1 on the subdomains gives Nicolaides’ functions Rᵢᵀ Dᵢ Rᵢ 1', async () => {
    const { basis, subdomains } = await matricesOf(generated('1'), cells(2));
    const sets = setsOf(subdomains);
    const holders = (unknown) => sets.filter((set) => set.includes(unknown)).length;
    const expected = sets.map((set) =>
      Array.from({ length: basis.columns }, (_, k) => (set.includes(k) ? 1 / holders(k) : 0)),
    );
    expectClose(dense(basis), new Matrix(expected.map((row) => row.map((value) => value / Math.max(...row)))), 1e-15);
  });

  test.each([
    ['pieces', 'piecewise-constant'],
    ['hats', 'linear'],
    ['multiscale', 'multiscale'],
  ])('1 on the %s gives the %s space', async (partition, kind) => {
    const [own, builtIn] = [await matricesOf(generated(1, partition)), await matricesOf(kind)];
    expectClose(dense(own.basis), dense(builtIn.basis), 1e-14);
  });

  test.each(['subdomains', 'distance', 'pieces'])(
    '1, x, y on the %s span their products, less any that repeat',
    async (partition) => {
      const input = { ...problem, coarseMesh: { ratio: 12, shape: 'squares' }, parameters: { a: 3 } };
      const { basis, nodes } = await matricesOf(generated('1, x, 2 - x, y^a', partition), cells(2), input);
      const unity = dense((await matricesOf(generated('1', partition), cells(2), input)).basis).to2DArray();
      const products = unity.flatMap((row) =>
        [() => 1, (node) => (node % 25) / 24, (node) => (Math.floor(node / 25) / 20) ** 3].map((g) =>
          row.map((value, k) => value * g(nodes[k])),
        ),
      );
      expect([basis.rows, rankOf(products), rankOf([...products, ...dense(basis).to2DArray()])]).toEqual([12, 12, 12]);
    },
  );

  test('that hold the solution give it at once', async () => {
    const boundary = { kind: 'sides', left: { flux: -1 }, right: { value: 3, transfer: 1 } };
    const [{ coarseError }] = await runs(
      { ...problem, medium: { kind: 'blank' }, boundary, solvers: [schwarz(generated('1, x', 'distance'))] },
      { errors: true },
    );
    expect(coarseError).toBeLessThan(1e-6);
  });

  test('are refused where one has no value', async () => {
    await expect(matricesOf(generated('1, log(x - 0.5)'))).rejects.toThrow(
      /Generating function 2 must be finite, but is undefined at x = 0.04167/,
    );
  });
});

describe('a basis that is exported and loaded again', () => {
  const spaces = variantsOf(coarseSpaces).filter(({ kind }) => kind !== 'none' && kind !== 'given');
  const inputs = [
    problem,
    {
      mesh: { cells: [40, 40] },
      medium: { kind: 'clipped', correlationLength: 0.06 },
      boundary: { kind: 'left-to-right' },
    },
  ];

  test.each(spaces)('gives the count and the spectrum of %j', async (space) => {
    for (const input of inputs) {
      for (const more of [{}, { ...cells(2), correction: 'hybrid' }]) {
        const setup = parseSetup({ ...input, solvers: [schwarz(space, more)] });
        const files = await engine.examine(setup, 0, preconditionerFiles);
        const loaded = readBasis(files['coarse-basis.mtx'], 'coarse-basis.mtx', setup);
        const both = { ...input, solvers: [schwarz(space, more), schwarz(loaded, more)] };
        const [ours, again] = await runs(both);
        const figures = ({ status, iterations, coarseDimension }) => ({ status, iterations, coarseDimension });
        expect(figures(again)).toEqual(figures(ours));
        const conditionOf = async (index) => (await inspect(both, 'spectrum', { kind: 'settled' }, index)).condition;
        expect((await conditionOf(1)) / (await conditionOf(0))).toBeCloseTo(1, 7);
      }
    }
  });

  test('has the pictures, the spectrum and the diagnosis of the original', async () => {
    const input = { mesh: { cells: [32, 32] } };
    const { basis } = await matricesOf('linear', {}, input);
    const both = { ...input, solvers: [schwarz('linear'), schwarz({ kind: 'given', basis })] };
    const ask = (name, args) => Promise.all([0, 1].map((method) => inspect(both, name, args, method)));
    for (const [name, args] of [
      ['basis', { at: [15, 9], rank: 0 }],
      ['spectrum', { kind: 'settled' }],
      ['diagnosis', {}],
      ['indicators', {}],
    ]) {
      const [ours, again] = await ask(name, args);
      expect(again).toEqual(ours);
    }
    expect(decodeLink(encodeLink(parseSetup(both)))).toEqual(parseSetup(both));
  });
});

describe('a given basis', () => {
  const run = async (basis, input = problem) =>
    (await runs({ ...input, solvers: [schwarz({ kind: 'given', basis })] }))[0];

  test('on all nodes is cut off at the fixed ones, and says so', async () => {
    const { coarseDimension, notes } = await run(stripes(problem.mesh.cells, 21));
    expect(coarseDimension).toBe(19);
    expect(notes).toEqual([expect.stringContaining('fixed nodes'), expect.stringContaining('Left out 2')]);
  });

  test('is refused on another mesh', async () => {
    await expect(run(stripes([24, 24]))).rejects.toThrow(
      'has 625 values for each function, but this problem has 437 unknowns and 525 nodes',
    );
  });

  test.each([
    [{ starts: [0, 3] }, /starts must rise/],
    [{ starts: [0, 2, 1, 2] }, /starts must rise/],
    [{ indices: [0, 437] }, /index 437/],
    [{ indices: [0, 0.5] }, /indices\[1\] must be a whole number/],
    [{ values: [1] }, /2 indices, but 1 values/],
    [{ values: [1, NaN] }, /values\[1\] must be a finite number/],
  ])('with %j is refused', (change, cause) =>
    expect(run({ columns: 437, starts: [0, 2], indices: [0, 1], values: [1, 1], ...change })).rejects.toThrow(cause),
  );
});

describe('edited edges', () => {
  const input = { mesh: { cells: [32, 32] }, medium: { kind: 'diagonal-islands' } };
  const edited = (edits, edges = 'linear') => schwarz({ kind: 'multiscale', edges, edits });

  test('that are flat on the islands do what the oscillatory ones do', async () => {
    const flat = [{ direction: 'diagonal', values: [5, 4, 3, 3, 3, 2, 1].map((k) => k / 6) }];
    const [linear, own, oscillatory] = await runs({
      ...input,
      solvers: [edited([]), edited(flat), schwarz('multiscale')],
    });
    expect(linear.largestEnergy).toBeGreaterThan(1e4);
    expect(own.largestEnergy / oscillatory.largestEnergy).toBeCloseTo(1, 4);
    expect(own).toMatchObject({ name: 'Edited multiscale', iterations: oscillatory.iterations });
  });

  test('hold their values, stay harmonic inside, and keep the sum at 1', async () => {
    const edits = [
      { direction: 'vertical', from: [2, 1], values: [0.2] },
      { direction: 'vertical', values: [0.9] },
    ];
    const [functions, A] = await examine(
      { ...input, medium: { kind: 'blank' }, solvers: [edited(edits)] },
      ({ problem: { neumann }, method }) => [dense(method.solver.details.coarse.basis.functions), dense(neumann)],
    );
    expectClose(functions.sum('column'), Array(33 * 33).fill(1), 1e-13);
    const own = functions.getRow(5 + 2);
    expectClose([own[33 * 10 + 16], own[33 * 12 + 16], own[33 * 4 + 16]], [0.6, 0.2, 0.1], 1e-14);
    expect(A.getRowVector(33 * 12 + 17).dot(own)).toBeCloseTo(0, 13);
  });

  test('that the coarse mesh lacks get a note', async () => {
    const [{ notes }] = await runs({
      ...input,
      solvers: [edited([{ direction: 'horizontal', from: [4, 0], values: [0.5] }])],
    });
    expect(notes).toEqual([expect.stringContaining('lacks 1 of the edited edges')]);
  });

  test('are seen from either end in the page', () => {
    const { coarse } = gridGeometryOf(parseSetup(input));
    const spoke = spokesAt(coarse, [16, 8]).find(({ name }) => name === 'lower');
    const profile = [1, 1, 0.75, 0.5, 0.5, 0.5, 0.25, 0.125, 0];
    const [edit] = withProfile([{ direction: 'vertical', from: [2, 0], values: [0] }], spoke, profile, false);
    expect(edit).toEqual({ direction: 'vertical', from: [2, 0], values: [0.875, 0.75, 0.5, 0.5, 0.5, 0.25, 0] });
    expect(turned(profileOf(edit, 8), spoke)).toEqual(profile);
  });
});
