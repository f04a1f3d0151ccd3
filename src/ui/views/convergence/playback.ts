import type { View } from '../../../experiment/setup/view.ts';
import { setView } from '../../state/experiment.ts';
import { useWorkspace } from '../../state/workspace.ts';

export const setPlaying = (playing: boolean) => useWorkspace.setState({ playing });

/** Shows this step, and stays there. */
export function seek(step: number): void {
  setPlaying(false);
  setView({ stage: 'replay', step, turn: undefined });
}

/** On a phone the fields lie above the plots, out of sight. */
export function reveal(change: Partial<View>): void {
  setView(change);
  document.querySelector('.stage')?.scrollIntoView({ block: 'nearest' });
}

export function play(): void {
  reveal({ stage: 'replay', step: 0, turn: undefined });
  setPlaying(true);
}
