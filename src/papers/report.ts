// A table beside our values: as JSON, as tables for the writers, and in words.
import type { SetupInput } from '../experiment/setup/setup.ts';
import type { Table } from '../formats/write/table.ts';
import { showAmount, typeset } from './cells/notation.ts';
import { cellsASide, columnName, rowName, type Cell, type PaperTable } from './cells/table.ts';
import { verdictNames, verdicts, type Judgement, type Verdict } from './judge.ts';
import { drawsOf, realise, type Extent } from './notebook.ts';
import { titleOf } from './registry.ts';

/** One for each cell of a table, or none where the cell has not been computed. */
export type Judgements = (Judgement | undefined)[];

export type Tally = Record<Verdict | 'pending', number>;

export function tallyOf(judgements: Judgements): Tally {
  const tally = Object.fromEntries([...verdictNames, 'pending'].map((name) => [name, 0])) as Tally;
  for (const judgement of judgements) tally[judgement?.verdict ?? 'pending']++;
  return tally;
}

export const cellName = (table: PaperTable, { row, column }: Cell): string =>
  `${rowName(table, row)}; ${columnName(table.columns[column])}`;

/** The cell's experiment, in its first realisation, with a title for the lab. */
export const experimentOf = (table: PaperTable, cell: Cell): SetupInput => ({
  ...realise(cell, 1),
  title: titleOf(table),
  note: `${cellName(table, cell)}. Printed: ${typeset(cell.printed.text)}.`,
});

/** What the quick part leaves out, or nothing if it is the whole table. */
export function describeQuickPart({ cells, quick }: PaperTable, realisations?: number): string | undefined {
  const fewer = cells.filter(
    (cell) => drawsOf(cell, { full: false, realisations }) < drawsOf(cell, { full: true, realisations }),
  );
  const parts = [
    quick?.upTo && cells.some((cell) => cellsASide(cell.setup) > (quick.upTo ?? 0)) && `meshes up to ${quick.upTo}²`,
    quick?.rows && `the first ${quick.rows} rows`,
    fewer.length > 0 && `${drawsOf(fewer[0], { full: false })} realisations`,
  ].filter(Boolean);
  return parts.length > 0 ? parts.join(', ') : undefined;
}

/** How many realisations stand behind the random cells that have been computed. */
export function describeDraws({ cells }: PaperTable, judgements: Judgements): string | undefined {
  const sentences = [false, true].flatMap((isContrast) => {
    const used = cells.flatMap(({ sampling, measure }, k) =>
      sampling && judgements[k] && (measure === 'contrast') === isContrast
        ? [{ sampling, ours: judgements[k].draws.length }]
        : [],
    );
    if (used.length === 0) return [];
    const range = new Set([Math.min(...used.map(({ ours }) => ours)), Math.max(...used.map(({ ours }) => ours))]);
    const { statistic, printedDraws } = used[0].sampling;
    const ours = `${[...range].join(' to ')} ${range.size === 1 && range.has(1) ? 'realisation' : 'realisations'}`;
    const printed = `the print uses ${printedDraws}`;
    return isContrast
      ? `Our contrasts are over ${ours}; ${printed}.`
      : `Our random cells are ${statistic}s of ${ours}; ${printed}.`;
  });
  return sentences.join(' ') || undefined;
}

export const reasonsOf = (judgements: Judgements): string[] => [
  ...new Set(judgements.flatMap((judgement) => (judgement?.verdict === 'known' ? (judgement.reason ?? []) : []))),
];

export function reportOf(table: PaperTable, judgements: Judgements, { full }: Extent) {
  const cells = table.cells.map((cell, k) => ({
    row: rowName(table, cell.row),
    column: columnName(table.columns[cell.column]),
    measure: cell.measure,
    printed: cell.printed.text,
    ours: judgements[k]?.ours.value ?? null,
    atLeast: judgements[k]?.ours.atLeast ?? false,
    verdict: judgements[k]?.verdict ?? 'pending',
    reason: judgements[k]?.reason ?? null,
    draws: judgements[k]?.draws ?? [],
    setup: realise(cell, 1),
  }));
  return { id: table.id, title: titleOf(table), caption: table.caption, full, tally: tallyOf(judgements), cells };
}

/** One line for each cell, with every digit of ours. */
export const cellByCell = (table: PaperTable, judgements: Judgements): Table => ({
  columns: [...table.stubs, 'column', 'printed', 'ours', 'ours is a lower bound', 'realisations', 'verdict', 'reason'],
  rows: table.cells.map(({ row, column, printed, sampling }, k) => {
    const found = judgements[k];
    return [
      ...table.rows[row],
      columnName(table.columns[column]),
      printed.atLeast || Number.isNaN(printed.value) ? printed.text : printed.value,
      found?.ours.value ?? null,
      found?.ours.atLeast ? 'yes' : null,
      found && sampling ? found.draws.length : null,
      found ? verdicts[found.verdict].label : 'not computed',
      found?.reason ?? null,
    ];
  }),
});

/** A table with more columns than this is split at its groups, to fit a terminal or a page. */
const WIDEST = 7;

/** The table's own layout, each entry as "printed / ours" and its mark. */
export function sideBySide(table: PaperTable, judgements: Judgements): { group?: string; block: Table }[] {
  const entries = table.rows.map(() => table.columns.map(() => ''));
  table.cells.forEach((cell, k) => {
    const found = judgements[k];
    const ours = found ? `${typeset(showAmount(found.ours, cell))} ${verdicts[found.verdict].mark}` : '-';
    entries[cell.row][cell.column] = `${typeset(cell.printed.text)} / ${ours}`.trimEnd();
  });
  const isSplit = table.columns.length > WIDEST;
  const groups = isSplit ? [...new Set(table.columns.map(({ group }) => group))] : [undefined];
  return groups.map((group) => {
    const within = <Item>(items: Item[]) => items.filter((_, k) => !isSplit || table.columns[k].group === group);
    const heads = within(table.columns).map((column) => (isSplit ? column.head : columnName(column)));
    const rows = table.rows.map((stubs, row) => [...stubs, ...within(entries[row])]);
    return { group, block: { columns: [...table.stubs, ...heads], rows, stubs: table.stubs.length } };
  });
}

function describeTally(tally: Tally): string {
  const parts = verdictNames
    .filter((name) => tally[name] > 0)
    .map((name) => `${verdicts[name].mark} ${verdicts[name].label}: ${tally[name]}`.trim());
  return [...parts, ...(tally.pending > 0 ? [`not computed: ${tally.pending}`] : [])].join(', ');
}

/** The lines that go under a table. */
export const notesOn = (table: PaperTable, judgements: Judgements): string[] =>
  [
    describeTally(tallyOf(judgements)),
    ...reasonsOf(judgements).map((reason) => `${verdicts.known.mark} ${reason}`),
    table.reading,
    describeDraws(table, judgements),
  ].filter((line) => line !== undefined);
