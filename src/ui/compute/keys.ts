// Strings that are equal exactly when two Setups ask for the same work.
import type { Setup } from '../../experiment/setup.ts';

const LONG_LIST = 6000;
const listIds = new WeakMap<object, number>();
let lists = 0;

/** JSON, but a long list, such as a medium's values, counts by its identity: edits never copy one. */
export const fingerprint = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) => {
    if (!Array.isArray(value) || value.length < LONG_LIST) return value;
    if (!listIds.has(value)) listIds.set(value, lists++);
    return `list ${listIds.get(value)}`;
  });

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
