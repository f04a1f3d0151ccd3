// The examples of the header's menu. They load with the page, so they use no helpers.
import type { SetupInput } from '../../../experiment/setup/setup.ts';

/** The note is the one thing to notice. test/teaching/gallery.test.ts confirms it. */
export type Example = SetupInput & { title: string; note: string };

export const featured = {
  lShapes: { title: 'L-shapes', note: 'Only the energy-minimising function is flat on every L.' },
  islands: {
    title: 'Islands inside the coarse cells',
    note: 'Linear functions slope across the islands. The other two make terraces of them.',
    mesh: { cells: [64, 64] },
    medium: { kind: 'interior-islands' },
  },
  levels: {
    title: 'None, one and two levels',
    note: 'Subdomains cut the count by more than half, and a coarse space does so again.',
    medium: { kind: 'blank' },
    solvers: [
      { kind: 'cg' },
      { kind: 'schwarz', coarseSpace: { kind: 'none' }, name: 'One level' },
      { kind: 'schwarz', coarseSpace: { kind: 'linear' }, name: 'Two levels' },
    ],
  },
  channels: {
    title: 'Flow through channels',
    note: 'The pressure hardly falls along the channels: nearly all of the drop is in the gaps at their ends.',
    medium: { kind: 'channels', contrast: 1e4 },
    boundary: { kind: 'left-to-right' },
    solvers: [{ kind: 'auto' }],
    view: { stage: 'solution', overlays: [] },
  },
  clipped: {
    title: 'A clipped random field',
    note: 'One function for each coarse node is too few here, however it is chosen.',
    mesh: { cells: [64, 64] },
    medium: { kind: 'clipped' },
    view: { stage: 'diagnosis' },
  },
} satisfies Record<string, Example>;
