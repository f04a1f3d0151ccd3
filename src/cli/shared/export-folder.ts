// Writing a bundle to a folder that may hold an earlier one, beside files of the user's own.
import { lstat, readFile, rmdir, unlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { checksumOf, checksumsOf, type Checksums } from '../../formats/bundle/checksum.ts';
import { MANIFEST, METHOD_FILE, WRITER, writeUnfinishedManifest } from '../../formats/bundle/manifest.ts';
import type { Files } from '../../formats/bundle/system-files.ts';
import { explain, writeFiles } from './files.ts';

/** They are written last, so an export that is cut short would leave the earlier ones beside its own matrix. */
const TABLES = ['results.csv', 'results.tex', 'histories.csv'];

const manifestSchema = z.object({
  writtenBy: z.literal(WRITER),
  methods: z.array(z.object({ folder: z.string(), coarseDimension: z.number(), correction: z.string().optional() })),
  files: z.record(z.string(), z.string()).optional(),
});

type Manifest = z.output<typeof manifestSchema>;

async function manifestIn(folder: string): Promise<Manifest | undefined> {
  try {
    return manifestSchema.parse(JSON.parse(await readFile(join(folder, MANIFEST), 'utf8')));
  } catch {
    return undefined;
  }
}

/** For a manifest that lists no files: what is written for each of its methods. Only Schwarz has a correction. */
const impliedFiles = ({ methods }: Manifest): string[] =>
  methods.flatMap(({ folder, coarseDimension, correction }) => {
    const coarse = ['basis-function.npy', 'basis-function.vtk', 'coarse-basis.mtx', 'coarse-shift.mtx'];
    const names = ['solution.npy', 'solution.vtk', ...(coarseDimension > 0 ? coarse : [])];
    return [...names, ...(correction ? ['subdomains.mtx'] : [])].map((name) => `${folder}/${name}`);
  });

const statusOf = (path: string) => lstat(path).catch(() => undefined);

/** Says whether the file is gone. No export writes a link, so none is followed. */
async function removeIfWritten(folder: string, name: string, checksum?: string): Promise<boolean> {
  const path = join(folder, name);
  const status = await statusOf(path);
  if (!status) return true;
  if (!status.isFile() || (name.includes('/') && !(await statusOf(dirname(path)))?.isDirectory())) return false;
  try {
    if (checksum !== undefined && checksumOf(await readFile(path)) !== checksum) return false;
    await unlink(path);
    return true;
  } catch (error) {
    throw explain(error, 'remove', path);
  }
}

/** Returns the paths that it left, because they no longer hold what the earlier export wrote. */
async function removeEarlierExport(folder: string): Promise<string[]> {
  const manifest = await manifestIn(folder);
  if (!manifest) return [];
  const { files } = manifest;
  const names = (files ? Object.keys(files) : impliedFiles(manifest)).filter((name) => METHOD_FILE.test(name));
  const left: string[] = [];
  for (const name of [...TABLES, ...names]) {
    if (!(await removeIfWritten(folder, name, files?.[name]))) left.push(name);
  }
  // A folder that still holds something refuses, as it should.
  for (const name of new Set(names.map(dirname))) await rmdir(join(folder, name)).catch(() => undefined);
  return left;
}

/** Takes a bundle's files as they come. The earlier export stays whole until the first of them is ready. */
export function exportFolder(folder: string) {
  const checksums: Checksums = {};
  let left: Set<string> | undefined;
  return {
    save: async (files: Files) => {
      left ??= new Set(await removeEarlierExport(folder));
      for (const name of Object.keys(files)) left.delete(name);
      Object.assign(checksums, checksumsOf(files));
      // So that the next export can clear up after this one, even if it is cut short.
      if (!(MANIFEST in files)) await writeFiles(folder, { [MANIFEST]: writeUnfinishedManifest(checksums) });
      await writeFiles(folder, files);
    },
    /** Files of the earlier export that somebody has changed, and that this one has not replaced. */
    changed: () => [...(left ?? [])],
  };
}
