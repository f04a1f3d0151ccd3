// Strings that are equal exactly when two Setups ask for the same work.
import { fingerprint } from './fingerprint.ts';
import type { Setup } from './setup.ts';

/** Everything that undo covers. */
export const experimentKey = (setup: Setup) => fingerprint({ ...setup, view: undefined });

export const mediumKey = ({ mesh, coarseMesh, medium, paint, scale }: Setup) =>
  fingerprint([mesh, coarseMesh, medium, paint, scale]);

const solverKey = (setup: Setup, index: number) => fingerprint({ ...setup.solvers[index], name: undefined });

export function runKeys(setup: Setup): string[] {
  const remarks = { view: undefined, title: undefined, note: undefined, study: undefined };
  const problem = fingerprint({ ...setup, ...remarks, solvers: undefined });
  return setup.solvers.map((_, index) => solverKey(setup, index) + problem);
}

/** Runs that share this find their last preparation in the same worker. */
export const affinityKey = solverKey;
