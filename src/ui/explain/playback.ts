import { create } from 'zustand';
import { setView } from '../state/experiment.ts';

export const usePlaying = create<boolean>(() => false);

/** Shows this step, and stays there. */
export function seek(step: number): void {
  usePlaying.setState(false, true);
  setView({ stage: 'replay', step });
}

export function play(): void {
  seek(0);
  usePlaying.setState(true, true);
}
