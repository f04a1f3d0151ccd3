import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../core/shared/errors.ts';
import { readMediumFile } from '../../formats/read/registry.ts';
import type { FileContents, ReadOptions } from '../../formats/read/support/contents.ts';
import { checkSize } from '../../formats/read/support/limits.ts';
import { readBytes } from './files.ts';

/** A file that an Eclipse deck or a MODFLOW package names, if it can be read. The reader reports one that cannot. */
function readIncluded(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path);
    checkSize(stats.size, 'An INCLUDE file');
    return stats.isFile() ? readFileSync(path) : undefined;
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
}

/** What a file on disk holds, with any files that it includes. */
export async function openMediumFile(path: string, options: ReadOptions): Promise<FileContents> {
  return readMediumFile(await readBytes(path), {
    name: basename(path),
    ...options,
    include: (included) => readIncluded(resolve(dirname(path), included.replaceAll('\\', '/'))),
  });
}
