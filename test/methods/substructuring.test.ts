import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { windowAround } from '../../src/core/fem/window-field.ts';
import { atOnce } from '../../src/core/shared/steps.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { gridGeometryOf, parseSetup, type SetupInput } from '../../src/experiment/setup/setup.ts';
import { counts, dense, engine, expectClose, runs, schurComplement, solution } from '../support/lab.ts';
import { aarnesHou, threeCoarseSolvers as solvers } from './paper-setups.ts';

// From an independent SciPy implementation, with k = 1.
test.each([
  ['power', 1, 4, [4, 4, 5], 8.38934828e-2, 7.34457666e-2],
  ['power', 1, 8, [5, 5, 5], 3.13318087e-2, 7.36571855e-2],
  ['power', 1, 16, [5, 5, 5], 1.1378068e-2, 7.36704675e-2],
  ['high-rim', 1, 4, [4, 5, 6], 8.41546584e-2, 1.0639838e-2],
  ['high-rim', 1, 8, [5, 8, 9], 3.17084332e-2, 1.97363087e-2],
  ['high-rim', 1, 16, [5, 9, 9], 1.15376535e-2, 3.20490124e-2],
  ['high-rim', 3, 4, [4, 6, 7], 8.42114566e-2, 1.15154905e-4],
  ['high-rim', 3, 8, [5, 11, 12], 3.1773782e-2, 2.59474263e-4],
  ['high-rim', 3, 16, [4, 15, 15], 1.15614033e-2, 5.51968676e-4],
  ['high-core', 1, 4, [5, 12, 13], 8.36993301e-2, 4.55083891e-2],
  ['high-core', 1, 8, [6, 17, 17], 3.08552075e-2, 2.61989879e-2],
  ['high-core', 1, 16, [6, 14, 14], 1.10610284e-2, 1.6662118e-2],
  ['high-core', 2, 4, [6, 28, 29], 8.36887555e-2, 3.99340463e-2],
  ['high-core', 2, 8, [8, 77, 78], 3.08098676e-2, 1.97152206e-2],
  ['high-core', 2, 16, [8, 96, 96], 1.10087876e-2, 1.00915386e-2],
  ['high-core', 3, 4, [6, 34, 34], 8.36886159e-2, 3.93124629e-2],
  ['high-core', 3, 8, [8, 101, 101], 3.08091615e-2, 1.90346416e-2],
  ['high-core', 3, 16, [8, 101, 101], 1.10077759e-2, 9.42054707e-3],
])(
  '%s, p = %i, 1/H = %i has the reference counts, ‖g‖ and centre value',
  async (pattern, power, N, expected, g, centre) => {
    const input = aarnesHou(N, { pattern, power, draw: 'none' });
    const found = await runs(input);
    expect(found.map(({ iterations }) => iterations)).toEqual(expected);
    expect(found.map(({ status }) => status)).toEqual(
      expected.map((count) => (count > 100 ? 'max-iterations' : 'converged')),
    );
    const firstResidual = await engine.examine(parseSetup(input), 0, ({ method, arena }) =>
      atOnce(method.solver.begin(arena).initialResidual),
    );
    expectClose([firstResidual], [g], 1e-7);
    const u = await solution({ ...input, tolerance: 1e-11 });
    expectClose([u[(u.length - 1) / 2]], [centre], 1e-7);
  },
);

