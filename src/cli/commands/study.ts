import { Option, type Command } from 'commander';
import { InputError } from '../../core/shared/errors.ts';
import { notesOf } from '../../experiment/study/notes.ts';
import { planStudy, type Outcome, type Plan } from '../../experiment/study/plan.ts';
import {
  ERROR_AMOUNTS,
  groupsOf,
  isSolved,
  knows,
  ordersOf,
  spreadOf,
  statusCounts,
  type Group,
} from '../../experiment/study/summary.ts';
import { writeCsv } from '../../formats/write/csv.ts';
import { FLOW_HEADINGS } from '../../formats/write/finding-columns.ts';
import { studyRuns, studySummary } from '../../formats/write/study-tables.ts';
import { loadSetup, SETUP_HELP } from '../shared/load-setup.ts';
import { conditionOption, threadsOption } from '../shared/options.ts';
import { withProgress } from '../shared/progress.ts';
import type { RunFlags } from '../shared/run-watched.ts';
import { EXIT, print, printJson, printTable, warn } from '../shared/terminal.ts';
import { sweep } from '../study/sweep.ts';

const INTERRUPTED = 130;

function jsonOf(plan: Plan, outcomes: Outcome[]) {
  const { study, points, names } = plan;
  const groups = groupsOf(plan, outcomes);
  const [maximum, l2] = ERROR_AMOUNTS.map((amount) => ordersOf(plan, groups, amount));
  const errorOf = (group: Group, at = plan.values.indexOf(group.value)) => ({
    maximum: spreadOf(group, 'maximumError'),
    l2: spreadOf(group, 'l2Error'),
    order: { maximum: maximum[at], l2: l2[at] },
  });
  const summary = groups.flat().map((group) => ({
    value: group.value,
    method: names[group.method],
    runs: group.runs.length,
    solved: group.runs.filter(({ outcome }) => isSolved(outcome)).length,
    iterations: spreadOf(group, 'iterations'),
    condition: spreadOf(group, 'condition'),
    seconds: spreadOf(group, 'seconds'),
    residualIterations: spreadOf(group, 'residualIterations'),
    flow: knows(group, 'in') ? Object.fromEntries(FLOW_HEADINGS.map(([, key]) => [key, spreadOf(group, key)])) : null,
    ...(knows(group, 'maximumError') && { discretisationError: errorOf(group) }),
    statuses: statusCounts(group),
    notes: notesOf(group),
  }));
  const runs = outcomes.map((outcome, k) => ({ ...points[k], method: names[points[k].method], ...outcome }));
  return { parameter: study.parameter, complete: outcomes.length === points.length, runs, summary };
}

function printSummary(plan: Plan, outcomes: Outcome[]) {
  const table = studySummary(plan, outcomes);
  printTable(table);
  for (const line of table.foot ?? []) print(line);
}

async function runStudy(source: string, flags: RunFlags & { json?: boolean; csv?: boolean }) {
  const setup = await loadSetup(source);
  if (!setup.study) {
    throw new InputError(
      'This setup has no study. Add one, such as "study": {"parameter": "cells", "values": [32, 64]}',
    );
  }
  const plan = planStudy(setup, flags.condition ? { ...setup.study, condition: 'settled' } : setup.study);
  if (plan.seeds.length < setup.study.seeds) warn('This medium is not random, so each point runs once');
  const outcomes = await withProgress((show) => sweep(plan, show, flags.threads));
  if (flags.json) printJson(jsonOf(plan, outcomes));
  else if (!flags.csv) printSummary(plan, outcomes);
  else for (const line of writeCsv(studyRuns(plan, outcomes)).trimEnd().split('\r\n')) print(line);

  const unsolved = outcomes.filter((outcome) => !isSolved(outcome)).length;
  if (outcomes.length < plan.points.length) {
    warn(`Stopped after ${outcomes.length} of ${plan.points.length} runs`);
    process.exitCode = INTERRUPTED;
  } else if (unsolved > 0) {
    warn(`Not solved: ${unsolved} of ${outcomes.length} runs`);
    process.exitCode = EXIT.failed;
  }
}

export function addStudy(program: Command): void {
  program
    .command('study')
    .description("sweep the parameter that a setup's study names, and print a table of results")
    .argument('<setup>', SETUP_HELP)
    .option('--json', 'print JSON in place of the table')
    .addOption(new Option('--csv', 'print CSV, with one line for each run').conflicts('json'))
    .addOption(conditionOption())
    .addOption(threadsOption('up to 4 cores'))
    .action(runStudy);
}
