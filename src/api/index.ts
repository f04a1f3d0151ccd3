// The package's API, for any JavaScript runtime. node.ts adds threads.
import { strToU8 } from 'fflate';
import { InputError } from '../core/shared/errors.ts';
import { run as runSetup } from '../experiment/engine/run.ts';
import { decodeLink as decode, encodeLink as encode } from '../experiment/link/link.ts';
import { parseSetup as parse, type Setup, type SetupInput } from '../experiment/setup/setup.ts';
import type { RunEvent, RunResult } from '../experiment/solving/results.ts';
import { readSetupFile } from '../formats/read/setup-file.ts';

export { InputError };
export type {
  Balance,
  DiscretisationError,
  Flow,
  History,
  MethodFields,
  ProblemFields,
  RunResult,
  SolveResult,
  Spectrum,
  Status,
} from '../experiment/solving/results.ts';
export type { Setup, SetupInput };

/** `solver` is the method's index in the setup. */
export type Progress = RunEvent & { solver: number };

export interface RunOptions {
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at each new stage, and about ten times a second within one. */
  onProgress?: (progress: Progress) => void;
  /** Report the settled Lanczos value of κ, not the solve's own estimate. */
  condition?: boolean;
  /** Measure each method's `error` and `coarseError` against an accurate solution. */
  errors?: boolean;
  /** Return typed arrays as `fields`: of the result, the medium and the matrix; of each run, the solution and the basis. */
  fields?: boolean;
  /** Threads to use in Node; by default up to 4 cores, on large meshes. Elsewhere a run has one. */
  threads?: number;
}

/** Checks a setup, given as an object or as JSON text, and fills in its defaults. Throws an InputError. */
export const parseSetup = (input: unknown): Setup =>
  parse(typeof input === 'string' ? readSetupFile(strToU8(input)) : input);

/** The part of a link that follows "#". */
export const encodeLink = (setup: SetupInput): string => encode(parseSetup(setup));

/** Reads a whole link, or the part that follows "#". Throws an InputError. */
export function decodeLink(link: string | URL): Setup {
  if (typeof link !== 'string' && !(link instanceof URL)) throw new InputError('A link must be text or a URL');
  return decode(String(link));
}

/** Runs the setup's methods in turn. A method that fails says so in its `status`. */
export async function run(setup: SetupInput, options: RunOptions = {}): Promise<RunResult> {
  const { signal, onProgress, condition, errors, fields } = options;
  return runSetup(parseSetup(setup), { signal, condition, errors, fields, onEvent: onProgress });
}
