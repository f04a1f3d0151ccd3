// From measurements of the slowest mode to the cause that they support.
import type { Features } from './features.ts';

/** Up to this κ, conjugate gradients gain six digits in about 40 steps. Two levels with one layer have 22 at α = 1. */
export const HEALTHY_CONDITION = 30;
/** From here on, λmin is that of a sound method. */
const SOUND_EIGENVALUE = 0.25;
/** A coarse function that follows the mode is of no use at this many times the mode's energy. */
const COSTLY_FIT = 7;

export interface Evidence {
  condition: number;
  smallest: number;
  largest: number;
  /** Where the mode's mass α v² lies, if that is in high α. */
  home: Features | null;
  /** The mode cut into one piece for each subdomain: their energy over the mode's, and where it lies. */
  pieces: { energy: number; features: Features | null } | null;
  /** The coarse function nearest to the mode in value: its relative distance, its energy over the mode's, and where that lies. */
  fit: { distance: number; energy: number; features: Features | null } | null;
}

export type OverlapCause =
  | 'healthy'
  /** λmax is large, since many subdomains lie over one place. */
  | 'crowded'
  | 'cut-feature'
  | 'no-coarse-space'
  | 'not-flat'
  /** Two levels, and no feature to blame. */
  | 'weak-levels'
  /** The method has no subdomains to examine. */
  | 'unexplained';

export function causeOf({ condition, smallest, home, pieces, fit }: Evidence): {
  cause: OverlapCause;
  features: Features | null;
} {
  if (condition <= HEALTHY_CONDITION) return { cause: 'healthy', features: null };
  if (!pieces) return { cause: 'unexplained', features: home };
  if (smallest >= SOUND_EIGENVALUE) return { cause: 'crowded', features: null };
  // Another partition of unity can be flat on a feature that some subdomain contains, so only the others count.
  if (pieces.features && pieces.features.cutShare >= 0.5) return { cause: 'cut-feature', features: pieces.features };
  if (!fit) return { cause: 'no-coarse-space', features: null };
  if (fit.features && fit.energy >= COSTLY_FIT) return { cause: 'not-flat', features: fit.features };
  return { cause: 'weak-levels', features: null };
}

/** Without overlap, λmin is 1 or the method has no preconditioner, and it is averaging that makes λmax large. */
export interface InterfaceEvidence {
  condition: number;
  smallest: number;
  largest: number;
  /** The pieces that float with no coarse function to hold them. */
  loose: number;
  /**
   * The energy of the change that averaging makes to the worst torn function, over that function's own; the same with deluxe
   * weights; and where the first lies. Null if the method does not average.
   */
  averaging: { energy: number; deluxe: number; features: Features | null } | null;
}

export type InterfaceCause =
  | 'healthy'
  | 'no-preconditioner'
  | 'unbalanced'
  | 'wrong-scaling'
  /** A conductor crosses an edge, and no primal value ties its two parts. */
  | 'crossed-edge'
  | 'loose-edges';

export function interfaceCauseOf({ condition, loose, averaging }: InterfaceEvidence): InterfaceCause {
  if (condition <= HEALTHY_CONDITION) return 'healthy';
  if (!averaging) return 'no-preconditioner';
  // The weights are to blame if better ones take away half of the digits.
  if (averaging.energy > HEALTHY_CONDITION / 2 && averaging.deluxe ** 2 < averaging.energy) return 'wrong-scaling';
  if (loose > 0) return 'unbalanced';
  return averaging.features ? 'crossed-edge' : 'loose-edges';
}

/** As many as conjugate gradients take at the healthy κ. */
export const HEALTHY_STEPS = 40;

export interface RepeatedEvidence {
  /** Null if it did not converge. */
  steps: number | null;
  /** What one of its last steps multiplies the residual by. */
  factor: number;
  /** The error changes its sign at each step. */
  alternates: boolean;
}

export type RepeatedCause = 'healthy' | 'overshoot' | 'creeping';

export function repeatedCauseOf({ steps, factor, alternates }: RepeatedEvidence): RepeatedCause {
  if (steps !== null && steps <= HEALTHY_STEPS) return 'healthy';
  return alternates || factor > 1.001 ? 'overshoot' : 'creeping';
}

export type Cause = OverlapCause | InterfaceCause | RepeatedCause;
