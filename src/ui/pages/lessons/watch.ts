// Lessons borrow the lab. This puts the user's own experiment aside when one opens, and back when they turn to the lab.
import { experimentKey } from '../../../experiment/setup/keys.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import { lazyModule } from '../../shared/lazy.ts';
import { currentSetup, followSetup, setView } from '../../state/experiment.ts';

const own = lazyModule(() => import('./own-experiment.ts'));

const withOwn = (work: (module: Awaited<ReturnType<typeof own.load>>) => unknown) =>
  // Without this code no lesson can be shown either, and Back still leads to the experiment.
  void own.load().then(work, () => {});

export function watchLessons(): void {
  let previous: Setup = currentSetup();
  followSetup((setup) => {
    const before = previous;
    previous = setup;
    if (!setup.view.lesson) return;
    if (!before.view.lesson) withOwn((module) => module.putAside(before));
    if (setup.view.page !== 'lab') return;
    if (experimentKey(setup) === experimentKey(before)) withOwn((module) => module.leaveLesson());
    // Another page has sent an experiment of its own making to the lab.
    else setView({ lesson: undefined });
  });
}
