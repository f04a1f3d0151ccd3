// Shorthand for those who write lessons and challenges.
import { countText, numberText } from '../../../shared/format.ts';
import type { Reading } from './outcome.ts';

export { box, grid, overlap, schwarz, squares } from '../../common/shorthand.ts';
export { citations } from '../../../../core/shared/citations.ts';
export type { Lesson } from './lesson.ts';

/** As in the results table: counts in full, and anything else to three digits. */
const figure = (value: number) =>
  Number.isNaN(value) ? '…' : Number.isInteger(value) && value < 1e4 ? countText(value) : numberText(value);

/**
 * Text with $maths$, $$displayed maths$$, **bold** and *italics*, in which backslashes need no doubling.
 * A blank line starts a paragraph. Numbers, which must stand outside the maths, are marked as measured.
 */
export const prose = (parts: TemplateStringsArray, ...values: number[]): string =>
  String.raw(parts, ...values.map((value) => `⟦${figure(value)}⟧`));

/** Whether a value is within a share of the target. */
export const near = (value: number, target: number, share = 0.1) => Math.abs(value / target - 1) <= share;

/** On high contrasts the true residual may stop at the rounding limit, which is no fault of the method. */
export const solved = ({ status }: Reading) => status === 'converged' || status === 'rounding-limit';
