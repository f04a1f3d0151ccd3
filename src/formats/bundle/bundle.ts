// Everything about an experiment, as files that other programs read. docs/export.md lists them.
import { strToU8, Zip, ZipDeflate } from 'fflate';
import type { NodalField } from '../../core/fem/fields.ts';
import type { Place } from '../../core/mesh/mesh.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { run, type RunOptions } from '../../experiment/engine/run.ts';
import { basis } from '../../experiment/inspections/basis.ts';
import { solution } from '../../experiment/inspections/solutions.ts';
import { gridGeometryOf, type Setup } from '../../experiment/setup/setup.ts';
import type { RunResult } from '../../experiment/solving/results.ts';
import type { PreparedRun } from '../../experiment/solving/solve.ts';
import { joinBytes } from '../write/bytes.ts';
import { writeCsv } from '../write/csv.ts';
import { writeLatex } from '../write/latex.ts';
import { writeNodalNpy } from '../write/npy.ts';
import { historyTable, resultsForCsv, resultsForPrint } from '../write/result-tables.ts';
import { writeSetupJson } from '../write/setup-json.ts';
import { writeVtk } from '../write/vtk.ts';
import { checksumsOf, type Checksums } from './checksum.ts';
import { folderOf, MANIFEST, writeManifest } from './manifest.ts';
import { preconditionerFiles, problemFiles, type Files } from './system-files.ts';

export type BundleOptions = Omit<RunOptions, 'afterEach'>;

/** The solution, the preconditioner's parts, and the basis function that the Setup's view has chosen. */
function* methodFiles(prepared: PreparedRun): Steps<Files> {
  const { grid } = gridGeometryOf(prepared.setup);
  const { alpha } = prepared.problem;
  const { at, rank } = prepared.setup.view;
  const fieldFiles = (stem: string, field: NodalField, name: string) => ({
    [`${stem}.npy`]: writeNodalNpy(grid, field),
    [`${stem}.vtk`]: writeVtk(grid, alpha, field, name),
  });
  const place: Place = [at[0] * grid.nx, at[1] * grid.ny];
  const chosen = yield* basis(prepared, { at: place, rank });
  return {
    ...fieldFiles('solution', yield* solution(prepared), 'u'),
    ...(chosen && fieldFiles('basis-function', chosen, 'phi')),
    ...(yield* preconditionerFiles(prepared)),
  };
}

/** Runs the Setup and hands the files to `save` a few at a time, so that they need not all be in memory. */
export async function writeBundle(
  setup: Setup,
  save: (files: Files) => Promise<void> | void,
  options: BundleOptions = {},
): Promise<RunResult> {
  const { signal, onEvent } = options;
  const checksums: Checksums = {};
  const result = await run(setup, {
    ...options,
    async afterEach({ name }, solver, engine) {
      onEvent?.({ stage: 'Writing files', solver });
      if (solver === 0) {
        const problem = await engine.examine(setup, solver, problemFiles, { signal });
        await save({ 'setup.json': writeSetupJson(setup), ...problem });
      }
      const files = Object.entries(await engine.examine(setup, solver, methodFiles, { signal }));
      const inFolder = Object.fromEntries(
        files.map(([file, content]) => [`${folderOf(setup, solver, name)}/${file}`, content]),
      );
      Object.assign(checksums, checksumsOf(inFolder));
      await save(inFolder);
    },
  });
  await save({
    'results.csv': writeCsv(resultsForCsv(result)),
    'results.tex': writeLatex(resultsForPrint(result)),
    'histories.csv': writeCsv(historyTable(result.runs)),
    'solve_petsc.py': (await import('./solve_petsc.py?raw')).default,
    'README.txt': (await import('./README.txt?raw')).default,
    [MANIFEST]: writeManifest(setup, result, checksums),
  });
  return result;
}

/** The same files as one zip archive. */
export async function zipBundle(
  setup: Setup,
  options?: BundleOptions,
): Promise<RunResult & { zip: Uint8Array<ArrayBuffer> }> {
  const parts: Uint8Array[] = [];
  const archive = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  const save = (files: Files) => {
    for (const [path, content] of Object.entries(files)) {
      const entry = new ZipDeflate(path, { level: 1 });
      archive.add(entry);
      entry.push(typeof content === 'string' ? strToU8(content) : content, true);
    }
  };
  const result = await writeBundle(setup, save, options);
  archive.end();
  return { ...result, zip: joinBytes(parts) };
}
