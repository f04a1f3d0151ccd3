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

export type Cause =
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
  cause: Cause;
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
