import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeLink } from '../../experiment/link/link.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import { parseWithBases } from '../../formats/read/basis-file.ts';
import { resolveFileMedium } from '../../formats/read/file-medium.ts';
import { readSetupFile } from '../../formats/read/setup-file.ts';
import { decodeText } from '../../formats/read/support/text.ts';
import { readBytes } from './files.ts';
import { openMediumFile } from './medium-file.ts';
import { warn } from './terminal.ts';

export const SETUP_HELP = 'a setup file (JSON), a link, a file that holds a link, or - for standard input';

/** An address or a bare fragment, as against the name of a missing file such as "v2.txt". */
const isLink = (argument: string) => /^\s*(https?:\/\/|v\d+\.([\da-z]*\.[\w.-]{7}|$))|#v\d+\./.test(argument);

/** Mail programs put a link between angle brackets or quotes. */
const holdsLink = (text: string) => /^[\s<"']*(https?:\/\/|#?v\d+\.)/.test(text);

/** The Setup that a command's argument names. A `file` medium or coarse space is read relative to the setup file. */
export async function loadSetup(source: string): Promise<Setup> {
  if (isLink(source) && !existsSync(source)) return decodeLink(source);
  const bytes = await readBytes(source);
  if (holdsLink(decodeText(bytes.subarray(0, 1024)))) return decodeLink(decodeText(bytes));
  const { setup, notes } = await resolveFileMedium(readSetupFile(bytes), (path, options) =>
    openMediumFile(resolve(dirname(source), path), options),
  );
  const parsed = await parseWithBases(setup, (path) => readBytes(resolve(dirname(source), path)));
  notes.forEach(warn);
  return parsed;
}
