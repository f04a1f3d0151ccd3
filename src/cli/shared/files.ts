// Reading and writing the user's files, with faults in plain words.
import { createReadStream } from 'node:fs';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../../core/shared/errors.ts';
import { checkSize } from '../../formats/read/support/limits.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

export function explain(error: unknown, action: string, path: string): InputError {
  if (error instanceof InputError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`Cannot ${action} "${path.length > 200 ? `${path.slice(0, 200)}…` : path}": ${cause}`);
}

/** A whole file, or standard input for "-". A pipe has no size to check first, so bytes are counted as they come. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path !== '-') checkSize((await stat(path)).size);
    const source: AsyncIterable<Buffer> = path === '-' ? process.stdin : createReadStream(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of source) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    // A plain copy: a Buffer may share its memory, and its `slice` does not copy.
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    throw explain(error, 'read', path);
  }
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    throw explain(error, 'make the folder', path);
  }
}

/** Writes files by their paths within `folder`, making folders as needed. */
export async function writeFiles(folder: string, files: Record<string, Uint8Array | string>): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    await makeFolder(dirname(path));
    try {
      await writeFile(path, content);
    } catch (error) {
      throw explain(error, 'write', path);
    }
  }
}
