// Edits of formulas, and of what they depend on.
import { conditionsOf } from '../../core/fem/boundaries.ts';
import { InputError } from '../../core/shared/errors.ts';
import { checkFormulas } from '../../experiment/setup/check-formulas.ts';
import { parseSetup, type Setup, type SetupInput } from '../../experiment/setup/setup.ts';
import { currentSetup } from './experiment.ts';

/** On a larger mesh, only the workers try a formula's values, and the runs report any fault. */
const MOST_CHECKED_CELLS = 512 * 512;

function faultOf(input: SetupInput): string | undefined {
  try {
    const setup = parseSetup(input);
    if (setup.mesh.cells[0] * setup.mesh.cells[1] <= MOST_CHECKED_CELLS) checkFormulas(setup);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Why this change would stop the experiment, unless it is stopped for the same reason already. */
export function refusalOfChange(change: Partial<SetupInput>): string | undefined {
  const fault = faultOf({ ...currentSetup(), ...change });
  return fault && fault !== faultOf(currentSetup()) ? fault : undefined;
}

/** The same boundary, given side by side. */
export const bySides = (boundary: Setup['boundary']) =>
  ({ kind: 'sides', source: boundary.source, ...conditionsOf(boundary) }) as Extract<
    Setup['boundary'],
    { kind: 'sides' }
  >;
