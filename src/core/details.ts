// What each method can show of itself, and the parts that several have in common.
import type { Subdomains } from './decomposition/decomposition.ts';
import type { Interface } from './decomposition/interface.ts';
import type { NoDetails } from './methods/baselines.ts';
import type { CoarseSolve } from './methods/coarse-spaces/coarse-basis.ts';
import type { SpaceDetails } from './methods/coarse-spaces/registry.ts';
import type { DirectDetails } from './methods/direct/solver.ts';
import type { AmgDetails } from './methods/multigrid/amg/solver.ts';
import type { AsmgDetails } from './methods/multigrid/asmg/solver.ts';
import type { SchwarzDetails } from './methods/schwarz/solver.ts';
import type { DirichletNeumannDetails } from './methods/substructuring/dirichlet-neumann.ts';
import type { DualPrimalDetails } from './methods/substructuring/dual-primal.ts';
import type { NeumannDetails } from './methods/substructuring/neumann-neumann.ts';
import type { TornDetails } from './methods/substructuring/on-interface.ts';
import type { SchurDetails } from './methods/substructuring/schur.ts';
import type { SubstructuringDetails } from './methods/substructuring/solver.ts';

export type MethodDetails =
  | SchwarzDetails
  | SubstructuringDetails
  | DirichletNeumannDetails
  | SchurDetails
  | NeumannDetails
  | DualPrimalDetails
  | AsmgDetails
  | AmgDetails
  | DirectDetails
  | NoDetails;

export const subdomainsOf = (details: MethodDetails): Subdomains | undefined =>
  'subdomains' in details ? details.subdomains : undefined;

export const coarseSolveOf = (details: MethodDetails): CoarseSolve | undefined =>
  'coarse' in details ? details.coarse : undefined;

/** The details of a Schwarz method's coarse space, if that is of this kind. */
export function spaceDetailsOf<Name extends SpaceDetails['kind']>(details: MethodDetails, kind: Name) {
  const space = details.kind === 'schwarz' ? details.space : undefined;
  return space?.kind === kind ? (space as Extract<SpaceDetails, { kind: Name }>) : undefined;
}

/** The pieces and the interface of a method without overlap. */
export const cutOfMethod = (details: MethodDetails): Interface | undefined =>
  'cut' in details ? details.cut : undefined;

export const tornDetailsOf = (details: MethodDetails): TornDetails | undefined =>
  'tearing' in details ? details : undefined;
