import { tornDetailsOf } from '../../core/details.ts';
import { fieldOn, type NodalField } from '../../core/fem/fields.ts';
import { modeOf } from '../../core/krylov/lanczos.ts';
import { WHOLE_SPECTRUM_LIMIT, type Spectrum } from '../../core/krylov/spectrum.ts';
import { wholeSpectrum } from '../../core/krylov/whole-spectrum.ts';
import { InputError } from '../../core/shared/errors.ts';
import { withUnitPeak } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { lifted, pencilOf, settledOf, type PreparedRun } from '../solving/solve.ts';

/** Null for a method that is not symmetric, or if rounding hides it. A kind that cannot be resolved gives way to a lesser. */
export function* spectrum(prepared: PreparedRun, { kind }: { kind: 'settled' | 'whole' }): Steps<Spectrum | null> {
  if (kind === 'settled') return (yield* settledOf(prepared))?.spectrum ?? null;
  const pencil = pencilOf(prepared);
  if (!pencil) return null;
  if (pencil.operator.size > WHOLE_SPECTRUM_LIMIT) {
    throw new InputError(`The whole spectrum is offered up to ${WHOLE_SPECTRUM_LIMIT} unknowns`);
  }
  return yield* wholeSpectrum(prepared.arena, pencil, () => spectrum(prepared, { kind: 'settled' }));
}

export interface ModePicture extends NodalField {
  eigenvalue: number;
}

/** The mode of the settled eigenvalue nearest to `near`, or else of the end that slows the method, scaled to a peak of +1. */
export function* mode(prepared: PreparedRun, { near }: { near?: number }): Steps<ModePicture | null> {
  const settled = yield* settledOf(prepared);
  const pencil = pencilOf(prepared);
  if (!settled || !pencil) return null;
  const { values } = settled.spectrum;
  // A coarse level on a torn interface keeps every eigenvalue at 1 or above.
  const wanted = near ?? (tornDetailsOf(prepared.method.solver.details)?.level ? values[values.length - 1] : 0);
  const eigenvalue = values.reduce((best, value) =>
    Math.abs(value - wanted) < Math.abs(best - wanted) ? value : best,
  );
  const v = yield* modeOf(prepared.arena, pencil, settled.lanczos, eigenvalue);
  return { ...fieldOn(prepared.problem, withUnitPeak(lifted(prepared, v))), eigenvalue };
}
