// A grid that is given as a plain list of triangles takes the general paths, and must give what the fast ones do.
import { describe, expect, test } from 'vitest';
import { methodOf, solvers } from '../../src/core/catalogue.ts';
import { coarseCells } from '../../src/core/decomposition/coarse-cells.ts';
import { elementPieces } from '../../src/core/decomposition/decomposition.ts';
import { triangleMesh } from '../../src/core/mesh/triangle-mesh.ts';
import { coarseSpaces } from '../../src/core/methods/coarse-spaces/registry.ts';
import { refusalOn } from '../../src/core/methods/method.ts';
import { subdomainKinds } from '../../src/core/methods/subdomains/registry.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { inspections } from '../../src/experiment/inspections/registry.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { driveOf } from '../../src/experiment/setup/problem-data.ts';
import { geometryOf, gridGeometryOf, parseSetup } from '../../src/experiment/setup/setup.ts';
import { solve } from '../../src/experiment/solving/solve.ts';
import { arena, cells, expectClose, schwarz } from '../support/lab.ts';
import { convergent, variantsOf } from '../support/variants.ts';
import { examineOn, listTriangles } from './on-any-mesh.ts';

function bothWays(input) {
  const setup = parseSetup(input);
  const { alpha, anisotropy } = buildMedium(setup);
  const shared = { alpha, anisotropy, ...driveOf(setup) };
  const onGrid = { ...shared, ...geometryOf(setup) };
  const { nx, ny, hx, hy } = onGrid.mesh.grid;
  const { points, triangles } = listTriangles(nx, ny, (i, j) => [i * hx, j * hy]);
  const sides = new Map(onGrid.mesh.boundaryNames.map((name) => [name, onGrid.mesh.boundary(name)]));
  const pieces = coarseCells(gridGeometryOf(setup));
  return {
    onGrid,
    pieces,
    listed: { ...shared, mesh: triangleMesh(points, triangles, sides), pieces: pieces.elements() },
  };
}

const medium = { kind: 'log-normal', variance: 3, correlationLength: 0.15 };
const inputs = {
  'squares that do not divide the mesh': {
    mesh: { cells: [23, 18] },
    coarseMesh: { ratio: 5, shape: 'squares' },
    medium,
  },
  'a flow with wells, through stretched cells': {
    mesh: { cells: [21, 17], size: [3, 0.7] },
    coarseMesh: { ratio: 6, shape: 'squares' },
    boundary: { kind: 'left-to-right', source: 1e-15 },
    wells: [{ at: [0.31, 0.62], rate: 1e-14 }],
    anisotropy: 0.07,
    scale: 1e-15,
    medium,
  },
  'a turned tensor, with every kind of condition': {
    mesh: { cells: [18, 15], size: [1.5, 1] },
    coarseMesh: { ratio: 6, shape: 'squares' },
    boundary: {
      kind: 'sides',
      source: 'x',
      left: { value: 'y' },
      top: { flux: 'x^2' },
      right: { value: 1, transfer: '3 + y' },
    },
    anisotropy: '0.2 + x/9',
    direction: '20 + 30y',
    medium,
  },
  'coarse triangles': { mesh: { cells: [20, 24] }, coarseMesh: { ratio: 6 }, medium },
};

const refusalOf = (geometry, spec) => {
  const [options] = parseSetup({ solvers: [spec] }).solvers;
  return refusalOn(geometry, methodOf(options), options);
};

const everyMethod = [
  ...subdomainKinds.flatMap(({ kind }) =>
    variantsOf(coarseSpaces)
      .filter(({ basis }) => !basis)
      .map((space) => schwarz(space, { subdomains: { kind } })),
  ),
  ...variantsOf(solvers)
    .filter((spec) => !spec.coarseSpace?.basis)
    .map((spec) => (spec.kind === 'schwarz' ? convergent({ ...schwarz('gdsw', cells(3)), ...spec }) : spec)),
];

function findingsOf(prepared) {
  const inspect = (name, args = {}) => finish(inspections[name](prepared, args));
  const { mesh } = prepared.problem;
  const at = [0, 1].map((axis) => (0.37 + 0.2 * axis) * mesh.coordinate(mesh.nodeCount - 1, axis));
  return {
    result: finish(solve(prepared)),
    ...inspect('matrices'),
    partitions: inspect('partitions'),
    subdomain: inspect('subdomain', { at }),
    solution: inspect('solution'),
    indicators: inspect('indicators'),
  };
}

const patternOf = (matrix) => matrix && [matrix.starts, matrix.indices];

