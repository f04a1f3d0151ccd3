import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { flexibleCg } from '../../src/core/krylov/flexible-cg.ts';
import { iterate } from '../../src/core/krylov/iterate.ts';
import { lanczosVectors } from '../../src/core/krylov/lanczos.ts';
import { factorise } from '../../src/core/linalg/cholesky.ts';
import type { Operator } from '../../src/core/linalg/operator.ts';
import { diagonalOf } from '../../src/core/linalg/sparse.ts';
import { tridiagonalEigenvalue } from '../../src/core/linalg/tridiagonal.ts';
import { gather, type LinearMap } from '../../src/core/linalg/vectors.ts';
import { atOnce } from '../../src/core/shared/steps.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { refusalOf } from '../../src/experiment/setup/methods.ts';
import { parseSetup, type SetupInput } from '../../src/experiment/setup/setup.ts';
import type { PreparedRun } from '../../src/experiment/solving/solve.ts';
import { counts, dense, engine, expectClose, runs, schurComplement, solution } from '../support/lab.ts';
import { fourCycles, krausLymbery } from './paper-setups.ts';

/** Both ends of the spectra of Q⁻¹S and C⁻¹A on the finest level, with the exact inverse of Q. */
function* twoGridSpectra({ method, arena }: PreparedRun) {
  const { levels, corrections } = method.solver.details;
  const [{ matrix: A, operator, splitting }, { matrix: Q }] = levels;
  const ends = (operator: Operator, precondition: LinearMap) => {
    const T = { diagonal: [], off: [] };
    const vectors = lanczosVectors(arena, { operator, precondition, diagonal: arena.f64(operator.size).fill(1) }, T);
    while (!vectors.next().done && T.diagonal.length < 300);
    return [0, T.diagonal.length - 1].map((index) => tridiagonalEigenvalue(T, index));
  };
  const inverseQ = (yield* factorise(arena, Q, 'definite')).solve;
  const inverseA = (yield* factorise(arena, A, 'definite')).solve;
  // S⁻¹ is the coarse block of A⁻¹, and Q S⁻¹ has the reciprocal eigenvalues.
  const coarse = splitting!.order.subarray(splitting!.fineCount);
  const whole = arena.f64(A.rows);
  const inverseS: LinearMap = (r, z) => {
    whole.fill(0);
    coarse.forEach((unknown, k) => (whole[unknown] = r[k]));
    inverseA(whole, whole);
    gather(arena, whole, coarse, z);
  };
  return {
    trace: diagonalOf(arena, Q).reduce((sum, entry) => sum + entry),
    schur: ends(levels[1].operator, inverseS)
      .map((value) => 1 / value)
      .reverse(),
    correction: ends(operator, (r, z) => corrections[0].apply(r, inverseQ, z)),
  };
}

const exactInner = [
  { kind: 'asmg', variant: 'I' },
  { kind: 'asmg', variant: 'II', innerSteps: 16 },
] as const;

// The reference values are from an independent SciPy implementation.
describe('for α = 1', () => {
  test.each([
    [16, 99.8182969, 1.080224, 1.229237, 43.4345, 1.141623],
    [32, 455.45213426, 1.123481, 1.277574, 44.0475, 1.158567],
  ])(
    'n = %i has the reference trace, spectra and inner condition numbers',
    async (n, trace, schur, diagonal, unscaled, scaled) => {
      const setup = parseSetup({ ...krausLymbery(n, { exponent: 0 }), solvers: exactInner });
      const [first, second] = [
        await engine.examine(setup, 0, twoGridSpectra),
        await engine.examine(setup, 1, twoGridSpectra),
      ];
      expectClose([first.trace], [trace], 1e-9);
      expectClose(first.schur, [1, schur], 1e-5);
      expectClose(first.correction, [1, diagonal], 1e-5);
      expectClose(second.correction, [1, schur], 1e-5);
      const found = (await engine.inspect(setup, 1, 'asmgConditions', {}))!;
      expectClose(
        [found.unscaled / unscaled, found.scaled / scaled, found.scaledBlocks / (3 + Math.sqrt(3))],
        [1, 1, 1],
        1e-5,
      );
    },
  );

  test.each([
    [16, [3, 3, 3, 3]],
    [32, [4, 3, 4, 3]],
    [64, [4, 4, 4, 3]],
    [128, [5, 5, 4, 3]],
  ])('n = %i has the reference counts', async (n, expected) => {
    const setup = parseSetup(krausLymbery(n, { exponent: 0 }));
    const found = [];
    for (const index of setup.solvers.keys()) {
      const outcome = await engine.examine(setup, index, ({ problem, method, arena }) => {
        const start = arena.f64From(problem.system.load.map((_, k) => ((k * k) % 1009) / 1009));
        return iterate(flexibleCg(arena, problem.system, method.solver.details.cycle, start), setup);
      });
      found.push(outcome.iterations);
    }
    expect(found).toEqual(expected);
  });
});

