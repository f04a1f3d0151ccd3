import { Engine } from '../../src/experiment/engine/engine.ts';
import { runJob } from '../../src/papers/cells/measure.ts';
import { Notebook } from '../../src/papers/notebook.ts';
import { findTables } from '../../src/papers/registry.ts';
import { cellName } from '../../src/papers/report.ts';
import { cellsASide, type Cell } from '../../src/papers/cells/table.ts';

const notebook = new Notebook();
const extent = { full: true };

export const upTo = (cells: number) => (cell: Cell) => cellsASide(cell.setup) <= cells;

/** The chosen cells of a table, each with its name and its judgement. */
export async function compute(id: string, chosen: (cell: Cell) => boolean = () => true) {
  const [table] = findTables(id);
  const cells = table.cells.filter(chosen);
  const engine = await Engine.create({ threads: 1 });
  for (const job of notebook.plan(cells, extent)) notebook.record(job.setup, await runJob(engine, job));
  engine.dispose();
  return cells.map((cell) => ({ ...cell, name: cellName(table, cell), ...notebook.judge(cell, extent)! }));
}

type Computed = Awaited<ReturnType<typeof compute>>;

/** The cells with another verdict than these, in words. */
export const otherThan = (computed: Computed, ...verdicts: string[]) =>
  computed
    .filter(({ verdict }) => !verdicts.includes(verdict))
    .map(({ name, printed, ours, verdict }) => `${name}: printed ${printed.text}, ours ${ours.value}, ${verdict}`);
