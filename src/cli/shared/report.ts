// How the commands report a run.
import { hasSolved } from '../../core/krylov/status.ts';
import type { RunResult, SolveResult } from '../../experiment/solving/results.ts';
import { resultsForPrint } from '../../formats/write/result-tables.ts';
import { EXIT, print, printTable, warn } from './terminal.ts';

export function printResults(result: RunResult): void {
  const { unknowns } = result;
  print(`${unknowns.toLocaleString('en')} ${unknowns === 1 ? 'unknown' : 'unknowns'}`);
  const table = resultsForPrint(result);
  printTable(table);
  for (const line of table.foot ?? []) print(line);
}

/** If any method failed, says so in one line and sets the exit status. */
export function reportFailures(runs: SolveResult[]): void {
  const failed = runs.filter((run) => !hasSolved(run.status));
  if (failed.length === 0) return;
  warn(`Not solved: ${failed.map((run) => `${run.name} (${run.status} at iteration ${run.iterations})`).join('; ')}`);
  process.exitCode = EXIT.failed;
}
