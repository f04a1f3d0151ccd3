// What is found of a Setup's problem itself, and what to say of it.
import type { Bracket, Flow } from '../../core/analysis/flow.ts';
import { isPlainFlow } from '../../core/fem/plain-flow.ts';
import { driveOf } from './problem-data.ts';
import type { Setup } from './setup.ts';
import { hasTensor } from './tensor.ts';

export const hasFlow = (setup: Setup): boolean => isPlainFlow(driveOf(setup));

export const hasBalance = (setup: Setup): boolean => setup.boundary.kind === 'sides' && !hasFlow(setup);

export const hasFindings = (setup: Setup): boolean => hasFlow(setup) || hasBalance(setup) || setup.exact !== undefined;

export const hasBothDirections = (setup: Setup): boolean => setup.bothDirections ?? hasTensor(setup);

/** For a finding that was sought in vain. */
export const notFound = (what: string): string =>
  `${what} is not given, as double precision or the memory does not suffice to find it.`;

/** Ends further apart than this factor no longer agree on k's first digit. */
const WIDE_BRACKET = 1.5;

/** Why the two bounds on k lie far apart, if they do. */
export function explainBracket(flow: Flow): string | undefined {
  const isWide = ({ conductivity, lowerBound }: Bracket) => conductivity > WIDE_BRACKET * lowerBound;
  if (!isWide(flow) && !(flow.vertical && isWide(flow.vertical))) return undefined;
  return (
    'This mesh does not settle k. Where cells touch only at a corner, the elements let the flow through and ' +
    'the two-point fluxes do not.'
  );
}