describe('against the iteration written out with dense matrices', () => {
  const rough = { kind: 'log-uniform', inclusions: 'none', exponent: 3 } as const;
  const cases: [string, SetupInput][] = [
    ['the square', { mesh: { cells: [12, 12] }, coarseMesh: { ratio: 4 } }],
    ['narrow last cells', { mesh: { cells: [11, 9], element: 'q1' }, coarseMesh: { ratio: 4 } }],
    ['flow', { mesh: { cells: [12, 7], size: [2, 1] }, coarseMesh: { ratio: 3 }, boundary: { kind: 'left-to-right' } }],
  ];
  test.each(
    cases.flatMap(([name, input]) =>
      solvers.map(({ coarseSolver: kind }, index) => [name, kind, input, index] as const),
    ),
  )('%s, %s', async (_, kind, input, index) => {
    const setup = parseSetup({ ...input, medium: rough, solvers, maxIterations: 3 });
    const { matrix, load, nodes } = await engine.inspect(setup, index, 'matrices', {});
    const [nx, ny] = setup.mesh.cells;
    const { ratio } = setup.coarseMesh;
    const [xs, ys] = [nx, ny].map((n) => [...Array(n + 1).keys()].filter((i) => i % ratio === 0 || i === n));
    const places = Array.from(nodes, (node) => [node % (nx + 1), Math.floor(node / (nx + 1))]);
    const all = [...places.keys()];
    const edge = all.filter((k) => xs.includes(places[k][0]) || ys.includes(places[k][1]));
    const inside = all.filter((k) => !edge.includes(k));
    const A = dense(matrix);
    const b = Matrix.columnVector(Array.from(load));
    const S = schurComplement(A, edge, inside);
    const g = b
      .selection(edge, [0])
      .sub(A.selection(edge, inside).mmul(solve(A.selection(inside, inside), b.selection(inside, [0]))));

    /** The signed distance from a grid line, as a share of the coarse cell on that side, and that cell's side. */
    const offset = (lines: number[], k: number, i: number) => {
      const side = Math.abs((lines[i < lines[k] ? k - 1 : k + 1] ?? Infinity) - lines[k]);
      return [(i - lines[k]) / side, side];
    };
    const vertices = ys.flatMap((_, J) => xs.map((_, I) => [I, J]));
    const hat = ([I, J]: number[], [i, j]: number[], cut = false) => {
      const [[s, width], [t, height]] = [offset(xs, I, i), offset(ys, J, j)];
      if (cut && width === height) return Math.max(0, 1 - Math.max(Math.abs(s), Math.abs(t), Math.abs(s - t)));
      return Math.max(0, 1 - Math.abs(s)) * Math.max(0, 1 - Math.abs(t));
    };
    const free = vertices.filter(([I, J]) => nodes.includes(ys[J] * (nx + 1) + xs[I]));
    const P = new Matrix(places.map((place) => free.map((vertex) => hat(vertex, place, kind === 'linear'))));
    const Phi = P.selection(edge, [...free.keys()]);
    const coarse = kind === 'multiscale' ? Phi.transpose().mmul(S).mmul(Phi) : P.transpose().mmul(A).mmul(P);

    const mu = Matrix.zeros(edge.length, 1);
    const residual = () => g.clone().sub(S.mmul(mu));
    const history = [1];
    while (history.length <= 3) {
      mu.add(Phi.mmul(solve(coarse, Phi.transpose().mmul(residual()))));
      const r = residual();
      for (const vertex of vertices) {
        const star = [...edge.keys()].filter((k) => hat(vertex, places[edge[k]]) > 0);
        if (star.length === 0) continue;
        const local = solve(S.selection(star, star), r.selection(star, [0]));
        star.forEach((k, at) => mu.set(k, 0, mu.get(k, 0) + hat(vertex, places[edge[k]]) * local.get(at, 0)));
      }
      history.push(residual().norm() / g.norm());
    }
    const run = await engine.solve(setup, index);
    expectClose(run.history.updated, history, 1e-10);
    expectClose(run.history.true.residuals, history, 1e-10);
    const { values } = await engine.inspect(setup, index, 'solution', {});
    expectClose(
      edge.map((k) => values[nodes[k]]),
      mu.to1DArray(),
      1e-10,
    );
  });
});

test('for α = 1 the multiscale and bilinear solvers are the same', async () => {
  const [multiscale, bilinear] = await runs(aarnesHou(4, { pattern: 'power', draw: 'none' }));
  expectClose(multiscale.history.updated, bilinear.history.updated, 1e-12);
  expectClose([multiscale.largestEnergy!], [bilinear.largestEnergy!], 1e-12);
});

describe.each(['dirichlet', 'left-to-right'] as const)('with the boundary %s', (kind) => {
  test.each([
    [[24, 24], 'p1', 6],
    [[23, 14], 'p1', 5],
    [[17, 25], 'q1', 8],
    [[9, 7], 'q1', 1],
    [[9, 7], 'p1', 2],
    [[12, 10], 'p1', 64],
    [[30, 4], 'q1', 6],
    [[2, 2], 'p1', 8],
  ] as const)('%j %s cells at ratio %i give the direct solution', async (cells, element, ratio) => {
    const input: SetupInput = {
      mesh: { cells: [...cells], element },
      coarseMesh: { ratio },
      medium: { kind: 'periodic', power: 1, cellFactor: 'random' },
      boundary: { kind },
      wells: [{ at: [0.4, 0.6], rate: 2 }],
      anisotropy: 0.5,
      tolerance: 1e-11,
      solvers: [{ kind: 'direct' }, ...solvers, { kind: 'substructuring', acceleration: 'gmres' }],
    };
    const exact = await solution(input);
    for (const [index, { status }] of (await runs(input)).entries()) {
      expect(status).toBe('converged');
      expectClose(await solution(input, index), exact, 1e-7);
    }
  });
});