test.each([
  ['q1', 'dirichlet', 32, 16],
  ['p1', 'left-to-right', 16, 24],
] as const)(
  'every level of %s, %s is the sum of its windows’ dense Schur complements',
  async (element, kind, nx, ny) => {
    const medium = { kind: 'log-uniform', inclusions: 'none', exponent: 4 } as const;
    const setup = parseSetup({
      mesh: { cells: [nx, ny], size: [nx, ny], element },
      medium,
      boundary: { kind },
      solvers: [{ kind: 'asmg' }],
    });
    const found = await engine.examine(setup, 0, ({ method }) =>
      atOnce(method.solver.details.levels.map(({ matrix }) => dense(matrix))),
    );
    expect(found).toHaveLength(3);
    // prettier-ignore
    const cell = element === 'q1'
    ? new Matrix([[4, -1, -1, -2], [-1, 4, -2, -1], [-1, -2, 4, -1], [-2, -1, -1, 4]]).div(6)
    : new Matrix([[2, -1, -1, 0], [-1, 2, 0, -1], [-1, 0, 2, -1], [0, -1, -1, 2]]).div(2);
    const { alpha } = buildMedium(setup);
    const square = (x: number, y: number, side: number) =>
      Array.from({ length: side * side }, (_, k) => [x + (k % side), y + Math.floor(k / side)]);
    let pieces = Array.from({ length: nx * ny }, (_, k) => {
      const [x, y] = [k % nx, Math.floor(k / nx)];
      return { x, y, span: 1, nodes: square(x, y, 2), matrix: cell.clone().mul(alpha[2 * k]) };
    });
    found.forEach((A, depth) => {
      const [width, height] = [nx >> depth, ny >> depth];
      const isFree = ([i, j]: number[]) => i > 0 && i < width && (kind === 'left-to-right' || (j > 0 && j < height));
      const sumOn = (nodes: number[][], terms: typeof pieces, share = (_piece: (typeof pieces)[0]) => 1) => {
        const index = new Map(nodes.map((node, k) => [node.join(), k]));
        const sum = Matrix.zeros(nodes.length, nodes.length);
        for (const piece of terms) {
          const [at, weight] = [piece.nodes.map((node) => index.get(node.join()) ?? -1), share(piece)];
          at.forEach((a, k) =>
            at.forEach((b, l) => a >= 0 && b >= 0 && sum.set(a, b, sum.get(a, b) + weight * piece.matrix.get(k, l))),
          );
        }
        return sum;
      };
      expectClose(
        A.to1DArray(),
        sumOn(
          square(0, 0, 33).filter((node) => node[1] <= height && isFree(node)),
          pieces,
        ).to1DArray(),
        1e-12,
      );

      const origins = square(0, 0, 8)
        .map(([I, J]) => [4 * I, 4 * J])
        .filter(([x, y]) => x + 8 <= width && y + 8 <= height);
      const holds = ([x, y]: number[], piece: (typeof pieces)[0]) =>
        piece.x >= x && piece.y >= y && piece.x + piece.span <= x + 8 && piece.y + piece.span <= y + 8;
      pieces = origins.map(([x, y]) => {
        const nodes = square(x, y, 9).filter(isFree);
        const held = pieces.filter((piece) => holds([x, y], piece));
        const window = sumOn(nodes, held, (piece) => 1 / origins.filter((origin) => holds(origin, piece)).length);
        const coarse = [...nodes.keys()].filter((k) => nodes[k].every((index) => index % 2 === 0));
        const matrix = schurComplement(
          window,
          coarse,
          [...nodes.keys()].filter((k) => !coarse.includes(k)),
        );
        return { x: x / 2, y: y / 2, span: 4, nodes: coarse.map((k) => nodes[k].map((index) => index / 2)), matrix };
      });
    });
  },
);

