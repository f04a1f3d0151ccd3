import type { Command } from 'commander';
import { InputError } from '../../core/shared/errors.ts';
import { Engine } from '../../experiment/engine/engine.ts';
import { parseSetup } from '../../experiment/setup/setup.ts';
import type { RunEvent } from '../../experiment/solving/results.ts';
import { runJob } from '../../papers/cells/measure.ts';
import type { PaperTable } from '../../papers/cells/table.ts';
import type { Extent } from '../../papers/notebook.ts';
import { findTables } from '../../papers/registry.ts';
import { reportOf } from '../../papers/report.ts';
import { openLogbook, type Logbook } from '../reproduce/logbook.ts';
import { listTables, printComparison, printTally } from '../reproduce/print.ts';
import { writeFiles } from '../shared/files.ts';
import { threadsOption, wholeNumberOption } from '../shared/options.ts';
import { describeEvent, withProgress } from '../shared/progress.ts';
import { EXIT, printJson, warn } from '../shared/terminal.ts';
import { threadsFor } from '../shared/threads.ts';

interface Options {
  full?: boolean;
  realisations?: number;
  json?: boolean;
  out?: string;
  tally?: boolean;
  threads?: number;
}

async function compute(table: PaperTable, extent: Extent, logbook: Logbook, threads: number | undefined) {
  const jobs = logbook.notebook.plan(table.cells, extent);
  if (jobs.length === 0) return;
  // The last job has the largest mesh.
  const largest = parseSetup(jobs[jobs.length - 1].setup);
  const engine = await Engine.create(threadsFor(largest, threads));
  try {
    await withProgress(async (show) => {
      for (const [k, job] of jobs.entries()) {
        const place = `${table.id}, run ${k + 1} of ${jobs.length}`;
        show(place);
        const onEvent = (event: RunEvent) => show(`${place}. ${describeEvent(event)}`);
        await logbook.record(job.setup, await runJob(engine, job, { onEvent }));
      }
    });
  } finally {
    engine.dispose();
  }
}

async function reproduce(name: string | undefined, options: Options) {
  if (name === undefined && !options.tally) return listTables(options.json);
  // Once nothing reads the tables or keeps them, the rest would be hours of work for no one.
  if (!options.out) process.stdout.once('error', () => process.exit());
  if (options.tally && !options.out) throw new InputError('--tally needs --out, the folder of an earlier run');
  const tables = findTables(name ?? 'all');
  const extent = { full: options.full ?? false, realisations: options.realisations };
  const logbook = await openLogbook(options.out, options.tally);
  const done = [];
  for (const table of tables) {
    if (!options.tally) await compute(table, extent, logbook, options.threads);
    const judgements = table.cells.map((cell) => logbook.notebook.judge(cell, extent));
    const report = reportOf(table, judgements, extent);
    done.push({ table, judgements, report });
    if (options.tally) continue;
    if (options.out) await writeFiles(options.out, { [`${table.id}.json`]: `${JSON.stringify(report)}\n` });
    if (!options.json) printComparison(table, judgements, extent);
    for (const reason of new Set(judgements.map((judgement) => judgement?.failed && judgement.reason))) {
      if (!reason) continue;
      warn(`${table.id}: ${reason}`);
      process.exitCode = EXIT.failed;
    }
  }
  if (options.json) printJson({ tables: done.map(({ report }) => report) });
  else if (options.tally || tables.length > 1) printTally(done);
}

export function addReproduce(program: Command): void {
  program
    .command('reproduce')
    .description('recompute a published table and set our values beside the print')
    .argument('[table]', 'a table, a text or "all"; without it, the tables are listed')
    .option('--full', 'compute the whole table, not only its quick part')
    .addOption(
      wholeNumberOption('--realisations <number>', "random fields for each cell (default: the table's own)", 2, 1000),
    )
    .option('--json', 'print JSON in place of the tables')
    .option('--out <dir>', 'write JSON for each table there, and take up the runs that it already holds')
    .option('--tally', 'compute nothing: print the tally of the runs in --out')
    .addOption(threadsOption())
    .action(reproduce);
}