test('GMRES needs fewer steps, and neither form claims a κ', async () => {
  const [plain, accelerated] = await runs({
    ...aarnesHou(8, {}),
    solvers: [solvers[1], { ...solvers[1], acceleration: 'gmres' }],
  });
  expect(accelerated.iterations).toBeLessThan(plain.iterations / 2);
  for (const run of [plain, accelerated]) {
    expect(run.condition).toBeNull();
    expect(run.convergenceFactor! ** run.iterations).toBeCloseTo(run.trueResidual, 9);
  }
});

test('a tolerance below rounding is reported as such', async () => {
  const [run] = await runs({ ...aarnesHou(4, { power: 6 }), tolerance: 1e-20, solvers: [solvers[0]] });
  expect(run.status).toBe('rounding-limit');
});

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

test('the counts do not depend on the scale of α', async () => {
  const input = aarnesHou(8, { power: 1, cellFactor: 'random' });
  expect(await counts({ ...input, scale: 1e-15 })).toEqual(await counts(input));
});

test('on random high cores only the multiscale solver is robust', async () => {
  const found: number[][] = [];
  for (const seed of [1, 2, 3, 4, 5]) found.push(await counts(aarnesHou(8, { pattern: 'high-core', power: 3, seed })));
  expect(Math.abs(median(found.map(([multiscale]) => multiscale)) - 9)).toBeLessThanOrEqual(4);
  for (const [multiscale, bilinear] of found) {
    expect(multiscale).toBeLessThanOrEqual(14);
    expect(bilinear).toBeGreaterThan(100);
  }
});

test('the inspections show stars, and a basis on coarse squares', async () => {
  const setup = parseSetup(aarnesHou(4, {}));
  const { subdomains, basis } = await engine.inspect(setup, 0, 'matrices', {});
  const sizes = [...Array(5).keys()].map((k) => subdomains!.starts[6 * k + 1] - subdomains!.starts[6 * k]);
  expect(sizes).toEqual([0, 13, 13, 13, 0]);
  expect(new Set(subdomains!.indices).size).toBe(81);
  expect(basis!.rows).toBe(9);
  const star = await engine.inspect(setup, 0, 'subdomain', { at: [7, 9] });
  expect(windowAround(gridGeometryOf(setup).grid, star!)).toEqual({ x: 4, y: 4, width: 8, height: 8 });
  const pictures = [];
  for (const index of [0, 1]) pictures.push(await engine.inspect(setup, index, 'basis', { at: [8, 8], rank: 0 }));
  expect(pictures[0]!.energy).toBeLessThan(pictures[1]!.energy);
});

test('the periodic medium repeats one cell, up to a factor for each coarse cell', () => {
  const build = (medium: object) => buildMedium(parseSetup(aarnesHou(4, medium))).alpha;
  const at = (alpha: Float64Array, i: number, j: number, upper = 0) => alpha[2 * (16 * j + i) + upper];
  const [plain, scaled, squares] = [build({}), build({ cellFactor: 'random' }), build({ draw: 'square' })];
  expect(at(plain, 13, 6)).toBe(at(plain, 1, 2));
  expect(at(plain, 1, 2, 1)).not.toBe(at(plain, 1, 2));
  expect(at(squares, 1, 2, 1)).toBe(at(squares, 1, 2));
  const factor = (i: number, j: number) => at(scaled, i, j) / at(plain, i, j);
  expectClose([factor(4, 8)], [factor(7, 10)], 1e-14);
  expect(factor(4, 8)).not.toBeCloseTo(factor(3, 8));
  expectClose(
    build({ pattern: 'power', power: 3 }),
    build({ pattern: 'power', power: 1 }).map((k) => k ** 3),
    1e-14,
  );
});
