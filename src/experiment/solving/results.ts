// What a run reports. All of it is plain data that can be posted between threads.
import type { Balance } from '../../core/analysis/balance.ts';
import type { DiscretisationError } from '../../core/analysis/discretisation-error.ts';
import type { Flow } from '../../core/analysis/flow.ts';
import type { Anisotropy } from '../../core/fem/tensor.ts';
import type { History } from '../../core/krylov/iterate.ts';
import type { Spectrum } from '../../core/krylov/spectrum.ts';
import type { Status } from '../../core/krylov/status.ts';
import type { Csr, Pattern } from '../../core/linalg/sparse.ts';

export type { Balance, DiscretisationError, Flow, History, Spectrum, Status };

/** Sent at each new stage, and ten times a second within one. */
export interface RunEvent {
  /** In plain words, such as "Factorising the subdomains". */
  stage: string;
  /** How much of this stage is done, from 0 to 1, where that is known. */
  fraction?: number;
  /** The whole history so far, once the solver iterates. */
  history?: History;
  /** Ritz values so far. */
  spectrum?: Spectrum;
}

export interface Watch {
  signal?: AbortSignal;
  onEvent?: (event: RunEvent) => void;
}

export interface SolveResult {
  /** The method's name; for `auto`, with the method that it picked. */
  name: string;
  status: Status;
  iterations: number;
  /** The papers' count: the step at which the residual met the tolerance, or null if it never did. */
  residualIterations: number | null;
  coarseDimension: number;
  /** ‖f - A u‖ relative to the initial residual. */
  trueResidual: number;
  /** λmax / λmin of `spectrum`, or null for a method that has none. */
  condition: number | null;
  /** The mean reduction of the residual in one iteration, for methods that are not symmetric and so have no κ. */
  convergenceFactor: number | null;
  /** The Ritz values of the solve, unless settled values were asked for. */
  spectrum: Spectrum | null;
  /** The largest ∫ α |∇Φ|² of a coarse function, or null without a coarse basis. */
  largestEnergy: number | null;
  solution: { min: number; max: number };
  /** Wall times of everything after assembly, but for the accurate solution that all methods share. */
  seconds: { setup: number; solve: number };
  history: History;
  /** The solve for the Lagrange multipliers, if the coarse space is energy-minimising. */
  multiplier?: { iterations: number; history: History };
  /** If errors were asked for: max |u - reference| / max |reference|, or null where there is no reference. */
  error?: number | null;
  /** Likewise the coarse solution's relative error in the energy norm, or null for a method that has none. */
  coarseError?: number | null;
  /** If fields were asked for. */
  fields?: MethodFields;
  /** What the user should know about this run, in plain words. */
  notes: string[];
}

/** What is found of the problem itself, by an accurate solution and not by any method. */
export interface Findings {
  /** For flow from left to right with no source or well. */
  flow?: Flow;
  /** For any other problem whose boundary is given side by side. */
  balance?: Balance;
  /** If the exact solution is given. */
  discretisationError?: DiscretisationError;
}

export interface RunResult extends Findings {
  unknowns: number;
  runs: SolveResult[];
  /** If fields were asked for. */
  fields?: ProblemFields;
}

/** Nodes and cells run with x fastest, from the bottom left. */
export interface ProblemFields {
  cells: [nx: number, ny: number];
  /** α on the two triangles of each cell, the lower right one first. */
  medium: Float64Array;
  /** The coefficient is α diag(1, anisotropy), or α times this tensor on each triangle. */
  anisotropy: Anisotropy;
  /** A and f, on the unknowns. */
  matrix: Csr;
  load: Float64Array;
  /** The node of each unknown. */
  nodes: Int32Array;
}

export interface MethodFields {
  /** At all nodes. */
  solution: Float64Array;
  /** A row for each coarse function, and for each subdomain, with a column for each unknown. */
  basis: Csr | null;
  subdomains: Pattern | null;
}
