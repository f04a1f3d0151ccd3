import type { RunOptions } from '../../experiment/engine/run.ts';
import { methodNames } from '../../experiment/setup/methods.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { describeEvent, withProgress } from './progress.ts';
import { threadsFor } from './threads.ts';

export interface RunFlags {
  condition?: boolean;
  errors?: boolean;
  threads?: number;
}

/**
 * Gives `task` the options of a run with threads and a progress line.
 * Ctrl+C is left to end the process: a handler would have to wait for the kernel that is running.
 */
export function runWatched<Result>(
  setup: Setup,
  { condition, errors, threads }: RunFlags,
  task: (options: RunOptions) => Promise<Result>,
): Promise<Result> {
  const names = methodNames(setup);
  return withProgress((show) =>
    task({
      ...threadsFor(setup, threads),
      condition,
      errors,
      onEvent: (event) => show(describeEvent(event, names[event.solver])),
    }),
  );
}
