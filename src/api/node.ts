// The API as Node imports it: the same, with threads.
import { MOST_THREADS, threadsFor } from '../cli/shared/threads.ts';
import { run as runSetup } from '../experiment/engine/run.ts';
import { InputError, parseSetup, type run as runAnywhere } from './index.ts';

export * from './index.ts';

export const run: typeof runAnywhere = async (
  input,
  { signal, onProgress, condition, errors, fields, threads } = {},
) => {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new InputError(`threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}`);
  }
  const setup = parseSetup(input);
  return runSetup(setup, { ...threadsFor(setup, threads), signal, condition, errors, fields, onEvent: onProgress });
};
