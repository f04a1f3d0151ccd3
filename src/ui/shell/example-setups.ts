import type { SetupInput } from '../../experiment/setup.ts';

type Solver = Extract<NonNullable<SetupInput['solvers']>[number], { kind: 'schwarz' }>;

const schwarz = (options: Omit<Solver, 'kind'>): Solver => ({ kind: 'schwarz', ...options });

export const examples: (SetupInput & { title: string; note: string })[] = [
  { title: 'L-shapes', note: 'Only the energy-minimising function is flat on every L.' },
  {
    title: 'Islands inside the coarse cells',
    note: 'Linear functions slope across the islands. Multiscale functions go round them.',
    medium: { kind: 'interior-islands' },
  },
  {
    title: 'Why a coarse space',
    note: 'Refine the mesh: only the two-level method keeps its count.',
    medium: { kind: 'blank' },
    solvers: [{ kind: 'cg' }, schwarz({ coarseSpace: { kind: 'none' } }), schwarz({ coarseSpace: { kind: 'linear' } })],
  },
  {
    title: 'Additive, hybrid, deflation',
    note: 'One coarse space, applied in three ways to a log-normal field.',
    medium: { kind: 'log-normal' },
    solvers: [schwarz({}), schwarz({ correction: 'hybrid', start: 'coarse' }), schwarz({ correction: 'deflation' })],
  },
  {
    title: 'Flow through channels',
    note: 'Cut a channel with low paint and watch the flow find another way.',
    medium: { kind: 'channels', contrast: 1e3 },
    boundary: { kind: 'left-to-right' },
    view: { stage: 'solution' },
  },
  {
    title: 'A clipped random field',
    note: 'One function for each coarse node is too few here, however it is chosen.',
    medium: { kind: 'clipped', correlationLength: 1 / 64 },
  },
];
