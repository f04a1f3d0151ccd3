// Shorthand for those who write lessons, challenges and examples.
import type { SetupInput } from '../../../../experiment/setup/setup.ts';
import { countText, numberText } from '../../../shared/format.ts';
import type { Reading } from './outcome.ts';

export { citations } from '../../../../core/shared/citations.ts';
export type { Lesson } from './lesson.ts';

type Solver = NonNullable<SetupInput['solvers']>[number];
type Schwarz = Extract<Solver, { kind: 'schwarz' }>;
type CoarseSpace = NonNullable<Schwarz['coarseSpace']>;
type Stroke = NonNullable<SetupInput['paint']>[number];

/** As in the results table: counts in full, and anything else to three digits. */
const figure = (value: number) =>
  Number.isNaN(value) ? '…' : Number.isInteger(value) && value < 1e4 ? countText(value) : numberText(value);

/**
 * Text with $maths$, $$displayed maths$$, **bold** and *italics*, in which backslashes need no doubling.
 * A blank line starts a paragraph. Numbers, which must stand outside the maths, are marked as measured.
 */
export const prose = (parts: TemplateStringsArray, ...values: number[]): string =>
  String.raw(parts, ...values.map((value) => `⟦${figure(value)}⟧`));

export const schwarz = (space: CoarseSpace | CoarseSpace['kind'], more: Omit<Schwarz, 'kind'> = {}): Schwarz => ({
  kind: 'schwarz',
  coarseSpace: typeof space === 'string' ? { kind: space } : space,
  ...more,
});

/** Subdomains that are coarse cells, grown by some layers of fine ones. */
export const overlap = (layers: number) => ({ subdomains: { kind: 'extended-cells', layers } }) as const;

export const grid = (cells: number, element: 'p1' | 'q1' = 'p1'): SetupInput['mesh'] => ({
  cells: [cells, cells],
  element,
});

export const squares = (ratio: number) => ({ ratio, shape: 'squares' }) as const;

/** High paint on the cells from one corner to the other. */
export const box = (from: [number, number], to: [number, number], more: Partial<Stroke> = {}): Stroke => ({
  tool: 'box',
  points: [from, to],
  ...more,
});

/** Whether a value is within a share of the target. */
export const near = (value: number, target: number, share = 0.1) => Math.abs(value / target - 1) <= share;

/** On high contrasts the true residual may stop at the rounding limit, which is no fault of the method. */
export const solved = ({ status }: Reading) => status === 'converged' || status === 'rounding-limit';
