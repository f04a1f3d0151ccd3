import type { Command } from 'commander';
import { run } from '../../experiment/engine/run.ts';
import type { SolveResult } from '../../experiment/solving/results.ts';
import { loadSetup, SETUP_HELP } from '../shared/load-setup.ts';
import { conditionOption, threadsOption } from '../shared/options.ts';
import { printResults, reportFailures } from '../shared/report.ts';
import { runWatched, type RunFlags } from '../shared/run-watched.ts';
import { printJson, warn } from '../shared/terminal.ts';

/** Without the long lists: the histories and the spectrum. */
function summaryOf({ history: _history, spectrum: _spectrum, multiplier, ...summary }: SolveResult) {
  return { ...summary, multiplierIterations: multiplier?.iterations ?? null };
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description("run a setup's methods and print a table of results")
    .argument('<setup>', SETUP_HELP)
    .option('--json', 'print JSON in place of the table')
    .option('--errors', "measure each method's error against an accurate solution")
    .addOption(conditionOption())
    .addOption(threadsOption())
    .action(async (source: string, { json, ...flags }: RunFlags & { json?: boolean }) => {
      const setup = await loadSetup(source);
      if (setup.study) warn('This setup holds a study, which "run" leaves out. Sweep it with "schwarz-lab study"');
      const result = await runWatched(setup, flags, (options) => run(setup, options));
      if (json) printJson({ ...result, runs: result.runs.map(summaryOf) });
      else printResults(result);
      reportFailures(result.runs);
    });
}
