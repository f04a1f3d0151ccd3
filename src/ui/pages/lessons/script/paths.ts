// Parts of a Setup are named by paths, such as "medium.contrast" or "solvers.0.coarseSpace".
import { parseSetup, type Setup } from '../../../../experiment/setup/setup.ts';

export type Changes = Record<string, unknown>;

const isBranch = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

export const valueAt = (root: unknown, path: string): unknown =>
  path.split('.').reduce((part, key) => (key && isBranch(part) ? part[key] : key ? undefined : part), root);

function replaced(part: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const child = replaced(valueAt(part, key), rest, value);
  return Array.isArray(part) ? part.with(Number(key), child) : { ...(part as object), [key]: child };
}

/** A copy with one part replaced. It is not validated. */
export const withValue = <Root>(root: Root, path: string, value: unknown) =>
  replaced(root, path.split('.'), value) as Root;

export const changed = (setup: Setup, changes: Changes): Setup =>
  parseSetup(Object.entries(changes).reduce((next, [path, value]) => withValue(next, path, value), setup));

/** These decide no result of the runs on screen. */
const COSMETIC = /^(title|note|view|study|solvers\.\d+\.name)$/;

function differences(a: unknown, b: unknown, path: string): string[] {
  if (a === b || COSMETIC.test(path)) return [];
  if (!isBranch(a) || !isBranch(b) || a.kind !== b.kind || a.length !== b.length) return [path];
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].flatMap((key) => differences(a[key], b[key], path ? `${path}.${key}` : key));
}

/** The paths at which two Setups ask for different results, but for those at or under the `free` paths. */
export const departures = (setup: Setup, from: Setup, free: string[] = []): string[] =>
  differences(setup, from, '').filter((path) => !free.some((allowed) => `${path}.`.startsWith(`${allowed}.`)));

const PARTS: Record<string, string> = {
  coarseMesh: 'coarse mesh',
  maxIterations: 'iteration limit',
  scale: 'scale of α',
  solvers: 'methods',
};

/** "the mesh and the tolerance". */
export function partsInWords(paths: string[]): string {
  const parts = new Set(paths.map((path) => path.split('.')[0]));
  return new Intl.ListFormat('en-GB').format([...parts].map((part) => `the ${PARTS[part] ?? part}`));
}
