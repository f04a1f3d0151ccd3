// How the commands report a run.
import { hasSolved } from '../core/krylov/status.ts';
import type { RunResult, SolveResult } from '../experiment/results.ts';
import { resultsTable } from '../formats/write/result-tables.ts';
import { EXIT, print, printTable, warn } from './terminal.ts';

/** The table, and each note once, with the methods that it is about unless it is about all. */
export function printResults({ unknowns, runs }: RunResult): void {
  print(`${unknowns.toLocaleString('en')} ${unknowns === 1 ? 'unknown' : 'unknowns'}`);
  printTable(resultsTable(runs));
  for (const note of new Set(runs.flatMap((run) => run.notes))) {
    const names = runs.filter((run) => run.notes.includes(note)).map((run) => run.name);
    print(`Note${names.length === runs.length ? '' : ` on ${names.join(' and ')}`}: ${note}`);
  }
}

/** If any method failed, says so in one line and sets the exit status. */
export function reportFailures(runs: SolveResult[]): void {
  const failed = runs.filter((run) => !hasSolved(run.status));
  if (failed.length === 0) return;
  warn(`Not solved: ${failed.map((run) => `${run.name} (${run.status} at iteration ${run.iterations})`).join('; ')}`);
  process.exitCode = EXIT.failed;
}
