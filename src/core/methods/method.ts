import type { Iteration } from '../krylov/iterate.ts';
import type { Operator } from '../linalg/operator.ts';
import type { LinearMap } from '../linalg/vectors.ts';
import { lackFor, type Geometry, type Proportions } from '../mesh/geometry.ts';
import { Arena } from '../runtime/arena.ts';
import type { Kind, Options, Values } from '../shared/options.ts';
import type { Steps } from '../shared/steps.ts';
import type { MethodContext, Requirement } from './context.ts';

/** The system of a method that iterates on some of the unknowns, with the others eliminated. */
export interface Reduced {
  operator: Operator;
  unknowns: Int32Array;
  /** A's diagonal there. */
  diagonal: Float64Array;
  /** To all the unknowns, with no load. */
  lift: LinearMap;
}

/** One part of a step. */
export interface Turn {
  role: 'dirichlet' | 'robin' | 'neumann' | 'coarse' | 'relaxation';
  /** A subdomain's own solution is `base` plus the correction, which is on its unknowns. */
  local?: { subdomain: number; unknowns: Int32Array; correction: Float64Array; base: Float64Array };
}

/** The step x += M r of a method that has no Krylov acceleration. */
export interface RepeatedStep {
  correction: LinearMap;
  /** Takes the step on the iterate x, which is on all the unknowns, one solve at a time. */
  inTurn: (arena: Arena, x: Float64Array) => Iterable<Turn>;
  /** What can keep it from converging, if anything can. */
  failure?: string;
}

export interface Solver<Details> {
  /** Begins a solve. Its vectors come from the given arena. */
  begin: (arena: Arena) => Iteration;
  /** M⁻¹, if it is linear and symmetric, so that M⁻¹A has a real spectrum and a κ. */
  preconditioner?: LinearMap;
  repeats?: RepeatedStep;
  /** If it is set, `preconditioner` and `correction` act on its unknowns. */
  reduced?: Reduced;
  coarseDimension: number;
  /** What the method can show of itself. */
  details: Details;
  /** For a solver that picks a method, the one that it picked. */
  picked?: string;
}

export interface Method<
  Name extends string = string,
  Shape extends Options = Options,
  Needs extends Requirement = Requirement,
  Details = unknown,
> extends Kind<Name, Shape> {
  /** What it needs beyond the linear system. Its context has these, and nothing else. */
  requires: readonly Needs[];
  /** Short words that tell this method from others. The first always shows; each later one, only where it is needed. */
  title?(options: Values<Shape>): string[];
  /**
   * Words for the options that a fair comparison holds equal, by option; "subdomains.seed" is a part of `subdomains`.
   * An option that has no effect gets no word.
   */
  settings?(options: Values<Shape>): Record<string, string | undefined>;
  /** Why it cannot run on a geometry that meets its requirements, if it cannot. */
  refusal?(options: Values<Shape>, geometry: Geometry): string | undefined;
  /** An estimate of its peak memory beyond the problem's, in bytes for each node. */
  bytesPerNode(options: Values<Shape>, proportions: Proportions): number;
  prepare(options: Values<Shape>, context: MethodContext<NoInfer<Needs>>): Steps<Solver<Details>>;
}

export const defineMethod = <
  const Name extends string,
  Shape extends Options,
  Details,
  Needs extends Requirement = never,
>(
  entry: Method<Name, Shape, Needs, Details>,
) => entry;

/** Why this method cannot run on this geometry, if it cannot. */
export const refusalOn = (geometry: Geometry, method: Method, options: Values<Options>): string | undefined =>
  lackFor(method, geometry) ?? method.refusal?.(options, geometry);
