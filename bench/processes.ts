// Every measurement is a new process, so it pays for its memory and its compilation as a user's first run does.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pythonEnv } from '../scripts/python.ts';
import { Engine } from '../src/experiment/engine/engine.ts';
import type { RunResult } from '../src/experiment/solving/results.ts';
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

/** Writes the lab's own matrix and load for the peers. */
export async function handToPeers(setup: SetupInput): Promise<void> {
  const engine = await Engine.create();
  const { matrix, load } = await engine.inspect(parseSetup({ ...setup, solvers: [{ kind: 'cg' }] }), 0, 'matrices', {});
  const { starts, indices, values } = matrix;
  for (const [name, array] of Object.entries({ starts, indices, values, load }))
    writeFileSync(join(folder, name), array);
}

export function inPetsc(peer: 'boomeramg' | 'cholmod', ranks = 1): Measurement {
  const script = ['python3', 'bench/peers.py', folder, peer];
  const [program, ...words] = ranks > 1 ? ['mpirun', '-n', `${ranks}`, ...script] : script;
  const env = { ...pythonEnv, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', OMPI_MCA_mpi_yield_when_idle: '0' };
  return JSON.parse(execFileSync(program, words, { env, encoding: 'utf8' })) as Measurement;
}
