import { create } from 'zustand';
import type { View } from '../../../experiment/setup/view.ts';
import { setView } from '../../state/experiment.ts';

export const usePlaying = create<boolean>(() => false);

/** Shows this step, and stays there. */
export function seek(step: number): void {
  usePlaying.setState(false, true);
  setView({ stage: 'replay', step });
}

/** On a phone the fields lie above the plots, out of sight. */
export function reveal(change: Partial<View>): void {
  setView(change);
  document.querySelector('.stage')?.scrollIntoView({ block: 'nearest' });
}

export function play(): void {
  reveal({ stage: 'replay', step: 0 });
  usePlaying.setState(true, true);
}
