// The same code on ragged pieces of distorted triangles, and on cubes.
import { describe, expect, test } from 'vitest';
import { methodOf } from '../../src/core/catalogue.ts';
import { iterate } from '../../src/core/krylov/iterate.ts';
import { settleSpectrum } from '../../src/core/krylov/lanczos.ts';
import { operatorOf } from '../../src/core/linalg/operator.ts';
import { csrOf } from '../../src/core/linalg/sparse.ts';
import { triangleMesh, WHOLE_BOUNDARY } from '../../src/core/mesh/triangle-mesh.ts';
import { contextOf } from '../../src/core/methods/context.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { solverSchema } from '../../src/experiment/setup/setup.ts';
import { settledOf, solutionOf, solve } from '../../src/experiment/solving/solve.ts';
import { examineOn, listTriangles } from '../mesh/on-any-mesh.ts';
import { arena as root, cells as extended, expectClose, schwarz } from '../support/lab.ts';

describe.each([
  ['bricks', ([i, j]) => 10 * Math.floor(j / 8) + Math.floor((i + 4 * (Math.floor(j / 8) % 2)) / 8)],
  ['ragged pieces', ([i, j]) => 10 * Math.floor((j + ((i * i) % 3)) / 9) + Math.floor((i + ((j * 5) % 4)) / 9)],
  ['rings, one inside another', ([i, j]) => Math.floor(Math.max(Math.abs(i - 15.5), Math.abs(j - 15.5)) / 4)],
  ['two pieces in scattered parts', ([i, j]) => (Math.floor(i / 6) + Math.floor((j + 3 * Math.floor(i / 6)) / 7)) % 2],
])('on %s', (_, pieceOf) => {
  const moved = (i, j) =>
    [i, j].map((index, axis) => (index + (i % 32 && j % 32 ? ((3 * i + (5 + axis) * j) % 7) / 20 : 0)) / 32);
  const { points, triangles, cells } = listTriangles(32, 32, moved);
  const names = [...new Set(cells.map(pieceOf))];
  const data = {
    mesh: triangleMesh(points, triangles),
    pieces: { labels: Int32Array.from(cells, (cell) => names.indexOf(pieceOf(cell))), count: names.length },
    alpha: Float64Array.from(cells, ([i, j]) => (j % 4 === 2 && i % 15 > 1 ? 1e5 : 1)),
    anisotropy: 1,
    conditions: { [WHOLE_BOUNDARY]: { value: 0 } },
    source: 1,
    wells: [],
  };
  const look = (prepared) => ({
    ...finish(solve(prepared)),
    u: finish(solutionOf(prepared)),
    values: finish(settledOf(prepared))?.spectrum.values,
  });
  const direct = examineOn(data, { kind: 'direct' }, look);

  test.each([
    ...['schur', 'neumann-neumann', 'bddc', 'feti-dp'].map((kind) => ({ kind })),
    { kind: 'feti-dp', primal: 'edges', scaling: 'stiffness' },
    { kind: 'bddc', primal: 'vertices' },
    schwarz('agdsw', extended(2)),
    schwarz('gdsw', { ...extended(2), localSolves: 'optimised', correction: 'hybrid' }),
  ])('%j finds the solution', (spec) => {
    const { status, u } = examineOn(data, spec, look);
    expect(status).toBe('converged');
    expectClose(u, direct.u, 1e-3);
  });

  test('the adaptive methods are robust', () => {
    const { values } = examineOn(data, { kind: 'bddc' }, look);
    expect(values[0]).toBeGreaterThan(0.999);
    expect(values.at(-1)).toBeLessThan(30);
    const schwarzValues = examineOn(data, schwarz('agdsw', extended(2)), look).values;
    expect(schwarzValues.at(-1) / schwarzValues[0]).toBeLessThan(100);
  });
});

