import type { Problem } from '../fem/problem.ts';
import type { Iteration } from '../krylov/iterate.ts';
import type { LinearMap } from '../linalg/vectors.ts';
import type { GridGeometry } from '../mesh/coarse-mesh.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Kind, Options, Values } from '../shared/options.ts';
import type { Steps } from '../shared/steps.ts';
import type { CoarseBasis } from './coarse-spaces/coarse-basis.ts';
import type { Partition, Subdomains } from './subdomains/subdomain-kind.ts';

export interface MethodContext {
  /** Owns whatever the prepared solver keeps. */
  arena: Arena;
  problem: Problem;
  /** Tells the user something about this run, in plain words. */
  note: (text: string) => void;
}

/** What a method can show of itself. A method's own file may add members, by module augmentation. */
export interface Anatomy {
  subdomains?: Subdomains;
  basis?: CoarseBasis;
  /** The aggregates that the basis was made from. */
  aggregates?: Partition;
  /** The largest ∫ α |∇Φ|² in the basis. */
  largestEnergy?: number;
  /** r -> R₀ᵀ A₀⁻¹ R₀ r. */
  coarseSolve?: LinearMap;
}

export interface PreparedSolver {
  /** Begins a solve. Its vectors come from the given arena. */
  begin: (arena: Arena) => Iteration;
  /** M⁻¹, if it is linear and symmetric, so that M⁻¹A has a real spectrum and a κ. */
  preconditioner?: LinearMap;
  coarseDimension: number;
  anatomy: Anatomy;
  /** For a solver that picks a method, the one that it picked. */
  picked?: string;
}

export interface Method<Name extends string = string, Shape extends Options = Options> extends Kind<Name, Shape> {
  /** Short words that tell this method from others. The first always shows; each later one, only where it is needed. */
  title?(options: Values<Shape>): string[];
  /**
   * Words for the options that a fair comparison holds equal, by option; "subdomains.seed" is a part of `subdomains`.
   * An option that has no effect gets no word.
   */
  settings?(options: Values<Shape>): Record<string, string | undefined>;
  /** It needs A alone, and not the Neumann matrix. */
  algebraic?: boolean;
  /** Why it cannot run on these meshes, if it cannot. */
  refusal?(options: Values<Shape>, geometry: GridGeometry): string | undefined;
  /** An estimate of its peak memory beyond the problem's, in bytes for each node. */
  bytesPerNode(options: Values<Shape>, geometry: GridGeometry): number;
  prepare(options: Values<Shape>, context: MethodContext): Steps<PreparedSolver>;
}

export const defineMethod = <const Name extends string, Shape extends Options>(entry: Method<Name, Shape>) => entry;
