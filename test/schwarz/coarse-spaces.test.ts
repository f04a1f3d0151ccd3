import { Matrix, inverse, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { factorBlocks, principalBlocks } from '../../src/core/linalg/blocks.ts';
import { multiplierPreconditioners } from '../../src/core/methods/coarse-spaces/multipliers/preconditioners.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { cells, counts, dense, denseOfMap, distance, examine, inspect, runs, schwarz, setsOf } from '../support/lab.ts';

const rough = { kind: 'log-normal', variance: 6, correlationLength: 0.1 };
const exactMinimum = { kind: 'energy-minimising', tolerance: 1e-12 };
const basisOf = (input) =>
  examine(input, ({ problem, method }) => ({
    A: dense(problem.neumann),
    F: dense(method.solver.details.coarse.basis.functions),
  }));
const energyOf = ({ A, F }) => F.mmul(A).mul(F).sum();

describe.each([
  { mesh: { cells: [12, 12] }, coarseMesh: { ratio: 4 } },
  { mesh: { cells: [14, 9] }, coarseMesh: { ratio: 4 } },
  { mesh: { cells: [13, 10], element: 'q1' }, coarseMesh: { ratio: 5, shape: 'squares' } },
])('on $mesh', (meshes) => {
  const withSpace = (space, more) => ({ ...meshes, medium: rough, solvers: [schwarz(space, more)] });
  const spaces = ['linear', { kind: 'multiscale', edges: 'linear' }, 'multiscale', exactMinimum];

  test.each(spaces)('%j is a partition of unity', async (space) => {
    const { F } = await basisOf(withSpace(space));
    expect(distance(F.sum('column'), Array(F.columns).fill(1))).toBeLessThan(1e-9);
  });

  test('so is the energy-minimising basis on aggregates', async () => {
    const { F } = await basisOf(withSpace(exactMinimum, { subdomains: { kind: 'aggregates' } }));
    expect(distance(F.sum('column'), Array(F.columns).fill(1))).toBeLessThan(1e-9);
  });

  test('the energy-minimising basis has the least total energy', async () => {
    const energies = [];
    for (const space of spaces) energies.push(energyOf(await basisOf(withSpace(space))));
    expect(energies[3]).toBeLessThan(Math.min(...energies.slice(0, 3)));
    expect(energies[1]).toBeLessThan(energies[0]);
  });

  test('it solves the dense multiplier system, whichever preconditioner is used', async () => {
    const { A, F: hats } = await basisOf(withSpace('linear'));
    const all = [...Array(A.rows).keys()];
    const inverses = hats.to2DArray().map((hat) => {
      const R = Matrix.eye(A.rows).selection(
        all.filter((node) => hat[node] > 0),
        all,
      );
      return R.transpose()
        .mmul(inverse(R.mmul(A).mmul(R.transpose())))
        .mmul(R);
    });
    const g = solve(
      inverses.reduce((sum, term) => sum.add(term), Matrix.zeros(A.rows, A.rows)),
      Matrix.ones(A.rows, 1),
    );
    const expected = new Matrix(inverses.map((term) => term.mmul(g).to1DArray()));
    for (const preconditioner of ['A', 'D', 'E', 'C']) {
      const { F } = await basisOf(withSpace({ ...exactMinimum, preconditioner }));
      expect(distance(F, expected), preconditioner).toBeLessThan(1e-8);
    }
  });

  const overlapping = [{ kind: 'vertex-patches' }, { kind: 'extended-cells', layers: 3 }];
  test.each(overlapping)('on $kind, C is one-level Schwarz on B, and D its inverse diagonal', async (subdomains) => {
    const { B, C, D, sets } = await examine(withSpace('none', { subdomains }), ({ problem, method, arena }) => {
      const { nodes } = method.solver.details.subdomains;
      const blocks = principalBlocks(arena, problem.neumann, nodes);
      const local = { supports: nodes, blocks, solver: finish(factorBlocks(arena, blocks)) };
      const matrixOf = (map) => denseOfMap(arena, nodes.columns, map);
      const built = (name) => matrixOf(finish(multiplierPreconditioners[name](arena, local)));
      const applyB = (x, y) => local.solver.add(x, y.fill(0));
      return { B: matrixOf(applyB), C: built('C'), D: built('D'), sets: setsOf(nodes) };
    });
    const expected = Matrix.zeros(B.rows, B.rows);
    for (const set of sets) {
      const R = Matrix.eye(B.rows).selection(set, [...Array(B.rows).keys()]);
      expected.add(
        R.transpose()
          .mmul(inverse(B.selection(set, set)))
          .mmul(R),
      );
    }
    expect(distance(C, expected)).toBeLessThan(1e-9);
    expect(
      distance(
        D.diag(),
        B.diag().map((entry) => 1 / entry),
      ),
    ).toBeLessThan(1e-11);
  });

  test.each(['vertex-patches', 'partition'])('GDSW on %s is a harmonic partition of the interface', async (kind) => {
    const { A, F } = await basisOf(withSpace('gdsw', { subdomains: { kind } }));
    const onInterface = F.max('column').map((value) => value === 1);
    const fixed = F.clone()
      .abs()
      .sum('column')
      .map((sum) => sum === 0);
    const forces = F.mmul(A).abs().max('column');
    const sums = F.sum('column');
    expect(onInterface.filter(Boolean).length).toBeGreaterThan(20);
    expect(new Set(sums.filter((_, node) => onInterface[node]))).toEqual(new Set([1]));
    const inside = [...sums.keys()].filter((node) => !onInterface[node] && !fixed[node]);
    expect(Math.max(...inside.map((node) => forces[node] / A.get(node, node)))).toBeLessThan(1e-12);
  });
});

test.each(['extended-cells', 'partition'])(
  'on %s, reduced GDSW has sums of GDSW’s functions, with the same total',
  async (kind) => {
    const input = { mesh: { cells: [32, 24] }, medium: rough };
    const [reduced, whole] = await Promise.all(
      ['rgdsw', 'gdsw'].map(
        async (space) => (await basisOf({ ...input, solvers: [schwarz(space, { subdomains: { kind } })] })).F,
      ),
    );
    const components = whole.to2DArray().map((values) => values.indexOf(1));
    const shares = reduced.subMatrixColumn(components);
    expect(reduced.rows).toBeLessThan(whole.rows / 2);
    expect(distance(shares.mmul(whole).to1DArray(), reduced.to1DArray())).toBeLessThan(1e-10);
    expect(distance(reduced.sum('column'), whole.sum('column'))).toBeLessThan(1e-10);
  },
);

test('on squares, a reduced GDSW function is 1 at its vertex and ½ on the four edges', async () => {
  const solvers = [schwarz('rgdsw', cells(2))];
  const input = { mesh: { cells: [32, 32] }, coarseMesh: { shape: 'squares' }, medium: rough, solvers };
  const { nodes, values } = await inspect(input, 'basis', { at: [16, 16], rank: 0 });
  const row = Array.from({ length: 17 }, (_, k) => values[nodes.indexOf(16 * 33 + 8 + k)] ?? 0);
  expect(row).toEqual([0, ...Array(7).fill(0.5), 1, ...Array(7).fill(0.5), 0]);
});

test('GDSW has a function for each inner vertex and edge', async () => {
  const input = { mesh: { cells: [32, 24] }, medium: rough, solvers: [schwarz('gdsw', cells(2))] };
  const [squares] = await runs({ ...input, coarseMesh: { shape: 'squares' } });
  const [triangles] = await runs(input);
  expect([squares.coarseDimension, triangles.coarseDimension]).toEqual([6 + 17, 6 + 17 + 12]);
});

test('the energy-minimising function is flat on the L, and the others are not', async () => {
  const input = { mesh: { cells: [32, 32] } };
  const energies = [];
  for (const index of [0, 1, 2])
    energies.push((await inspect(input, 'basis', { at: [16, 16], rank: 0 }, index)).energy);
  expect(Math.min(energies[0], energies[1])).toBeGreaterThan(1e5);
  expect(energies[2]).toBeLessThan(20);
});

describe('aggregation', () => {
  const onAggregates = (space) => schwarz(space, { subdomains: { kind: 'aggregates' } });

  test('tiles a uniform medium with squares of 5 x 5 nodes', async () => {
    const input = {
      mesh: { cells: [31, 21], size: [31, 21] },
      medium: { kind: 'blank' },
      solvers: [onAggregates('aggregation')],
    };
    expect((await runs(input))[0].coarseDimension).toBe(6 * 4);
  });

  test("stays within 35 iterations on the slides' field, and grows by at most 1.3", async () => {
    const on = (contrast) => ({
      mesh: { cells: [256, 256] },
      medium: { kind: 'clipped', contrast, correlationLength: 1 / 64 },
      solvers: [onAggregates('aggregation')],
    });
    const [[mild], [harsh]] = [await counts(on(15)), await counts(on(4.9e4))];
    expect(harsh).toBeLessThanOrEqual(Math.min(35, 1.3 * mild));
  });

  test.each([{ kind: 'aggregation', smoothing: 0 }, 'energy-minimising'])(
    'keeps κ of %j from following the contrast',
    async (space) => {
      const on = (contrast) => ({
        mesh: { cells: [64, 64] },
        medium: { kind: 'clipped', contrast, correlationLength: 1 / 16 },
        solvers: [onAggregates(space)],
      });
      const [[mild], [harsh]] = [await runs(on(1e2), { condition: true }), await runs(on(1e8), { condition: true })];
      expect(harsh.condition).toBeLessThan(2 * mild.condition);
    },
  );
});

describe('robustness indicators', () => {
  test('of hats in a uniform medium are 4, 2 and 2, at any scale', async () => {
    const input = { mesh: { cells: [32, 32] }, medium: { kind: 'blank' }, scale: 1e-15, solvers: [schwarz('linear')] };
    const { gammaEnergy, gammaPointwise, piBound } = await inspect(input, 'indicators');
    expect(distance([gammaEnergy.max, gammaPointwise.max, piBound.max], [4, 2, 2])).toBeLessThan(1e-12);
  });

  test('lead to a coarse edge that an inclusion crosses', async () => {
    const values = Array.from({ length: 32 * 32 }, (_, k) => (k >> 5 === 12 && k % 32 >= 22 && k % 32 < 26 ? 1e6 : 1));
    const solvers = [schwarz({ kind: 'multiscale', edges: 'linear' }, cells(1))];
    const input = { mesh: { cells: [32, 32] }, medium: { kind: 'values', values }, solvers };
    const { gammaEnergy, piBound } = await inspect(input, 'indicators');
    expect([
      [24, 8],
      [24, 16],
    ]).toContainEqual(gammaEnergy.worst.at);
    expect(Math.min(gammaEnergy.max, piBound.max)).toBeGreaterThan(1e4);
  });
});
