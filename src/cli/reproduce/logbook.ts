// A long reproduction logs each run as it ends, so that it can be stopped and taken up again.
import { existsSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { isRecord } from '../../experiment/link/json.ts';
import type { SetupInput } from '../../experiment/setup/setup.ts';
import type { Readings } from '../../papers/cells/measure.ts';
import { Notebook } from '../../papers/notebook.ts';
import { readBytes, writeFiles } from '../shared/files.ts';

const LOG = 'runs.jsonl';

interface Entry {
  version: string;
  setup: SetupInput;
  readings: Readings;
}

export interface Logbook {
  notebook: Notebook;
  record: (setup: SetupInput, readings: Readings) => Promise<void>;
}

/** A line that is cut or damaged, or that another version wrote, is left out, and its run is made again. */
function entryOf(line: string): Entry[] {
  try {
    const entry = JSON.parse(line) as Entry;
    return entry.version === version && isRecord(entry.setup) && isRecord(entry.readings) ? [entry] : [];
  } catch {
    return [];
  }
}

/** Without a folder, the runs are kept only in memory. */
export async function openLogbook(folder: string | undefined, mustExist = false): Promise<Logbook> {
  const notebook = new Notebook();
  if (folder === undefined) return { notebook, record: async (setup, readings) => notebook.record(setup, readings) };
  const path = join(folder, LOG);
  if (!mustExist && !existsSync(path)) await writeFiles(folder, { [LOG]: '' });
  const log = new TextDecoder().decode(await readBytes(path));
  for (const { setup, readings } of log.split('\n').flatMap(entryOf)) notebook.record(setup, readings);
  let lead = log === '' || log.endsWith('\n') ? '' : '\n';
  return {
    notebook,
    async record(setup, readings) {
      notebook.record(setup, readings);
      await appendFile(path, `${lead}${JSON.stringify({ version, setup, readings })}\n`);
      lead = '';
    },
  };
}
