import type { PaperTable } from '../../papers/cells/table.ts';
import { verdictNames, verdicts } from '../../papers/judge.ts';
import type { Extent } from '../../papers/notebook.ts';
import { papers, tables, titleOf } from '../../papers/registry.ts';
import { describeQuickPart, notesOn, sideBySide, tallyOf, type Judgements } from '../../papers/report.ts';
import { print, printJson, printTable } from '../shared/terminal.ts';

export function listTables(json = false): void {
  const summaryOf = (table: PaperTable) => ({
    id: table.id,
    title: titleOf(table),
    caption: table.caption,
    cells: table.cells.length,
    quickPart: describeQuickPart(table) ?? null,
  });
  if (json) return printJson({ tables: tables.map(summaryOf) });
  for (const paper of papers) {
    print(`${paper.id}: ${paper.authors}, ${paper.title}`);
    const width = Math.max(...paper.tables.map(({ id }) => id.length));
    for (const { id, caption } of paper.tables) print(`  ${id.padEnd(width)}  ${caption}`);
    print();
  }
  print('Run one table, one text or all: schwarz-lab reproduce gs-1');
}

export function printComparison(table: PaperTable, judgements: Judgements, { full, realisations }: Extent): void {
  print(`${titleOf(table)} (printed / ours)`);
  print(table.caption);
  for (const { group, block } of sideBySide(table, judgements)) {
    print();
    if (group) print(group);
    printTable(block);
  }
  print();
  for (const note of notesOn(table, judgements)) print(note);
  const quickPart = !full && describeQuickPart(table, realisations);
  if (quickPart) print(`This is the quick part: ${quickPart}. --full computes the rest.`);
  print();
}

/** In Markdown, which reads as it stands and goes into the documentation unchanged. */
export function printTally(done: { table: PaperTable; judgements: Judgements }[]): void {
  const line = (name: string, judgements: Judgements) => [
    name,
    ...[judgements.length, ...Object.values(tallyOf(judgements))].map(String),
  ];
  const head = ['table', 'cells', ...verdictNames.map((name) => verdicts[name].label), 'not computed'];
  const lines = [
    ...done.map(({ table, judgements }) => line(table.id, judgements)),
    line(
      'all',
      done.flatMap(({ judgements }) => judgements),
    ),
  ];
  const widths = head.map((text, k) => Math.max(text.length, ...lines.map((cells) => cells[k].length)));
  const rule = widths.map((width, k) => (k === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  for (const cells of [head, rule, ...lines]) {
    print(`| ${cells.map((text, k) => (k === 0 ? text.padEnd(widths[k]) : text.padStart(widths[k]))).join(' | ')} |`);
  }
}