describe.each(Object.entries(inputs))('%s', (_, input) => {
  const { onGrid, listed, pieces } = bothWays(input);
  // A partition has as many parts as there are coarse squares, or else pieces. The methods without overlap take squares
  // or strips unless pieces are given, and Robin's condition goes by the pieces' mean size where there is no coarse mesh.
  const takesSquares = (spec) => spec.subdomains?.kind === 'partition' || /schur|neumann|bddc|feti/.test(spec.kind);
  const isComparable = (spec) =>
    spec.kind !== 'dirichlet-neumann' &&
    spec.localSolves !== 'optimised' &&
    (onGrid.coarse.shape === 'squares' || !takesSquares(spec));
  const specs = everyMethod.filter((spec) => !refusalOf(listed, spec) && isComparable(spec));

  test.each(specs)('%j', (spec) => {
    const expected = examineOn(onGrid, spec, findingsOf);
    const found = examineOn(listed, spec, findingsOf);
    for (const key of ['matrix', 'basis', 'subdomains'])
      expect(patternOf(found[key])).toEqual(patternOf(expected[key]));
    for (const key of ['nodes', 'partitions', 'subdomain']) expect(found[key]).toEqual(expected[key]);
    expectClose(found.matrix.values, expected.matrix.values, 1e-14);
    expectClose(found.load, expected.load, 1e-14);
    // These two come from iterations, which stop at a tolerance.
    const isIterated = ['energy-minimising', 'geneo'].includes(spec.coarseSpace?.kind);
    const share = isIterated ? 1e-5 : 1e-11;
    expectClose(found.basis?.values ?? [], expected.basis?.values ?? [], share);
    for (const key of ['gammaEnergy', 'gammaPointwise'])
      expectClose(found.indicators[key]?.values ?? [], expected.indicators[key]?.values ?? [], 10 * share);

    expect(found.result).toMatchObject({ status: 'converged', coarseDimension: expected.result.coarseDimension });
    // Later steps of CG magnify rounding.
    const [start, expectedStart] = [found, expected].map(({ result }) => result.history.updated.slice(0, 4));
    expectClose(start, expectedStart, 100 * share);
    expect(Math.abs(found.result.iterations / expected.result.iterations - 1)).toBeLessThan(0.07);
    expectClose(found.solution.values, expected.solution.values, 1e-4);
    expectClose(found.solution.energyDensity, expected.solution.energyDensity, 1e-4);
  });

  test('the pieces have the same interiors', () => {
    const [fast, general] = [pieces, elementPieces(listed.mesh, listed.pieces)].map((each) =>
      arena.scratch((scratch) => [...each.interiors(scratch).indices].sort((a, b) => a - b)),
    );
    expect(general).toEqual(fast);
  });

  test('the diagnosis is the same', () => {
    const [expected, found] = [onGrid, listed].map((data) =>
      examineOn(data, schwarz('none', cells(1)), (prepared) => finish(inspections.diagnosis(prepared))),
    );
    expect(found.cause).toBe(expected.cause);
    expect(found.features?.elements).toEqual(expected.features?.elements);
    expectClose([found.condition, found.pieces.energy], [expected.condition, expected.pieces.energy], 1e-6);
  });
});

test('exactly the methods that need a grid or a coarse mesh are refused, by name', () => {
  const { listed } = bothWays(inputs['coarse triangles']);
  const refusals = new Set(everyMethod.map((spec) => refusalOf(listed, spec)?.replace(/, which.*/, '')));
  expect([...refusals].filter(Boolean).sort((a, b) => a.localeCompare(b))).toEqual([
    '"Auxiliary space multigrid" needs a whole grid of equal cells',
    '"Coarse hats" needs a whole grid of equal cells',
    '"Energy-minimising" needs a coarse mesh',
    '"Interface iteration" needs a whole grid of equal cells',
    '"Linear" needs a whole grid of equal cells',
    '"Multiscale functions" needs a whole grid of equal cells',
    '"Multiscale" needs a whole grid of equal cells',
    '"Vertex patches" needs a whole grid of equal cells',
  ]);
  expect(refusalOf({ mesh: listed.mesh }, schwarz('none', cells(2)))).toMatch(/needs a coarse mesh or given pieces/);
  const onAggregates = schwarz('energy-minimising', { subdomains: { kind: 'aggregates' } });
  expect(refusalOf({ mesh: listed.mesh }, onAggregates)).toBeUndefined();
});

test('five diagonals do not make `auto` take a mesh for a grid', () => {
  const { onGrid, listed } = bothWays({ mesh: { cells: [60, 52] }, medium });
  const [fast, general] = [onGrid, listed].map((data) =>
    examineOn(data, { kind: 'auto' }, (prepared) => ({
      hasBand: !!prepared.problem.system.operator.fivePoint,
      ...finish(solve(prepared)),
    })),
  );
  expect(fast).toMatchObject({ hasBand: true, status: 'converged', name: expect.stringContaining('red-black') });
  expect(general).toMatchObject({ hasBand: true, status: 'converged', name: 'Automatic: algebraic multigrid' });
});
