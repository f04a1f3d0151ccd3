import type { SetupInput } from '../src/experiment/setup/setup.ts';

type Solver = NonNullable<SetupInput['solvers']>[number];

const hybridOnCells = {
  kind: 'schwarz',
  subdomains: { kind: 'extended-cells', layers: 2 },
  correction: 'hybrid',
} as const;

export const methods = {
  auto: { kind: 'auto' },
  amg: { kind: 'amg' },
  direct: { kind: 'direct' },
  multiscale: { ...hybridOnCells, coarseSpace: { kind: 'multiscale' } },
  geneo: { ...hybridOnCells, coarseSpace: { kind: 'geneo' } },
  multiscaleOnPatches: { kind: 'schwarz', coarseSpace: { kind: 'multiscale' } },
  energyMinimising: { kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' } },
} satisfies Record<string, Solver>;

export const MEDIA = ['fine-islands', 'log-normal', 'clipped'] as const;
export type MediumName = (typeof MEDIA)[number];

/** Contrast 1e6 or variance 8, and a correlation length of four cells. */
export function setupOf(name: MediumName, side: number, solver: Solver, extra: object = {}): SetupInput {
  const medium = name === 'fine-islands' ? { kind: name } : { kind: name, correlationLength: 4 / side };
  return { mesh: { cells: [side, side] }, medium: { ...medium, ...extra }, solvers: [solver] };
}
