// methods.json, which tells solve_petsc.py what to run, and a later export what to remove.
import { methodOf } from '../../core/catalogue.ts';
import { methodNames, titleOf } from '../../experiment/setup/methods.ts';
import { solverSchema, type Setup, type SolverSpec } from '../../experiment/setup/setup.ts';
import type { RunResult, SolveResult } from '../../experiment/solving/results.ts';
import type { Checksums } from './checksum.ts';

export const MANIFEST = 'methods.json';
export const WRITER = 'schwarz-lab';

/** The names at the top of a bundle. */
export const BUNDLE_ENTRY =
  /^((setup|methods)\.json|results\.(csv|tex)|histories\.csv|medium\.(npy|vtk)|(matrix|load|coordinates)\.mtx|solve_petsc\.py|README\.txt)$/i;

/** The paths in the methods' folders. */
export const METHOD_FILE =
  /^\d+(-[a-z\d]+)+\/((solution|basis-function)\.(npy|vtk)|(coarse-basis|coarse-shift|subdomains)\.mtx)$/;

/** The options that the script reads, or whose whole effect is in the matrices that it is given. */
const UNDERSTOOD = ['name', 'coarseSpace', 'subdomains', 'correction', 'start', 'robin'];

/** Why the script cannot run this method, if it cannot. An option that it does not know must have its default. */
export function petscObstacle(solver: SolverSpec, { coarseDimension }: SolveResult): string | undefined {
  if (solver.kind !== 'schwarz') return `the script runs overlapping Schwarz only, not "${methodOf(solver).label}"`;
  const defaults: Record<string, unknown> = solverSchema.parse({ kind: 'schwarz' });
  for (const [key, value] of Object.entries(solver)) {
    const [given, usual] = [value, defaults[key]].map((choice) => JSON.stringify(choice));
    if (given !== usual && !UNDERSTOOD.includes(key)) return `the script needs ${key} ${usual}, not ${given}`;
  }
  if (coarseDimension === 0 || solver.correction === 'additive' || solver.correction === 'hybrid') return undefined;
  return `the script has the additive and hybrid corrections, not "${solver.correction}"`;
}

/** A run's name as it would be beside its namesakes alone, so that adding another method moves no folder. */
function folderName({ solvers }: Setup, index: number, runName: string): string {
  const headOf = (solver: SolverSpec) => (solver.name?.trim() ? solver.name : titleOf(solver)[0]);
  const namesakes = [...solvers.keys()].filter((k) => headOf(solvers[k]) === headOf(solvers[index]));
  const name = methodNames({ solvers: namesakes.map((k) => solvers[k]) })[namesakes.indexOf(index)];
  // What follows the method's name is what Automatic picked.
  return name + runName.slice(methodNames({ solvers })[index].length);
}

/** Such as "2-energy-minimising". No name of the user's can lead it out of the bundle. */
export function folderOf(setup: Setup, index: number, runName: string): string {
  const name = folderName(setup, index, runName);
  const words = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().slice(0, 48);
  return [index + 1, ...(words.match(/[a-z\d]+/g) ?? ['method'])].join('-');
}

const manifestText = (fields: object) => `${JSON.stringify({ writtenBy: WRITER, ...fields }, null, 2)}\n`;

export const writeUnfinishedManifest = (files: Checksums) => manifestText({ unfinished: true, methods: [], files });

export function writeManifest(
  setup: Setup,
  { runs, flow, balance, discretisationError }: RunResult,
  files: Checksums,
): string {
  const { solvers, tolerance, maxIterations } = setup;
  const methods = runs.map((run, index) => {
    const { name, status, iterations, residualIterations, coarseDimension, notes } = run;
    const solver = solvers[index];
    const cannotRun = petscObstacle(solver, run);
    const choices = solver.kind === 'schwarz' && { correction: solver.correction, start: solver.start };
    const folder = folderOf(setup, index, name);
    return { name, folder, status, iterations, coarseDimension, ...choices, cannotRun, notes, residualIterations };
  });
  return manifestText({ tolerance, maxIterations, methods, flow, balance, discretisationError, files });
}
