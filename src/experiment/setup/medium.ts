import type { Anisotropy } from '../../core/fem/tensor.ts';
import { hasTwoPhases } from '../../core/media/contrast.ts';
import { ALPHA_LIMITS, type MediumKind } from '../../core/media/medium-kind.ts';
import { paintNotes } from '../../core/media/paint-notes.ts';
import { applyStroke, type Canvas } from '../../core/media/paint.ts';
import { media } from '../../core/media/registry.ts';
import { InputError } from '../../core/shared/errors.ts';
import { entryOf } from '../../core/shared/options.ts';
import { rangeOf, type Range } from '../../core/shared/range.ts';
import { problemNotes } from './problem-notes.ts';
import { gridGeometryOf, type Setup } from './setup.ts';
import { anisotropyOf, tensorNotes } from './tensor.ts';

/** High paint on a medium that has a single value and no contrast of its own. */
const FALLBACK_CONTRAST = 1e6;

export interface Medium extends Range {
  /** α on each fine triangle, painted and scaled. */
  alpha: Float64Array;
  anisotropy: Anisotropy;
  notes: string[];
}

/** The medium before paint and scale. */
export function buildCanvas(setup: Setup): Canvas & { notes: string[] } {
  const notes: string[] = [];
  const { medium, parameters } = setup;
  const context = { ...gridGeometryOf(setup), parameters, note: (text: string) => void notes.push(text) };
  const entry = entryOf<MediumKind>(media, medium);
  const built = { alpha: entry.build(medium, context), ratios: entry.ratios?.(medium, context), notes };
  if (hasTwoPhases(entry)) return { ...built, low: 1, high: medium.contrast ?? FALLBACK_CONTRAST };
  const { min, max } = rangeOf(built.alpha);
  if (min === max) return { ...built, low: min, high: min * (medium.contrast ?? FALLBACK_CONTRAST) };
  return (medium.contrast ?? 1) < 1 ? { ...built, low: max, high: min } : { ...built, low: min, high: max };
}

/** The canvas, painted and scaled. Its notes are of the coefficient alone. */
export function paintCanvas(setup: Setup, canvas: ReturnType<typeof buildCanvas>): Medium {
  const geometry = gridGeometryOf(setup);
  const alpha = canvas.alpha.slice();
  const ratios = canvas.ratios?.slice();
  const applied = setup.paint.map((stroke, index, all) =>
    applyStroke(alpha, stroke, canvas, geometry, stroke.tool === 'fill' ? all.slice(0, index) : [], ratios),
  );
  const notes = [...canvas.notes, ...paintNotes(setup.paint, applied, alpha, setup.mesh.cells)];
  if (setup.scale !== 1) for (let triangle = 0; triangle < alpha.length; triangle++) alpha[triangle] *= setup.scale;
  const { min, max } = rangeOf(alpha);
  if (min < ALPHA_LIMITS.min || max > ALPHA_LIMITS.max) {
    throw new InputError(
      `α runs from ${min.toExponential(1)} to ${max.toExponential(1)}, ` +
        `but must stay between ${ALPHA_LIMITS.min} and ${ALPHA_LIMITS.max}`,
    );
  }
  const anisotropy = anisotropyOf(setup, ratios);
  return { alpha, anisotropy, min, max, notes: [...notes, ...tensorNotes(setup, alpha, anisotropy)] };
}

/** The medium, with notes on all of the problem that the mesh cannot hold. */
export function buildMedium(setup: Setup, canvas = buildCanvas(setup)): Medium {
  const medium = paintCanvas(setup, canvas);
  return { ...medium, notes: [...medium.notes, ...problemNotes(setup)] };
}
