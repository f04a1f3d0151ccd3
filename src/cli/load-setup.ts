import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeLink } from '../experiment/link.ts';
import { parseSetup, type Setup } from '../experiment/setup.ts';
import { resolveFileMedium } from '../formats/read/file-medium.ts';
import { readSetupFile } from '../formats/read/setup-file.ts';
import { decodeText } from '../formats/read/text.ts';
import { readBytes } from './files.ts';
import { openMediumFile } from './medium-file.ts';
import { warn } from './terminal.ts';

export const SETUP_HELP = 'a setup file (JSON), a link, a file that holds a link, or - for standard input';

const looksLikeLink = (text: string) => /^\s*(https?:\/\/|#?v\d+\.(?!json))/.test(text);

/** The Setup that a command's argument names. A `file` medium is read relative to the setup file. */
export async function loadSetup(source: string): Promise<Setup> {
  if ((looksLikeLink(source) || /#v\d+\./.test(source)) && !existsSync(source)) return decodeLink(source);
  const bytes = await readBytes(source);
  if (looksLikeLink(decodeText(bytes.subarray(0, 1024)))) return decodeLink(decodeText(bytes));
  const { setup, notes } = await resolveFileMedium(readSetupFile(bytes), (path, shape) =>
    openMediumFile(resolve(dirname(source), path), shape),
  );
  const parsed = parseSetup(setup);
  notes.forEach(warn);
  return parsed;
}
