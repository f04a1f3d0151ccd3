import { InputError } from '../../core/shared/errors.ts';
import { encodeLink } from '../../experiment/link/link.ts';
import type { Setup } from '../../experiment/setup/setup.ts';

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

export const hasLargeMedium = ({ medium }: Setup) => medium.kind === 'values' && medium.values.length > QUICK_VALUES;
