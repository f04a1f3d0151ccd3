import type { Command } from 'commander';
import { methodNames } from '../../experiment/methods.ts';
import type { SolveResult } from '../../experiment/results.ts';
import { run } from '../../experiment/run.ts';
import { loadSetup, SETUP_HELP } from '../load-setup.ts';
import { threadsOption } from '../options.ts';
import { describeEvent, withProgress } from '../progress.ts';
import { printResults, reportFailures } from '../report.ts';
import { printJson } from '../terminal.ts';
import { threadsFor } from '../threads.ts';

/** Without the histories and the spectrum, which `export` writes. */
function summaryOf({ history: _history, spectrum: _spectrum, multiplier, ...summary }: SolveResult) {
  return { ...summary, multiplierIterations: multiplier?.iterations ?? null };
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description("run a setup's methods and print a table of results")
    .argument('<setup>', SETUP_HELP)
    .option('--json', 'print JSON in place of the table')
    .option('--condition', "report the settled Lanczos value of κ, not the solve's own estimate")
    .addOption(threadsOption())
    .action(async (source: string, options: { json?: boolean; condition?: boolean; threads?: number }) => {
      const setup = await loadSetup(source);
      const names = methodNames(setup);
      // Ctrl+C is left to end the process: a handler would have to wait for the kernel that is running.
      const result = await withProgress((show) =>
        run(setup, {
          ...threadsFor(setup, options.threads),
          condition: options.condition,
          onEvent: (event) => show(describeEvent(event, names[event.solver])),
        }),
      );
      if (options.json) printJson({ unknowns: result.unknowns, runs: result.runs.map(summaryOf) });
      else printResults(result);
      reportFailures(result.runs);
    });
}