/** Trilinear elements on n³ cubes in pieces of m³, with zero on all faces. */
function cubes(arena, n, m, alphaOf) {
  const placeOf = (index, side) => [0, 1, 2].map((axis) => Math.floor(index / side ** axis) % side);
  const indexOf = (place, side) => place[0] + side * (place[1] + side * place[2]);
  const corners = [...Array(8).keys()].map((corner) => placeOf(corner, 2));
  const elementNode = (element, corner) =>
    indexOf(
      placeOf(element, n).map((at, axis) => at + corners[corner][axis]),
      n + 1,
    );
  const around = Array.from({ length: (n + 1) ** 3 }, () => []);
  for (let element = 0; element < n ** 3; element++)
    corners.forEach((_, corner) => around[elementNode(element, corner)].push(element));
  const nodesOf = (element) => corners.map((_, corner) => elementNode(element, corner));
  const boundary = (name) =>
    Int32Array.from(around.keys()).filter((node) => placeOf(node, n + 1)[name % 3] === (name < 3 ? 0 : n));
  const mesh = {
    dimension: 3,
    nodeCount: around.length,
    elementCount: n ** 3,
    nodesPerElement: 8,
    spacing: [1, 1, 1],
    boundaryNames: ['0', '1', '2', '3', '4', '5'],
    elementNode,
    boundary,
    coordinate: (node, axis) => placeOf(node, n + 1)[axis],
    forEachElementAround: (node, visit) => around[node].forEach((element) => visit(element)),
    forEachNeighbour: (node, visit) =>
      new Set(around[node].flatMap(nodesOf)).forEach((other) => other === node || visit(other)),
  };
  // Corners that differ in two or three coordinates are joined by 1/12, and the nearest ones not at all.
  function forEachEdge(element, visit) {
    const own = nodesOf(element);
    for (let a = 0; a < 8; a++) for (let b = 0; b < a; b++) if ((a ^ b) & ((a ^ b) - 1)) visit(own[a], own[b], 1 / 12);
  }
  const fixed = new Set(mesh.boundaryNames.flatMap((name) => [...boundary(name)]));
  const nodes = Int32Array.from(around.keys()).filter((node) => !fixed.has(node));
  const newIndex = arena.i32(around.length).fill(-1);
  nodes.forEach((node, k) => (newIndex[node] = k));
  const rows = Array.from(nodes, () => new Map());
  for (let element = 0; element < n ** 3; element++) {
    forEachEdge(element, (a, b, weight) => {
      for (const [i, j] of [
        [a, a],
        [b, b],
        [a, b],
        [b, a],
      ].map((pair) => pair.map((node) => newIndex[node]))) {
        if (i >= 0 && j >= 0) rows[i].set(j, (rows[i].get(j) ?? 0) + (i === j ? weight : -weight) * alphaOf(element));
      }
    });
  }
  const sorted = rows.map((row) => [...row].sort((a, b) => a[0] - b[0]));
  const matrix = csrOf(
    arena,
    sorted.map((row) => ({ indices: row.map(([j]) => j), values: row.map(([, value]) => value) })),
    nodes.length,
  );
  const labels = Int32Array.from({ length: n ** 3 }, (_, element) =>
    indexOf(
      placeOf(element, n).map((at) => Math.floor(at / m)),
      n / m,
    ),
  );
  return {
    mesh,
    pieces: { labels, count: (n / m) ** 3 },
    elements: { alphaOf, forEachEdge },
    nodes,
    unknowns: { newIndex, count: nodes.length },
    heldElements: Int32Array.from(new Set([...fixed].flatMap((node) => around[node]))),
    open: [],
    system: { matrix, operator: operatorOf(arena, matrix), load: arena.f64(nodes.length).fill(1) },
  };
}

const inCubes = (m, spec, alphaOf = () => 1) =>
  root.scratch((arena) => {
    const options = solverSchema.parse(spec);
    const solver = finish(
      methodOf(options).prepare(
        options,
        contextOf(arena, cubes(arena, 3 * m, m, alphaOf), () => {}),
      ),
    );
    const { condition } = finish(
      settleSpectrum(arena, { ...solver.reduced, precondition: solver.preconditioner }),
    ).spectrum;
    return {
      condition,
      functions: solver.coarseDimension,
      ...finish(iterate(solver.begin(arena), { tolerance: 1e-8, maxIterations: 100 })),
    };
  });

// The figures are those of an independent implementation in SciPy.
test.each([
  [4, 'vertices', 7.51, 8],
  [6, 'vertices', 14.96, 8],
  [4, 'edges', 1.528, 44],
  [6, 'edges', 1.793, 44],
])('in three dimensions, 27 cubes of side %i with %s have κ = %d', (m, primal, condition, functions) => {
  const found = inCubes(m, { kind: 'bddc', primal });
  expect(found).toMatchObject({ status: 'converged', functions });
  expect(Math.abs(found.condition / condition - 1)).toBeLessThan(0.01);
});

test('in three dimensions, adaptive faces and edges are robust where means are not', () => {
  const { uniform } = createRandom(1);
  const alpha = Array.from({ length: 12 ** 3 }, () => (uniform() < 0.15 ? 1e6 : 1));
  const [means, bddc, feti] = [{ kind: 'bddc', primal: 'edges' }, { kind: 'bddc' }, { kind: 'feti-dp' }].map((spec) =>
    inCubes(4, spec, (element) => alpha[element]),
  );
  expect(means.condition).toBeGreaterThan(1e3);
  expect(bddc.condition).toBeLessThan(10);
  expect([bddc.status, feti.status]).toEqual(['converged', 'converged']);
  expect(Math.abs(feti.iterations - bddc.iterations)).toBeLessThanOrEqual(3);
});
