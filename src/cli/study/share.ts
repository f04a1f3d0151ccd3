// The threads of a study share its plan and a counter. Each takes the next runs whenever it is free.
import type { ThreadOptions } from '../../core/runtime/machine.ts';
import { Engine } from '../../experiment/engine/engine.ts';
import type { Watch } from '../../experiment/solving/results.ts';
import { runPoint, type Outcome, type Plan, type Point } from '../../experiment/study/plan.ts';

export interface Share {
  plan: Plan;
  /** The index of the first point that no thread has taken, in shared memory. */
  next: Int32Array;
}

export interface Ended {
  index: number;
  outcome: Outcome;
}

export async function takePoints(
  { plan, next }: Share,
  report: (ended: Ended) => void,
  threads?: ThreadOptions,
  watchOf?: (point: Point) => Watch,
): Promise<void> {
  // The methods at one point share its random field. Without many seeds, single runs spread the work more evenly.
  const batch = plan.seeds.length > 1 ? plan.names.length : 1;
  const engine = await Engine.create(threads);
  try {
    for (let first; (first = Atomics.add(next, 0, batch)) < plan.points.length;) {
      for (let index = first; index < first + batch; index++) {
        const watch = watchOf?.(plan.points[index]);
        const outcome = await runPoint(plan, plan.points[index], {
          solve: (setup, method) => engine.solve(setup, method, watch),
          settle: (setup, method) => engine.inspect(setup, method, 'spectrum', { kind: 'settled' }, watch),
          findings: (setup) => engine.findings(setup, watch),
        });
        report({ index, outcome });
        // Short runs never pause, and signals and messages arrive only between turns of the event loop.
        await new Promise(setImmediate);
      }
    }
  } finally {
    engine.dispose();
  }
}
