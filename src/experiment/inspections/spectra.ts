import { InputError } from '../../core/shared/errors.ts';
import { onAllNodes } from '../../core/fem/problem.ts';
import { modeOf } from '../../core/krylov/lanczos.ts';
import { WHOLE_SPECTRUM_LIMIT, type Spectrum } from '../../core/krylov/spectrum.ts';
import { wholeSpectrum } from '../../core/krylov/whole-spectrum.ts';
import { rangeOf } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import type { NodalField } from './pictures.ts';
import { pencilOf, settledOf, type Subject } from '../solving/solve.ts';
import { fieldOn } from './fields.ts';

/** Null for a method that is not symmetric, or if rounding hides it. A kind that cannot be resolved gives way to a lesser. */
export function* spectrum(subject: Subject, { kind }: { kind: 'settled' | 'whole' }): Steps<Spectrum | null> {
  if (kind === 'settled') return (yield* settledOf(subject))?.spectrum ?? null;
  const pencil = pencilOf(subject);
  if (!pencil) return null;
  if (pencil.operator.size > WHOLE_SPECTRUM_LIMIT) {
    throw new InputError(`The whole spectrum is offered up to ${WHOLE_SPECTRUM_LIMIT} unknowns`);
  }
  return yield* wholeSpectrum(subject.arena, pencil, () => spectrum(subject, { kind: 'settled' }));
}

export interface ModePicture extends NodalField {
  eigenvalue: number;
}

/** The mode of the settled eigenvalue nearest to `near` (by default the smallest), scaled to a peak of +1. */
export function* mode(subject: Subject, { near = 0 }: { near?: number }): Steps<ModePicture | null> {
  const settled = yield* settledOf(subject);
  const pencil = pencilOf(subject);
  if (!settled || !pencil) return null;
  const eigenvalue = settled.spectrum.values.reduce((best, value) =>
    Math.abs(value - near) < Math.abs(best - near) ? value : best,
  );
  const values = onAllNodes(subject.problem, yield* modeOf(subject.arena, pencil, settled.lanczos, eigenvalue));
  const { min, max } = rangeOf(values);
  const peak = max >= -min ? max : min;
  const scaled = values.map((value) => value / peak);
  return { ...fieldOn(subject.problem, scaled), eigenvalue };
}
