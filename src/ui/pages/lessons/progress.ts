// What the student has predicted, finished and won. It stays in this browser.
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

interface Progress {
  /** By `stepKey`. */
  predictions: Record<string, number | undefined>;
  finished: Record<string, boolean | undefined>;
  /** The best winning score, by challenge. */
  best: Record<string, number | undefined>;
}

export const useProgress = create<Progress>()(
  persist(() => ({ predictions: {}, finished: {}, best: {} }), { name: 'schwarz-lab-progress' }),
);

export const stepKey = (lesson: { id: string }, index: number) => `${lesson.id}/${index}`;

export function record<Part extends keyof Progress>(part: Part, key: string, value: Progress[Part][string]): void {
  try {
    useProgress.setState((progress) => ({ [part]: { ...progress[part], [key]: value } }));
  } catch {
    // Storage is full. The progress lasts until the page is closed.
  }
}
