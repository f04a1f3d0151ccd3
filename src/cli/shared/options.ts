import { Option } from 'commander';
import { InputError } from '../../core/shared/errors.ts';
import { MOST_THREADS } from './threads.ts';

/** An option such as `--port <number>` that takes a whole number. */
export function wholeNumberOption(flags: string, help: string, min: number, max: number): Option {
  const option = new Option(flags, help);
  return option.argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InputError(`${option.long} must be a whole number from ${min} to ${max}, not "${text}"`);
  });
}

export const threadsOption = (usual = 'up to 4 cores, on large meshes'): Option =>
  wholeNumberOption('--threads <number>', `threads to use (default: ${usual})`, 1, MOST_THREADS);

export const conditionOption = (): Option =>
  new Option('--condition', "report the settled Lanczos value of κ, not the solve's own estimate");
