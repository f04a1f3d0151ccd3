import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { RunResult } from '../../experiment/results.ts';
import type { Setup } from '../../experiment/setup.ts';
import { writeBundle, zipBundle, type BundleOptions } from '../../formats/bundle/bundle.ts';
import { BUNDLE_ENTRY, MANIFEST, petscObstacle } from '../../formats/bundle/manifest.ts';
import { makeFolder, writeFiles } from '../files.ts';
import { loadSetup, SETUP_HELP } from '../load-setup.ts';
import { conditionOption, threadsOption } from '../options.ts';
import { printResults, reportFailures } from '../report.ts';
import { runWatched, type RunFlags } from '../run-watched.ts';
import { print } from '../terminal.ts';

function holdsExport(folder: string): boolean {
  try {
    return readFileSync(join(folder, MANIFEST), 'utf8').includes('"writtenBy": "schwarz-lab"');
  } catch {
    return false;
  }
}

/** An earlier export may be replaced, but not a setup.json or README.txt of the user's own. */
function refuseToOverwrite(folder: string): void {
  const own = existsSync(folder) && readdirSync(folder).find((name) => BUNDLE_ENTRY.test(name));
  if (!own || holdsExport(folder)) return;
  throw new InputError(`The export would overwrite "${join(folder, own)}". Choose another folder, or add --force`);
}

async function saveZip(setup: Setup, path: string, options: BundleOptions): Promise<RunResult> {
  const { zip, ...result } = await zipBundle(setup, options);
  await writeFiles(dirname(path), { [basename(path)]: zip });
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
      const isZip = /\.zip$/i.test(out);
      await makeFolder(isZip ? dirname(out) : out);
      if (!isZip && !force) refuseToOverwrite(out);
      const result = await runWatched(setup, flags, (options) =>
        isZip ? saveZip(setup, out, options) : writeBundle(setup, (files) => writeFiles(out, files), options),
      );
      printResults(result);
      print(`Wrote ${out}`);
      result.runs.forEach((run, index) => {
        const obstacle = petscObstacle(setup.solvers[index], run);
        if (obstacle) print(`solve_petsc.py will not run ${run.name}: ${obstacle}.`);
      });
      reportFailures(result.runs);
    });
}
