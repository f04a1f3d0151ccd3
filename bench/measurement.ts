import { median as medianOf } from 'd3-array';
import type { SolveResult } from '../src/experiment/solving/results.ts';

/** Seconds of everything after assembly, and the peak memory of the whole process. */
export interface Measurement {
  setup: number;
  solve: number;
  iterations: number;
  trueResidual: number;
  bytes: number;
}

export const total = ({ setup, solve }: Measurement): number => setup + solve;

export function measurementOf({ seconds, iterations, trueResidual }: SolveResult, bytes: number): Measurement {
  return { ...seconds, iterations, trueResidual, bytes };
}

export const median = (values: number[]): number => medianOf(values) ?? NaN;

export type Contestant = () => Measurement | Promise<Measurement>;

/** Runs the contestants in turn, round after round, so that a drifting machine treats them alike. Returns medians. */
export async function alternate<Name extends string>(contestants: Record<Name, Contestant>, rounds: number) {
  const names = Object.keys(contestants) as Name[];
  const samples = names.map((): Measurement[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, name] of names.entries()) samples[k].push(await contestants[name]());
  }
  const medians = samples.map((list) => {
    const of = (key: keyof Measurement) => median(list.map((sample) => sample[key]));
    const solve = median(list.map(total)) - of('setup');
    return {
      setup: of('setup'),
      solve,
      iterations: of('iterations'),
      trueResidual: of('trueResidual'),
      bytes: of('bytes'),
    };
  });
  return Object.fromEntries(names.map((name, k) => [name, medians[k]])) as Record<Name, Measurement>;
}

export const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

/** In Markdown, as docs/performance.md has it. */
export function printTable(title: string, head: string[], rows: (string | number)[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
