// The local solves against the speed of memory.
import { threadsFor } from '../src/cli/shared/threads.ts';
import { subdomainsOf } from '../src/core/details.ts';
import { factorBlocks, principalBlocks } from '../src/core/linalg/blocks.ts';
import { addScaled, dot } from '../src/core/linalg/vectors.ts';
import { localUnknowns } from '../src/core/methods/schwarz/one-level.ts';
import { Engine } from '../src/experiment/engine/engine.ts';
import { parseSetup, type SetupInput } from '../src/experiment/setup/setup.ts';

/** The best of many, as the STREAM benchmark takes it. */
function secondsOf(work: () => unknown): number {
  const once = () => {
    const began = performance.now();
    work();
    return (performance.now() - began) / 1000;
  };
  return Math.min(...Array.from({ length: 40 }, once));
}

/** Far more than any cache holds. */
const STREAM_LENGTH = 2 ** 25;

export interface SweepTime {
  seconds: number;
  /** A sweep must read each factor and r once, and read and write z. */
  bytes: number;
  /** Memory's speed, in bytes a second. */
  stream: number;
}

export async function timeSweep(input: SetupInput, threads: number): Promise<SweepTime> {
  const setup = parseSetup(input);
  const engine = await Engine.create(threadsFor(setup, threads));
  const timed = await engine.examine(setup, 0, function* ({ problem, method, arena }) {
    const subdomains = subdomainsOf(method.solver.details);
    if (!subdomains) throw new Error('The sweep needs a Schwarz method');
    const sets = localUnknowns(arena, problem, subdomains);
    const { add, factorBytes } = yield* factorBlocks(arena, principalBlocks(arena, problem.system.matrix, sets));
    const z = arena.f64(problem.system.load.length);
    const seconds = secondsOf(() => add(problem.system.load, z));
    const [x, y] = [0, 1].map(() => arena.f64(STREAM_LENGTH).fill(1));
    const reading = (2 * x.byteLength) / secondsOf(() => dot(arena, x, y));
    const updating = (3 * x.byteLength) / secondsOf(() => addScaled(arena, 1, x, y));
    return { seconds, bytes: factorBytes + 3 * z.byteLength, stream: Math.max(reading, updating) };
  });
  engine.dispose();
  return timed;
}
