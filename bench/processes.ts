// Every measurement is a new process, so it pays for its memory and its compilation as a user's first run does.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { currentPetscEnv, pythonEnv } from '../scripts/python.ts';
import { Engine } from '../src/experiment/engine/engine.ts';
import type { RunResult } from '../src/experiment/solving/results.ts';
import { buildMedium } from '../src/experiment/setup/medium.ts';
import { parseSetup, type SetupInput } from '../src/experiment/setup/setup.ts';
import { measurementOf, type Measurement } from './measurement.ts';

const folder = mkdtempSync(join(tmpdir(), 'schwarz-lab-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const REPORT_PEAK = 'process.on("exit", () => console.log("peak", 1024 * process.resourceUsage().maxRSS))';

/** The built command, as a user runs it. */
export function inNode(setup: SetupInput, threads: number): Measurement {
  const file = join(folder, 'setup.json');
  writeFileSync(file, JSON.stringify(setup));
  const command = ['--import', `data:text/javascript,${REPORT_PEAK}`, 'dist/node/cli.js', 'run', file, '--json'];
  const output = execFileSync(process.execPath, [...command, '--threads', `${threads}`], { encoding: 'utf8' });
  const [json, peak] = output.split(/^peak /m);
  return measurementOf((JSON.parse(json) as RunResult).runs[0], Number(peak));
}

/** Writes the lab's own matrix, load and medium for the peers. */
export async function handToPeers(setup: SetupInput): Promise<void> {
  const engine = await Engine.create();
  const plain = parseSetup({ ...setup, solvers: [{ kind: 'cg' }] });
  const { matrix, load } = await engine.inspect(plain, 0, 'matrices', {});
  const { starts, indices, values } = matrix;
  for (const [name, array] of Object.entries({ starts, indices, values, load, alpha: buildMedium(plain).alpha }))
    writeFileSync(join(folder, name), array);
}

function inPython(script: string[], ranks: number, given: NodeJS.ProcessEnv): Measurement {
  const [program, ...words] = [...(ranks > 1 ? ['mpirun', '-n', `${ranks}`] : []), 'python3', ...script];
  const env = { ...given, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', OMPI_MCA_mpi_yield_when_idle: '0' };
  return JSON.parse(execFileSync(program, words, { env, encoding: 'utf8' })) as Measurement;
}

export const inPetsc = (peer: 'boomeramg' | 'cholmod', ranks = 1): Measurement =>
  inPython(['bench/peers.py', folder, peer], ranks, pythonEnv);

/** On two ranks of the current PETSc. `factoriser` is the package for the local Cholesky factors. */
export function inPcbddc(ratio: number, primal: string, scaling: string, factoriser: string): Measurement {
  const options = ['dirichlet', 'neumann'].flatMap((solve) => [
    `-pc_bddc_${solve}_pc_type cholesky`,
    `-pc_bddc_${solve}_pc_factor_mat_solver_type ${factoriser}`,
    ...(factoriser === 'petsc' ? [`-pc_bddc_${solve}_pc_factor_mat_ordering_type nd`] : []),
  ]);
  if (factoriser === 'mumps')
    options.push('-sub_schurs_mat_solver_type mumps -pc_bddc_deluxe_zerorows -options_left 0');
  return inPython(['bench/pcbddc.py', folder, `${ratio}`, primal, scaling, ...options], 2, currentPetscEnv);
}
