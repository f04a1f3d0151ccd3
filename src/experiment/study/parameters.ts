// What a study can sweep.
import { parameterValue } from '../../core/formula/evaluate.ts';
import { rangeOf } from '../../core/shared/range.ts';
import { withThreshold } from '../setup/methods.ts';
import { remesh } from '../setup/remesh.ts';
import { parameterNames, type Setup, type SolverSpec } from '../setup/setup.ts';
import { isBuiltIn, type ParameterName, type Study } from '../setup/study.ts';
import { hasTensor } from '../setup/tensor.ts';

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

/** An option of some methods. `changed` gives undefined for the others. */
const ofMethods = (
  refusal: string,
  changed: (solver: SolverSpec, value: number) => SolverSpec | undefined,
): Pick<Parameter, 'refusal' | 'change'> => ({
  refusal: ({ solvers }) => (solvers.some((solver) => changed(solver, 1)) ? undefined : refusal),
  change: ({ solvers }, value) => ({ solvers: solvers.map((solver) => changed(solver, value) ?? solver) }),
});

const BUILT_IN: Record<ParameterName, Parameter> = {
  contrast: {
    label: 'Contrast',
    logarithmic: true,
    usual: [1, 1e1, 1e2, 1e3, 1e4, 1e6, 1e8],
    change: ({ medium }, contrast) => ({ medium: { ...medium, contrast } }),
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
    ...ofMethods('No method has layers of overlap: give one extended cells as its subdomains', (solver, layers) =>
      solver.kind === 'schwarz' && 'layers' in solver.subdomains
        ? { ...solver, subdomains: { ...solver.subdomains, layers } }
        : undefined,
    ),
  },
  variance: {
    label: 'Variance σ²',
    logarithmic: false,
    usual: [0, 2, 4, 8, 12, 16, 20],
    ...ofMedium('variance', 'variance'),
    refusal({ medium }) {
      if (medium.kind !== 'log-normal') return 'This medium has no variance';
      return medium.contrast === undefined ? undefined : 'The medium’s contrast is set, so its variance has no effect';
    },
  },
  correlationLength: {
    label: 'Correlation length λ',
    logarithmic: true,
    usual: [0.01, 0.02, 0.05, 0.1, 0.2],
    ...ofMedium('correlationLength', 'correlation length'),
  },
  fraction: {
    label: 'Volume fraction',
    logarithmic: false,
    usual: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8],
    ...ofMedium('fraction', 'volume fraction'),
  },
  anisotropy: {
    label: 'Anisotropy',
    logarithmic: true,
    usual: [1e-3, 1e-2, 0.1, 1],
    change: (_, anisotropy) => ({ anisotropy }),
  },
  direction: {
    label: 'Direction in degrees',
    logarithmic: false,
    usual: [-45, -22.5, 0, 22.5, 45, 67.5, 90],
    refusal: (setup) =>
      hasTensor({ ...setup, direction: undefined }) ? undefined : 'Without an anisotropy, the direction has no effect',
    change: (_, direction) => ({ direction }),
  },
  threshold: {
    label: 'Eigenvalue threshold',
    logarithmic: true,
    usual: [0.003, 0.01, 0.03, 0.1, 0.3, 0.5],
    ...ofMethods('No method has an eigenvalue threshold: add GenEO, adaptive GDSW or adaptive BDDC', withThreshold),
  },
  robin: {
    label: 'Robin parameter p',
    logarithmic: true,
    usual: [0.5, 1, 2, 3, 4, 6, 10, 30, 100],
    ...ofMethods('No method has Robin conditions: add optimised Schwarz', (solver, robin) =>
      solver.kind === 'schwarz' && solver.localSolves === 'optimised' ? { ...solver, robin } : undefined,
    ),
  },
  relaxation: {
    label: 'Relaxation θ',
    logarithmic: false,
    usual: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
    ...ofMethods('No method has a relaxation: add Dirichlet–Neumann', (solver, relaxation) =>
      solver.kind === 'dirichlet-neumann' ? { ...solver, relaxation } : undefined,
    ),
  },
};

/** Positive values that span more than this ratio get a logarithmic axis. */
const LINEAR_SPAN = 30;

function ofFormulas({ parameters, study }: Setup, name: string): Parameter {
  const now = parameterValue(parameters, name);
  const { min, max } = rangeOf(study?.values ?? []);
  return {
    label: name,
    logarithmic: min > 0 && max > LINEAR_SPAN * min,
    usual:
      now === 0 ? [0, 0.25, 0.5, 0.75, 1] : [0.25, 0.5, 1, 2, 4].map((factor) => factor * now).sort((a, b) => a - b),
    change: (setup, value) => ({ parameters: { ...setup.parameters, [name]: value } }),
  };
}

/** The names that a study of this Setup can give, those of its formulas first. */
export const sweepable = (setup: Setup): string[] => [...new Set([...parameterNames(setup), ...Object.keys(BUILT_IN)])];

/** A name in a formula comes before one that is built in, so that more can be built in later. */
export function parameterOf(setup: Setup, name: string): Parameter {
  if (parameterNames(setup).includes(name)) return ofFormulas(setup, name);
  if (isBuiltIn(name)) return BUILT_IN[name];
  return { ...ofFormulas(setup, name), refusal: () => `No formula has the parameter ${name}` };
}

/** Whether the study sweeps the parameter that is built in under this name. */
export const sweeps = ({ setup, study }: { setup: Setup; study: Study }, name: ParameterName): boolean =>
  parameterOf(setup, study.parameter) === BUILT_IN[name];
