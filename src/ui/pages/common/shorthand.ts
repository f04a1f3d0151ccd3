// Shorthand for the Setups of lessons, challenges and examples.
import type { SetupInput } from '../../../experiment/setup/setup.ts';

type Solver = NonNullable<SetupInput['solvers']>[number];
type Schwarz = Extract<Solver, { kind: 'schwarz' }>;
type CoarseSpace = NonNullable<Schwarz['coarseSpace']>;
type Stroke = NonNullable<SetupInput['paint']>[number];

export const schwarz = (
  space: CoarseSpace | Exclude<CoarseSpace['kind'], 'given'>,
  more: Omit<Schwarz, 'kind'> = {},
): Schwarz => ({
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
