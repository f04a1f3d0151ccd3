import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { checkedShape, type FileContents } from '../formats/read/contents.ts';
import { checkSize } from '../formats/read/limits.ts';
import { readMediumFile } from '../formats/read/registry.ts';
import { readBytes } from './files.ts';

/** A file that an Eclipse deck includes, if it can be read. The reader reports one that cannot. */
function readIncluded(path: string): Uint8Array | undefined {
  let size = 0;
  try {
    const stats = statSync(path);
    size = stats.size;
    if (!stats.isFile()) return undefined;
    checkSize(size);
    return readFileSync(path);
  } catch {
    checkSize(size, 'An INCLUDE file');
    return undefined;
  }
}

/** What a file on disk holds, with any files that it includes. */
export async function openMediumFile(path: string, shape?: number[]): Promise<FileContents> {
  return readMediumFile(await readBytes(path), {
    name: basename(path),
    shape: shape && checkedShape(shape, 'the shape'),
    include: (included) => readIncluded(resolve(dirname(path), included.replaceAll('\\', '/'))),
  });
}
