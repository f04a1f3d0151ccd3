import { ChevronDown } from 'lucide-react';
import { writeCsv } from '../../../formats/write/csv.ts';
import { historyTable } from '../../../formats/write/result-tables.ts';
import type { PaperTable } from '../../../papers/cells/table.ts';
import { latexOf } from '../../../papers/latex.ts';
import { drawsOf } from '../../../papers/notebook.ts';
import { cellByCell, describeQuickPart, type Judgements } from '../../../papers/report.ts';
import { saveFile } from '../../features/export/save-file.tsx';
import { Menu, Select } from '../../shared/controls/Menu.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { choose, notebook, useChoice, type Progress } from './reproduction.ts';

const REALISATIONS = [3, 5, 10, 30, 100];

const curvesOf = ({ cells, columns }: PaperTable) =>
  cells.flatMap((cell) =>
    notebook.readingsOf(cell).flatMap(({ history }) => (history ? [{ name: columns[cell.column].head, history }] : [])),
  );

function Status({ table, progress: { left, total, running, error } }: { table: PaperTable; progress: Progress }) {
  const { stopped } = useChoice(table);
  if (left === 0) return <output className="muted">Computed on this machine, in {total} runs.</output>;
  const isIdle = stopped === true || (error !== undefined && running.size === 0);
  const stage = [...running.values()].find(Boolean)?.stage;
  return (
    <>
      <button className="button" onClick={() => choose(table, { stopped: !isIdle })}>
        {isIdle ? 'Continue' : 'Stop'}
      </button>
      <progress aria-label="Runs done" value={total - left} max={total} />
      <span className="muted clip">
        {total - left} of {total} runs{stopped ? ', stopped' : stage && ` · ${stage}`}
      </span>
      {error && (
        <span className="danger" role="alert">
          A run failed: {error}
        </span>
      )}
    </>
  );
}

interface Props {
  table: PaperTable;
  progress: Progress;
  judgements: Judgements;
}

export function Toolbar({ table, progress, judgements }: Props) {
  const choice = useChoice(table);
  const random = table.cells.find(({ sampling, measure }) => sampling && measure !== 'contrast');
  const exports = () => [
    {
      label: 'CSV',
      detail: 'One line for each cell',
      onSelect: () => void saveFile(`${table.id}.csv`, () => writeCsv(cellByCell(table, judgements))),
    },
    {
      label: 'LaTeX',
      detail: 'Printed and ours, side by side',
      onSelect: () => void saveFile(`${table.id}.tex`, () => latexOf(table, judgements)),
    },
    ...(table.figure
      ? [
          {
            label: 'Residuals',
            detail: 'The curves, as CSV',
            onSelect: () => void saveFile(`${table.id}-residuals.csv`, () => writeCsv(historyTable(curvesOf(table)))),
          },
        ]
      : []),
  ];
  return (
    <div className="sheet-tools">
      {describeQuickPart(table) && (
        <Segmented
          label="How much to compute"
          value={choice.full ? 'full' : 'quick'}
          choices={{ quick: 'Quick part', full: 'Whole table' }}
          onChange={(extent) => choose(table, { full: extent === 'full', realisations: undefined })}
        />
      )}
      {random && (
        <Select
          label="Realisations"
          value={String(drawsOf(random, choice))}
          choices={Object.fromEntries(REALISATIONS.map((count) => [count, `${count} realisations`]))}
          onChange={(count) => choose(table, { realisations: Number(count) })}
        />
      )}
      <div className="row sheet-status">
        <Status table={table} progress={progress} />
      </div>
      <Menu
        items={exports}
        trigger={
          <button className="button">
            Save table <ChevronDown />
          </button>
        }
      />
    </div>
  );
}
