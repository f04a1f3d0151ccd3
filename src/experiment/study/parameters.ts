// What a study can sweep.
import { remesh } from '../setup/remesh.ts';
import type { Setup, SolverSpec } from '../setup/setup.ts';
import type { ParameterName } from '../setup/study.ts';

export interface Parameter {
  label: string;
  logarithmic: boolean;
  /** Values to begin with. */
  usual: number[];
  /** Why it cannot be swept in this Setup, if it cannot. */
  refusal?: (setup: Setup) => string | undefined;
  /** The keys of the Setup that change. They are not yet validated. */
  change: (setup: Setup, value: number) => Partial<Setup>;
}

const ofMedium = (key: string, words: string): Pick<Parameter, 'refusal' | 'change'> => ({
  refusal: ({ medium }) => (key in medium ? undefined : `This medium has no ${words}`),
  change: ({ medium }, value) => ({ medium: { ...medium, [key]: value } }),
});

const hasLayers = (solver: SolverSpec) => solver.kind === 'schwarz' && 'layers' in solver.subdomains;

const withLayers = (solver: SolverSpec, layers: number): SolverSpec =>
  solver.kind === 'schwarz' && 'layers' in solver.subdomains
    ? { ...solver, subdomains: { ...solver.subdomains, layers } }
    : solver;

export const parameters: Record<ParameterName, Parameter> = {
  contrast: {
    label: 'Contrast',
    logarithmic: true,
    usual: [1, 1e1, 1e2, 1e3, 1e4, 1e6, 1e8],
    ...ofMedium('contrast', 'contrast'),
  },
  cells: {
    label: 'Mesh size (cells across)',
    logarithmic: true,
    usual: [32, 64, 128, 256],
    change(setup, across) {
      const [nx, ny] = setup.mesh.cells;
      return remesh(setup, [across, Math.max(2, Math.round((across * ny) / nx))]);
    },
  },
  ratio: {
    label: 'Coarse ratio H/h',
    logarithmic: true,
    usual: [8, 16, 32],
    change: ({ coarseMesh }, ratio) => ({ coarseMesh: { ...coarseMesh, ratio } }),
  },
  layers: {
    label: 'Overlap layers',
    logarithmic: false,
    usual: [1, 2, 3, 4],
    refusal: ({ solvers }) =>
      solvers.some(hasLayers)
        ? undefined
        : 'No method has layers of overlap: give one extended cells as its subdomains',
    change: ({ solvers }, layers) => ({ solvers: solvers.map((solver) => withLayers(solver, layers)) }),
  },
  variance: {
    label: 'Variance σ²',
    logarithmic: false,
    usual: [0, 2, 4, 8, 12, 16, 20],
    ...ofMedium('variance', 'variance'),
  },
  correlationLength: {
    label: 'Correlation length λ',
    logarithmic: true,
    usual: [0.01, 0.02, 0.05, 0.1, 0.2],
    ...ofMedium('correlationLength', 'correlation length'),
  },
};