describe('at contrast 1e6', () => {
  test('with exact solves, variant II has the spectrum of Q⁻¹S, which begins at 1', async () => {
    const setup = parseSetup({ ...krausLymbery(16, { inclusions: 'none' }), solvers: exactInner });
    const { schur, correction } = await engine.examine(setup, 1, twoGridSpectra);
    expectClose(correction, schur, 1e-5);
    const diagonal = (await engine.examine(setup, 0, twoGridSpectra)).correction;
    expectClose([schur[0], diagonal[0]], [1, 1], 1e-5);
    expect(diagonal[1]).toBeGreaterThan(schur[1]);
  });

  test('only the scaled inner Schwarz method is robust', async () => {
    const input = krausLymbery(64, { inclusions: 'none' });
    const { unscaled, scaled, scaledBlocks } = (await engine.inspect(parseSetup(input), 0, 'asmgConditions', {}))!;
    expect(Math.abs(Math.log(unscaled / 2.15e6))).toBeLessThan(Math.log(5));
    expect(Math.abs(scaled - 1.32)).toBeLessThan(0.02);
    expectClose([scaledBlocks], [3 + Math.sqrt(3)], 1e-5);
    const [run] = await runs({
      ...input,
      maxIterations: 20,
      solvers: [{ ...fourCycles[1], innerSchwarz: 'unscaled' }],
    });
    expect(run.status).toBe('max-iterations');
  });

  test.each(['none', 'random', 'stiff'])(
    'the counts with inclusions %s stay low, whatever the scale of α',
    async (inclusions) => {
      const input = krausLymbery(64, { inclusions });
      const found = await counts(input);
      found.forEach((count, k) => expect(count).toBeLessThanOrEqual([11, 8, 10, 7][k]));
      expect(await counts({ ...input, scale: 1e-15 })).toEqual(found);
    },
  );

  describe.each(['dirichlet', 'left-to-right'] as const)('with the boundary %s', (kind) => {
    test.each([
      [[32, 32], 'q1'],
      [[48, 16], 'p1'],
      [[20, 28], 'q1'],
      [[8, 40], 'p1'],
      [[8, 8], 'q1'],
    ] as const)('%j %s cells give the direct solution', async (cells, element) => {
      const cycles = ['V', 'W', 'two-grid'] as const;
      const input: SetupInput = {
        mesh: { cells: [...cells], element },
        medium: { kind: 'log-uniform' },
        boundary: { kind },
        wells: [{ at: [0.4, 0.6], rate: 2 }],
        tolerance: 1e-11,
        maxIterations: 60,
        solvers: [
          { kind: 'direct' },
          ...cycles.flatMap((cycle) => exactInner.map(({ kind, variant }) => ({ kind, variant, cycle }))),
        ],
      };
      const exact = await solution(input);
      for (const index of input.solvers!.keys()) {
        expect(['converged', 'rounding-limit']).toContain((await engine.solve(parseSetup(input), index)).status);
        expectClose(await solution(input, index), exact, 1e-7);
      }
    });
  });
});

test('only the linear method, two-grid with variant I, has a κ', async () => {
  const solvers = fourCycles.slice(0, 2).map((solver) => ({ ...solver, cycle: 'two-grid' as const }));
  const [linear, nonlinear] = await runs({ ...krausLymbery(32, { exponent: 0 }), solvers });
  expect(linear.condition).toBeGreaterThan(1);
  expect(linear.condition).toBeLessThan(1.277574);
  expect(nonlinear.condition).toBeNull();
  expect(nonlinear.convergenceFactor).toBeLessThan(0.1);
});

test.each([
  [[50, 50], 'sizes that work are 48 x 48 and 52 x 52; 64 x 64 coarsens all the way'],
  [[64, 30], 'sizes that work are 64 x 28 and 64 x 32'],
  [[4, 4], 'size that works is 8 x 8'],
])('a %j mesh is refused with the nearest sizes', (cells, ending) => {
  const setup = parseSetup({ mesh: { cells }, solvers: [{ kind: 'asmg' }] });
  expect(refusalOf(setup, setup.solvers[0])?.split('The nearest ')[1]).toBe(ending);
});

test('a random start without a load brings no warning about rounding', async () => {
  expect((await runs(krausLymbery(16, { exponent: 2 }))).flatMap(({ notes }) => notes)).toEqual([]);
});
