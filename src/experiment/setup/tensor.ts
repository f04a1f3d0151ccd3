// The Setup's anisotropy and direction, with any ratios of the medium's own, as one tensor.
import { elementsOf } from '../../core/fem/elements.ts';
import { tensorField, type Anisotropy } from '../../core/fem/tensor.ts';
import { datumOf } from '../../core/formula/evaluate.ts';
import { atCentroids } from '../../core/media/medium-kind.ts';
import { checked, figure, whereFinite } from '../../core/shared/datum.ts';
import { InputError } from '../../core/shared/errors.ts';
import { largestSize, rangeOf } from '../../core/shared/range.ts';
import { ANISOTROPY_LIMITS, DIRECTION_LIMITS, geometryOf, gridGeometryOf, type Setup } from './setup.ts';

/** A turned tensor's entries hold its weak axis only to ε times this ratio. */
const MOST_TURNED = 1e10;

export const hasTensor = ({ anisotropy, direction, medium }: Setup): boolean =>
  anisotropy !== 1 || direction !== undefined || (medium.kind === 'values' && !!medium.vertical);

/** `own` is the medium's vertical conductivity over α, on each triangle. */
export function anisotropyOf(setup: Setup, own?: Float64Array): Anisotropy {
  const { grid } = gridGeometryOf(setup);
  const anisotropy = datumOf(setup.anisotropy, setup.parameters);
  const direction = datumOf(setup.direction ?? 0, setup.parameters);
  const ratioAt = checked(anisotropy, 'The anisotropy', ANISOTROPY_LIMITS);
  if (typeof anisotropy === 'number' && direction === 0 && !own) return ratioAt(0, 0);
  const ratios = atCentroids(grid, ratioAt);
  own?.forEach((ratio, triangle) => (ratios[triangle] *= ratio));
  if (direction === 0) return tensorField(ratios);
  const tensor = tensorField(ratios, atCentroids(grid, checked(direction, 'The direction', DIRECTION_LIMITS)));
  const { min, max } = rangeOf(ratios);
  if (tensor.xy && Math.max(max, 1 / min) > MOST_TURNED) {
    throw new InputError(
      `With a direction, the two conductivities may differ by a factor of ${figure(MOST_TURNED)} at most`,
    );
  }
  return tensor;
}

/** A formula that only reaches a few degrees, by way of π or an inverse function, is likely meant in radians. */
function radianNotes(setup: Setup): string[] {
  const { direction, parameters } = setup;
  if (typeof direction !== 'string' || !/pi|π|a(sin|cos|tan)/i.test(direction)) return [];
  const largest = largestSize(atCentroids(gridGeometryOf(setup).grid, whereFinite(datumOf(direction, parameters))));
  if (largest > 2 * Math.PI) return [];
  return [`The direction is in degrees, and stays within ${figure(largest, 2)}°. For radians, write degrees(…).`];
}

export function tensorNotes(setup: Setup, alpha: Float64Array, anisotropy: Anisotropy): string[] {
  const notes = radianNotes(setup);
  if (typeof anisotropy === 'number') return notes;
  const { mesh } = geometryOf(setup);
  if (!elementsOf({ mesh, alpha, anisotropy }).weights().someNegative) return notes;
  return [
    ...notes,
    'With this tensor the elements lose the maximum principle, so u may have the wrong sign or overshoot. ' +
      'A strong anisotropy that does not follow the mesh also needs a fine one.',
  ];
}
