import type { SetupInput } from '../../src/experiment/setup/setup.ts';

export const threeCoarseSolvers = (['multiscale', 'bilinear', 'linear'] as const).map((coarseSolver) => ({
  kind: 'substructuring' as const,
  coarseSolver,
}));

/** The paper's meshes and stopping rule: H/h = 1/H = N. A count of 101 stands for more than 100. */
export const aarnesHou = (N: number, medium: object): SetupInput => ({
  mesh: { cells: [N * N, N * N] },
  coarseMesh: { ratio: N },
  medium: { kind: 'periodic', ...medium },
  tolerance: 1e-5,
  maxIterations: 101,
  solvers: threeCoarseSolvers,
});

/** V [I], V [II], W [I], W [II]. */
export const fourCycles = (['V', 'W'] as const).flatMap((cycle) =>
  (['I', 'II'] as const).map((variant) => ({ kind: 'asmg', variant, cycle, start: 'random' }) as const),
);

export const krausLymbery = (n: number, medium: object): SetupInput => ({
  mesh: { cells: [n, n], element: 'q1' },
  medium: { kind: 'log-uniform', ...medium },
  boundary: { kind: 'dirichlet', source: 0 },
  solvers: fourCycles,
});
