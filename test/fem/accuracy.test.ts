import { describe, expect, test } from 'vitest';
import { assemble, withBoundaryValues } from '../../src/core/fem/problem.ts';
import { factorise } from '../../src/core/linalg/cholesky.ts';
import { createCoarseMesh } from '../../src/core/mesh/coarse-mesh.ts';
import { GridMesh } from '../../src/core/mesh/grid-mesh.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { arena, distance, inspect, runs } from '../support/lab.ts';

const { PI, sin, cos, exp } = Math;
const direct = [{ kind: 'direct' }];

describe.each(['p1', 'q1'])('%s elements', (element) => {
  // u = sin(πx/2) sin(πy) on (0, 2) x (0, 1), with α = exp(x + y) and α_y = 3 α.
  const exact = (x, y) => sin((PI * x) / 2) * sin(PI * y);
  const source = (x, y) =>
    exp(x + y) *
    (3.25 * PI ** 2 * exact(x, y) -
      (PI / 2) * cos((PI * x) / 2) * sin(PI * y) -
      3 * PI * sin((PI * x) / 2) * cos(PI * y));

  function errorOn(nx, ny) {
    const grid = { nx, ny, hx: 2 / nx, hy: 1 / ny, element };
    const alpha = Float64Array.from({ length: 2 * nx * ny }, (_, t) => {
      const [i, j, upper] = [(t >> 1) % nx, Math.floor((t >> 1) / nx), t & 1];
      return exp((i + (2 - upper) / 3) * grid.hx + (j + (1 + upper) / 3) * grid.hy);
    });
    const fixed = { left: 0, right: 0, bottom: 0, top: 0 };
    const coarse = createCoarseMesh(grid, 4, 'squares');
    const problem = assemble(arena, {
      mesh: new GridMesh(grid),
      coarse,
      alpha,
      anisotropy: 3,
      fixed,
      source,
      wells: [],
    });
    const x = arena.f64(problem.system.matrix.rows);
    finish(factorise(arena, problem.system.matrix, 'definite')).solve(problem.system.load, x);
    const u = withBoundaryValues(problem, x);
    return distance(
      u,
      u.map((_, node) => exact((node % (nx + 1)) * grid.hx, Math.floor(node / (nx + 1)) * grid.hy)),
    );
  }

  test('converge at second order to a manufactured solution', () => {
    const errors = [1, 2, 4].map((k) => errorOn(14 * k, 10 * k));
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 1);
    expect(Math.log2(errors[1] / errors[2])).toBeCloseTo(2, 1);
  });

  test('carry the harmonic mean through layers in series', async () => {
    const row = [1, 1e3, 5, 0.01, 7];
    const medium = { kind: 'values', values: [...row, ...row, ...row] };
    const input = { mesh: { cells: [5, 3], element }, medium, boundary: { kind: 'left-to-right' }, solvers: direct };
    const { energy } = await inspect(input, 'solution');
    expect(energy / (5 / row.reduce((sum, alpha) => sum + 1 / alpha, 0))).toBeCloseTo(1, 9);
  });

  test('give a source and a sink the same effect on each other', async () => {
    const field = async (at) => {
      const input = { mesh: { cells: [20, 10], element }, medium: { kind: 'log-normal' }, solvers: direct };
      const boundary = { kind: 'dirichlet', source: 0 };
      return (await inspect({ ...input, boundary, wells: [{ at, rate: 1 }] }, 'solution')).values;
    };
    const [first, second] = [await field([0.25, 0.3]), await field([0.8, 0.6])];
    expect(first[6 * 21 + 16] / second[3 * 21 + 5]).toBeCloseTo(1, 9);
  });
});

test('the peak of -Δu = 1 on the unit square is the series value', async () => {
  const [{ solution }] = await runs({ mesh: { cells: [128, 128] }, medium: { kind: 'blank' }, solvers: direct });
  expect(solution.max).toBeCloseTo(0.0736713533, 5);
});

test('a problem with no fixed side is refused', () => {
  const mesh = new GridMesh({ nx: 4, ny: 4, hx: 1, hy: 1, element: 'p1' });
  const data = { mesh, alpha: new Float64Array(32).fill(1), anisotropy: 1, fixed: {}, source: 1, wells: [] };
  expect(() => assemble(arena, data)).toThrow(/only known up to a constant/);
});
