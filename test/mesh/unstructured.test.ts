// An L of distorted triangles, cut into bricks. The figures are those of an independent implementation in SciPy.
import { describe, expect, test } from 'vitest';
import { GridMesh } from '../../src/core/mesh/grid-mesh.ts';
import { triangleMesh, WHOLE_BOUNDARY } from '../../src/core/mesh/triangle-mesh.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { settledOf, solve } from '../../src/experiment/solving/solve.ts';
import { cells as extended, schwarz } from '../support/lab.ts';
import { examineOn, listTriangles } from './on-any-mesh.ts';

const onBoundary = (i, j) => i % 96 === 0 || j % 96 === 0 || (i === 48 && j <= 48) || (j === 48 && i >= 48);
const moved = (i, j) =>
  onBoundary(i, j)
    ? [i / 96, j / 96]
    : [i / 96 + (((3 * i + 5 * j) % 7) - 3) / 1152, j / 96 + (((2 * i + 3 * j) % 5) - 2) / 1152];
const { points, triangles, cells } = listTriangles(96, 96, moved, (i, j) => i < 48 || j >= 48);
const bricks = cells.map(([i, j]) => 10 * Math.floor(j / 12) + Math.floor((i + 6 * (Math.floor(j / 12) % 2)) / 12));
const names = [...new Set(bricks)];
const pieces = { labels: Int32Array.from(bricks, (brick) => names.indexOf(brick)), count: names.length };
const mesh = triangleMesh(points, triangles);

// For each coarse space: iterations, κ and functions.
// prettier-ignore
const media = [
  { name: 'blank', isHigh: () => false, peak: 0.0372937,
    figures: { none: [36, 56.9, 0], 'piecewise-constant': [40, 31.9, 52], gdsw: [24, 9.63, 197], rgdsw: [25, 11.2, 73], geneo: [19, 5.47, 119] } },
  { name: 'islands', isHigh: (i, j) => (i + 2) % 6 < 4 && (j + 2) % 12 < 4, peak: 0.0207966,
    figures: { none: [256, 136000, 0], 'piecewise-constant': [271, 97100, 52], gdsw: [189, 33600, 197], rgdsw: [198, 41000, 73], geneo: [19, 4.86, 219] } },
  { name: 'channels', isHigh: (i, j) => j % 6 === 2 && i > 1 && i < 46, peak: 0.0222686,
    figures: { none: [225, 14900, 0], 'piecewise-constant': [155, 3060, 52], gdsw: [134, 3470, 197], rgdsw: [136, 3420, 73], geneo: [27, 11.9, 150] } },
];

describe.each(media)('$name', ({ isHigh, peak, figures }) => {
  const alpha = Float64Array.from(cells, ([i, j]) => (isHigh(i, j) ? 1e4 : 1));
  const data = {
    mesh,
    pieces,
    alpha,
    anisotropy: 1,
    conditions: { [WHOLE_BOUNDARY]: { value: 0 } },
    source: 1,
    wells: [],
  };

  test.each(Object.entries(figures))('%s', (space, [iterations, condition, functions]) =>
    examineOn(data, schwarz(space, extended(2)), (prepared) => {
      const run = finish(solve(prepared));
      expect(prepared.problem.unknowns.count).toBe(6721);
      expect(run).toMatchObject({ status: 'converged', coarseDimension: functions });
      expect(run.solution.max).toBeCloseTo(peak, 6);
      expect(Math.abs(run.residualIterations - iterations)).toBeLessThanOrEqual(Math.max(1, 0.04 * iterations));
      expect(Math.abs(finish(settledOf(prepared)).spectrum.condition / condition - 1)).toBeLessThan(0.01);
    }),
  );
});

function listOf(forEach) {
  const found = [];
  forEach((member) => found.push(member));
  return found.sort((a, b) => a - b);
}

test.each([
  ['triangles', triangleMesh(...Object.values(listTriangles(4, 4, moved, (i, j) => i !== 1 || j !== 2)).slice(0, 2))],
  ['a P1 grid', new GridMesh({ nx: 4, ny: 3, hx: 1, hy: 1, element: 'p1' })],
  ['a Q1 grid', new GridMesh({ nx: 4, ny: 3, hx: 1, hy: 1, element: 'q1' })],
])('the connectivity of %s follows from the elements’ nodes', (_, small) => {
  const elements = Array.from({ length: small.elementCount }, (__, element) =>
    Array.from({ length: small.nodesPerElement }, (___, corner) => small.elementNode(element, corner)),
  );
  const boundary = new Set(small.boundaryNames.flatMap((name) => [...small.boundary(name)]));
  for (let node = 0; node < small.nodeCount; node++) {
    const around = [...elements.keys()].filter((element) => elements[element].includes(node));
    const neighbours = new Set(around.flatMap((element) => elements[element]).filter((other) => other !== node));
    expect(listOf((visit) => small.forEachElementAround(node, visit))).toEqual(around);
    expect(listOf((visit) => small.forEachNeighbour(node, visit))).toEqual([...neighbours].sort((a, b) => a - b));
    expect(boundary.has(node)).toBe(around.length < (small.nodesPerElement === 3 ? 6 : 4));
  }
});
