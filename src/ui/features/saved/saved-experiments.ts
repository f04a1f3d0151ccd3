// Named experiments. Each has a small entry for the list, and its Setup under a key of its own.
import { delMany, get, getMany, keys, setMany } from 'idb-keyval';
import { storable, withDatabase } from '../../../browser/storage/database.ts';
import { media } from '../../../core/media/registry.ts';
import { entryOf, type Kind } from '../../../core/shared/options.ts';
import { parseSetup, type Setup } from '../../../experiment/setup/setup.ts';

export interface Saved {
  name: string;
  summary: string;
  time: number;
}

const ENTRY = 'entry ';
const SETUP = 'setup ';

function summaryOf({ medium, mesh, paint, solvers }: Setup): string {
  const kind = `${entryOf<Kind>(media, medium).label}${paint.length > 0 ? ', painted' : ''}`;
  return `${kind} · ${mesh.cells.join(' × ')} · ${solvers.length} method${solvers.length > 1 ? 's' : ''}`;
}

/** The newest first. */
export const listSaved = () =>
  withDatabase(async (store) => {
    const entries = (await keys<string>(store)).filter((key) => key.startsWith(ENTRY));
    return (await getMany<Saved | undefined>(entries, store))
      .filter((entry) => !!entry)
      .sort((a, b) => b.time - a.time);
  });

/** In one transaction, so that a full store keeps what it had under this name. */
export function save(name: string, setup: Setup): Promise<void> {
  const entry: Saved = { name, summary: summaryOf(setup), time: Date.now() };
  const records: [string, unknown][] = [
    [SETUP + name, { ...setup, medium: storable(setup.medium) }],
    [ENTRY + name, entry],
  ];
  return withDatabase((store) => setMany(records, store));
}

export async function load(name: string): Promise<Setup> {
  const stored = await withDatabase((store) => get<Setup | undefined>(SETUP + name, store));
  if (!stored) throw new Error('It has been deleted.');
  return parseSetup(stored);
}

export const remove = (name: string) => withDatabase((store) => delMany([ENTRY + name, SETUP + name], store));
