// A published table as data: each cell has its printed value, its Setup, what is measured and how it is judged.
import type { SetupInput } from '../../experiment/setup/setup.ts';
import type { Measure } from './measure.ts';
import type { KnownDifference, Tolerance } from './rules.ts';
import type { Sampling } from './sampling.ts';

/** A number, or with `atLeast` a lower bound such as ">100". */
export interface Amount {
  value: number;
  atLeast?: boolean;
}

export interface Experiment {
  /** With one solver. A random medium's seed is replaced by 1, 2, … for the realisations. */
  setup: SetupInput;
  measure: Measure;
  /** None for a printed time, which is history. */
  tolerance?: Tolerance;
  /** None if nothing is random. */
  sampling?: Sampling;
  known?: KnownDifference;
}

export interface Cell extends Experiment {
  /** The value is NaN where the text gives words. */
  printed: Amount & { text: string };
  row: number;
  column: number;
  quick: boolean;
}

export interface Heading {
  group?: string;
  head: string;
}

interface Description {
  id: string;
  label: string;
  caption: string;
  /** What the text leaves open, and how it is read here. */
  reading?: string;
  /** Draw the runs' residual histories. */
  figure?: boolean;
  /** The headings of the columns that name a row. */
  stubs: string[];
  /** The quick part: meshes up to this many cells a side, in the first `rows` rows. By default it is the whole table. */
  quick?: { upTo?: number; rows?: number };
}

export interface PaperTable extends Description {
  rows: string[][];
  columns: Heading[];
  cells: Cell[];
}

export interface Paper {
  id: string;
  authors: string;
  title: string;
  source: string;
  tables: PaperTable[];
}

export interface Column<Row> extends Heading {
  cell: (row: Row) => Experiment;
}

interface Definition<Row> extends Description {
  rows: Row[];
  heads: (row: Row) => (string | number)[];
  columns: Column<Row>[];
  /** One line a row. Blanks and bars part the cells, "_" is a blank within one, and "-" is an empty cell. */
  printed: string;
}

export const cellsASide = ({ mesh }: SetupInput): number => mesh?.cells?.[0] ?? 0;

function readPrinted(token: string): Cell['printed'] {
  const atLeast = token.startsWith('>');
  return { text: token.replaceAll('_', ' '), value: Number(token.slice(atLeast ? 1 : 0)), ...(atLeast && { atLeast }) };
}

export function defineTable<Row>({ rows, heads, columns, printed, ...description }: Definition<Row>): PaperTable {
  const lines = printed.trim().split('\n');
  const tokens = lines.map((line) => line.trim().split(/[\s|]+/));
  if (tokens.length !== rows.length || tokens.some((line) => line.length !== columns.length)) {
    throw new Error(`${description.id} needs ${rows.length} rows of ${columns.length} printed values`);
  }
  const { upTo = Infinity, rows: quickRows = Infinity } = description.quick ?? {};
  const cells = tokens.flatMap((line, row) =>
    line.flatMap((token, column): Cell[] => {
      if (token === '-') return [];
      const experiment = columns[column].cell(rows[row]);
      const quick = row < quickRows && cellsASide(experiment.setup) <= upTo;
      return [{ ...experiment, printed: readPrinted(token), row, column, quick }];
    }),
  );
  return {
    ...description,
    rows: rows.map((row) => heads(row).map(String)),
    columns: columns.map(({ group, head }) => ({ group, head })),
    cells,
  };
}

export const inGroup = <Row>(group: string, columns: Column<Row>[]): Column<Row>[] =>
  columns.map((column) => ({ ...column, group }));

export const columnName = ({ group, head }: Heading): string => (group ? `${group}, ${head}` : head);

export const rowName = ({ stubs, rows }: PaperTable, row: number): string =>
  stubs.map((stub, k) => `${stub} = ${rows[row][k]}`).join(', ');
