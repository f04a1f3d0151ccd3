// Which Setups have an effective conductivity, and what to say of it.
import type { Flow } from '../../core/analysis/flow.ts';
import { boundaries } from '../../core/fem/boundaries.ts';
import { isPlainFlow } from '../../core/fem/plain-flow.ts';
import { entryOf } from '../../core/shared/options.ts';
import type { Setup } from './setup.ts';

export const hasFlow = ({ boundary, wells }: Pick<Setup, 'boundary' | 'wells'>): boolean =>
  isPlainFlow({ fixed: entryOf(boundaries, boundary).fixed, source: boundary.source, wells });

export const FLOW_UNKNOWN = 'The flow is not given, as double precision or the memory does not suffice to find it.';

/** Ends further apart than this factor no longer agree on k's first digit. */
const WIDE_BRACKET = 1.5;

/** Why the two bounds on k lie far apart, if they do. */
export function explainBracket({ conductivity, lowerBound }: Flow): string | undefined {
  if (conductivity <= WIDE_BRACKET * lowerBound) return undefined;
  return (
    'This mesh does not settle k. Where cells touch only at a corner, the elements let the flow through and ' +
    'the two-point fluxes do not.'
  );
}
