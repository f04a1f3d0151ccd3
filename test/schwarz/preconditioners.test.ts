import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { elementsAround } from '../../src/core/mesh/mesh.ts';
import { buildOneLevel, colourSets } from '../../src/core/methods/schwarz/one-level.ts';
import { rangeOf } from '../../src/core/shared/range.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { cells, dense, denseOfMap, distance, examine, inspect, runs, schwarz, setsOf } from '../support/lab.ts';

const small = { mesh: { cells: [14, 11] }, coarseMesh: { ratio: 4 }, medium: { kind: 'log-normal', variance: 4 } };

describe('against dense formulas', async () => {
  const input = (more) => ({ ...small, solvers: [schwarz('multiscale', { ...cells(2), ...more })] });
  const { matrix, basis, subdomains, nodes } = await inspect(input(), 'matrices');
  const [A, R0, sets] = [dense(matrix), dense(basis), setsOf(subdomains)];
  const I = Matrix.eye(A.rows);
  const zero = () => Matrix.zeros(A.rows, A.rows);
  const solveIn = (R) =>
    R.transpose()
      .mmul(inverse(R.mmul(A).mmul(R.transpose())))
      .mmul(R);
  const locals = sets.map((set) => solveIn(I.selection(set, [...nodes.keys()])));
  const [Q, M] = [solveIn(R0), locals.reduce((sum, term) => sum.add(term), zero())];
  const oneLevel = (name) =>
    examine(input(), ({ problem, method, arena }) => {
      const { subdomains: built } = method.solver.details;
      const found = denseOfMap(arena, A.rows, finish(buildOneLevel(name, arena, problem, built)).apply);
      const pattern = {
        ...subdomains,
        starts: arena.i32From(subdomains.starts),
        indices: arena.i32From(subdomains.indices),
      };
      return { found, owners: built.owners().labels, order: colourSets(arena, problem.system.matrix, pattern).flat() };
    });

  test.each([
    ['additive', Q.clone().add(M)],
    [
      'hybrid',
      Matrix.sub(I, Q.mmul(A))
        .mmul(M)
        .mmul(Matrix.sub(I, A.mmul(Q)))
        .add(Q),
    ],
  ])('the %s correction', async (correction, expected) => {
    const found = await examine(input({ correction }), ({ method, arena }) =>
      denseOfMap(arena, A.rows, method.solver.preconditioner),
    );
    expect(distance(found, expected)).toBeLessThan(1e-10);
  });

  test('restricted additive Schwarz', async () => {
    const { found, owners } = await oneLevel('restricted');
    const expected = new Matrix([...nodes].map((node, unknown) => locals[owners[node]].getRow(unknown)));
    expect(distance(found, expected)).toBeLessThan(1e-11);
  });

  test.each(['multiplicative', 'symmetric-multiplicative'])('%s Schwarz', async (name) => {
    const { found, order } = await oneLevel(name);
    const sweep = name === 'multiplicative' ? order : [...order, ...order.toReversed()];
    const expected = sweep.reduce((B, set) => B.add(locals[set].mmul(Matrix.sub(I, A.mmul(B)))), zero());
    expect(distance(found, expected)).toBeLessThan(1e-10);
  });
});

test('from the coarse start, hybrid, deflation and A-DEF2 have the same iterates', async () => {
  const solvers = ['hybrid', 'deflation', 'a-def2'].map((correction) =>
    schwarz('linear', { ...cells(1), correction, start: 'coarse' }),
  );
  const input = { ...small, mesh: { cells: [40, 32] }, solvers, maxIterations: 12 };
  const results = await runs(input);
  const first = await inspect(input, 'solution');
  for (const index of [1, 2]) {
    expect(distance(results[index].history.updated, results[0].history.updated)).toBeLessThan(1e-8);
    expect(distance((await inspect(input, 'solution', {}, index)).values, first.values)).toBeLessThan(1e-9);
  }
});

test('an extended cell is the coarse triangle and rings of the triangles that share a vertex with it', async () => {
  const input = { mesh: { cells: [24, 24] }, solvers: [schwarz('none', cells(3))] };
  await examine(input, ({ problem: { mesh }, method }) => {
    const cornersOf = (t) => [0, t & 1 ? 25 : 1, 26].map((step) => (t >> 1) + Math.floor((t >> 1) / 24) + step);
    const all = [...Array(2 * 24 * 24).keys()];
    setsOf(method.solver.details.subdomains.nodes).forEach((set, index) => {
      const [column, row, upper] = [(index >> 1) % 3, Math.floor(index / 6), index & 1];
      let triangles = all.filter((t) => {
        const [i, j] = [((t >> 1) % 24) - 8 * column, Math.floor((t >> 1) / 24) - 8 * row];
        return Math.min(i, j) >= 0 && Math.max(i, j) < 8 && Number(j + (t & 1) > i) === upper;
      });
      for (let ring = 0; ring < 3; ring++) {
        const touched = new Set(triangles.flatMap(cornersOf));
        triangles = all.filter((t) => cornersOf(t).some((node) => touched.has(node)));
      }
      expect([...elementsAround(mesh, set)]).toEqual(triangles);
    });
  });
});

test('a graph partition has pieces of equal size, and depends on its seed', async () => {
  const labelsWith = async (seed) => {
    const input = {
      mesh: { cells: [49, 41] },
      solvers: [schwarz('none', { subdomains: { kind: 'partition', seed } })],
    };
    const [{ subdomains }, { nodes }] = [await inspect(input, 'partitions'), await inspect(input, 'matrices')];
    return [...nodes].map((node) => subdomains.labels[node]);
  };
  const labels = await labelsWith(1);
  const { min, max } = rangeOf(
    Array.from({ length: 7 * 6 }, (_, part) => labels.filter((label) => label === part).length),
  );
  expect(max - min).toBeLessThanOrEqual(1);
  expect(await labelsWith(2)).not.toEqual(labels);
});
