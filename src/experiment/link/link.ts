// A link holds a whole Setup in its fragment, as three sections:
//   the Setup as deflated JSON, less its defaults and its bulk · the strokes' points · the medium's values.
// Everything under link/ is frozen for "v1": a change to a model or the dictionary needs a new prefix.
import { InputError } from '../../core/shared/errors.ts';
import { parseSetup, type Setup } from '../setup/setup.ts';
import { withoutDefaults } from './defaults.ts';
import { damaged, seal, unseal } from './envelope.ts';
import { isRecord, packJson, unpackJson } from './json.ts';
import { checkLimit } from './limits.ts';
import { packPoints, unpackPoints } from './points.ts';
import { packValues, unpackValues } from './values.ts';

export { LINK_LIMITS } from './limits.ts';

/** The longest fragment that browsers, mail and most chat tools pass on whole. `decodeLink` reads far longer ones. */
export const MAX_LINK_LENGTH = 8000;

/** The fragment, without "#". Throws an InputError if the Setup is past `LINK_LIMITS`. */
export function encodeLink(setup: Setup): string {
  const values = setup.medium.kind === 'values' ? packValues(setup.medium, setup.mesh.cells) : undefined;
  // Finding the defaults goes over the methods many times, so a basis that cannot fit is refused first.
  checkLimit('bytes of settings', JSON.stringify(setup.solvers).length);
  const outline = withoutDefaults(setup);
  if (values) outline.medium = { ...setup.medium, values: values.outline };
  return seal([packJson(outline), packPoints(setup.paint), values?.bytes ?? new Uint8Array()]);
}

/** Reads a whole link or its fragment. Throws an InputError that says whether it is cut, damaged or too large. */
export function decodeLink(linkOrFragment: string): Setup {
  const [json, points, values] = unseal(linkOrFragment, 3);
  const outline = unpackJson(json);
  if (!isRecord(outline)) throw damaged();
  if (Array.isArray(outline.paint)) outline.paint = unpackPoints(outline.paint, points);
  if (isRecord(outline.medium) && isRecord(outline.medium.values)) {
    outline.medium.values = unpackValues(outline.medium.values, values);
  }
  try {
    return parseSetup(outline);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`This link's setup cannot be used: ${error.message}`);
  }
}
