import { InputError } from '../../core/shared/errors.ts';
import { encodeLink } from '../../experiment/link/link.ts';
import type { Setup, SolverSpec } from '../../experiment/setup/setup.ts';

/** The Setup's link without "#", unless it is past the limits of a link. */
export function fragmentOf(setup: Setup): string | undefined {
  try {
    return encodeLink(setup);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Packing more values than this would hold up the page. */
const QUICK_VALUES = 1024;

export type GivenValues = Extract<Setup['medium'], { kind: 'values' }>;
export type GivenBasis = Extract<Extract<SolverSpec, { kind: 'schwarz' }>['coarseSpace'], { kind: 'given' }>;

export const largeMediumOf = ({ medium }: Setup): GivenValues | undefined =>
  medium.kind === 'values' && medium.values.length > QUICK_VALUES ? medium : undefined;

export function largeBasisOf(solver: SolverSpec): GivenBasis | undefined {
  const space = solver.kind === 'schwarz' ? solver.coarseSpace : undefined;
  return space?.kind === 'given' && space.basis.values.length > QUICK_VALUES ? space : undefined;
}

/** Its imported parts that are that large. */
export const bulkOf = (setup: Setup): (GivenValues | GivenBasis)[] =>
  [largeMediumOf(setup), ...setup.solvers.map(largeBasisOf)].filter((part) => part !== undefined);

export const isBulky = (setup: Setup): boolean => bulkOf(setup).length > 0;
