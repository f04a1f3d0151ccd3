import type { Command } from 'commander';
import { strFromU8, unzipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../core/shared/errors.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { RunResult } from '../../experiment/solving/results.ts';
import { writeBundle, zipBundle, type BundleOptions } from '../../formats/bundle/bundle.ts';
import { BUNDLE_ENTRY, MANIFEST, petscObstacle } from '../../formats/bundle/manifest.ts';
import { exportFolder } from '../shared/export-folder.ts';
import { makeFolder, writeFiles } from '../shared/files.ts';
import { loadSetup, SETUP_HELP } from '../shared/load-setup.ts';
import { conditionOption, threadsOption } from '../shared/options.ts';
import { printResults, reportFailures } from '../shared/report.ts';
import { runWatched, type RunFlags } from '../shared/run-watched.ts';
import { print, warn } from '../shared/terminal.ts';

const isZip = (path: string) => /\.zip$/i.test(path);

function isExport(out: string): boolean {
  try {
    const manifest = isZip(out)
      ? unzipSync(readFileSync(out), { filter: ({ name }) => name === MANIFEST })[MANIFEST]
      : readFileSync(join(out, MANIFEST));
    return strFromU8(manifest).includes('"writtenBy": "schwarz-lab"');
  } catch {
    return false;
  }
}

/** An earlier export may be replaced, but not an archive, a setup.json or a README.txt of the user's own. */
function refuseToOverwrite(out: string): void {
  // An empty file, such as mktemp makes, holds nothing to lose.
  if (!existsSync(out) || (isZip(out) && statSync(out).size === 0) || isExport(out)) return;
  const own = isZip(out) ? '' : readdirSync(out).find((name) => BUNDLE_ENTRY.test(name));
  if (own === undefined) return;
  throw new InputError(`The export would overwrite "${join(out, own)}". Choose another --out, or add --force`);
}

async function saveZip(setup: Setup, path: string, options: BundleOptions): Promise<RunResult> {
  const { zip, ...result } = await zipBundle(setup, options);
  await writeFiles(dirname(path), { [basename(path)]: zip });
  return result;
}

async function saveFolder(setup: Setup, path: string, options: BundleOptions): Promise<RunResult> {
  const folder = exportFolder(path);
  const result = await writeBundle(setup, folder.save, options);
  for (const name of folder.changed()) warn(`Kept "${join(path, name)}", which has changed since the earlier export`);
  return result;
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('run a setup, and write its matrices, fields, tables and a PETSc script')
    .argument('<setup>', SETUP_HELP)
    .requiredOption('--out <dir>', 'the folder to write to, or a name that ends in .zip')
    .option('--force', 'overwrite files that are not from an earlier export')
    .addOption(conditionOption())
    .addOption(threadsOption())
    .action(async (source: string, { out, force, ...flags }: RunFlags & { out: string; force?: boolean }) => {
      const setup = await loadSetup(source);
      await makeFolder(isZip(out) ? dirname(out) : out);
      if (!force) refuseToOverwrite(out);
      const result = await runWatched(setup, flags, (options) =>
        (isZip(out) ? saveZip : saveFolder)(setup, out, options),
      );
      printResults(result);
      print(`Wrote ${out}`);
      result.runs.forEach((run, index) => {
        const refusal = petscObstacle(setup.solvers[index], run);
        if (refusal) print(`solve_petsc.py will not run ${run.name}: ${refusal}.`);
      });
      reportFailures(result.runs);
    });
}
