// methods.json, which tells solve_petsc.py what to run.
import { kindOf } from '../../experiment/methods.ts';
import type { SolveResult } from '../../experiment/results.ts';
import { solverSchema, type Setup, type SolverSpec } from '../../experiment/setup.ts';

export const MANIFEST = 'methods.json';

/** The names at the top of a bundle. */
export const BUNDLE_ENTRY =
  /^((setup|methods)\.json|results\.(csv|tex)|histories\.csv|medium\.(npy|vtk)|(matrix|load|coordinates)\.mtx|solve_petsc\.py|README\.txt)$/i;

/** The options that the script reads, or whose whole effect is in the matrices that it is given. */
const UNDERSTOOD = ['name', 'coarseSpace', 'subdomains', 'correction', 'start'];

/** Why the script cannot run this method, if it cannot. An option that it does not know must have its default. */
export function petscObstacle(solver: SolverSpec, { coarseDimension }: SolveResult): string | undefined {
  if (solver.kind !== 'schwarz') return `the script runs overlapping Schwarz only, not "${kindOf(solver).label}"`;
  const defaults: Record<string, unknown> = solverSchema.parse({ kind: 'schwarz' });
  for (const [key, value] of Object.entries(solver)) {
    const [given, usual] = [value, defaults[key]].map((choice) => JSON.stringify(choice));
    if (given !== usual && !UNDERSTOOD.includes(key)) return `the script needs ${key} ${usual}, not ${given}`;
  }
  if (coarseDimension === 0 || solver.correction === 'additive' || solver.correction === 'hybrid') return undefined;
  return `the script has the additive and hybrid corrections, not "${solver.correction}"`;
}

/** Such as "2-energy-minimising". No name of the user's can lead it out of the bundle. */
export function folderOf(index: number, name: string): string {
  const words = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().slice(0, 48);
  return [index + 1, ...(words.match(/[a-z\d]+/g) ?? ['method'])].join('-');
}

export function writeManifest({ solvers, tolerance, maxIterations }: Setup, runs: SolveResult[]): string {
  const methods = runs.map((run, index) => {
    const { name, status, iterations, coarseDimension, notes } = run;
    const solver = solvers[index];
    const cannotRun = petscObstacle(solver, run);
    const choices = solver.kind === 'schwarz' && { correction: solver.correction, start: solver.start };
    return { name, folder: folderOf(index, name), status, iterations, coarseDimension, ...choices, cannotRun, notes };
  });
  return `${JSON.stringify({ writtenBy: 'schwarz-lab', tolerance, maxIterations, methods }, null, 2)}\n`;
}
