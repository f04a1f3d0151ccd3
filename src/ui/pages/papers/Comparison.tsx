import { showAmount, typeset } from '../../../papers/cells/notation.ts';
import { summarise } from '../../../papers/cells/sampling.ts';
import type { Amount, Cell, Heading, PaperTable } from '../../../papers/cells/table.ts';
import { verdicts, type Judgement } from '../../../papers/judge.ts';
import { cellName, experimentOf, type Judgements } from '../../../papers/report.ts';
import { Tip } from '../../shared/controls/IconButton.tsx';
import { openSetup } from '../../state/address.ts';
import { Mark } from './Mark.tsx';
import { Prose } from './Prose.tsx';
import { notebook, useChoice } from './reproduction.ts';

function Explanation({ cell, found }: { cell: Cell; found?: Judgement }) {
  const ends = found ? [Math.min(...found.draws), Math.max(...found.draws)] : [];
  const range = new Set(ends.map((value) => typeset(showAmount({ value }, cell))));
  return (
    <span className="explanation">
      <strong>{found ? verdicts[found.verdict].label : 'not computed'}</strong>
      {found?.reason && <span>{found.reason}</span>}
      {found && found.draws.length > 1 && (
        <span>
          {found.draws.length} realisations gave {[...range].join(' to ')}.
        </span>
      )}
      <span>
        {cell.tolerance
          ? `The rule: ${cell.tolerance.text}${cell.sampling ? ', widened by the sampling spread' : ''}.`
          : 'A printed time is history, not a target.'}
      </span>
      <span>Click to open it in the lab.</span>
    </span>
  );
}

/** A random cell's value before it has enough realisations for a verdict. */
function soFar(cell: Cell): Amount | undefined {
  const readings = notebook.readingsOf(cell);
  return cell.sampling && readings.length > 0 ? summarise(readings, cell.sampling.statistic) : undefined;
}

function Entry({ table, cell, found }: { table: PaperTable; cell: Cell; found?: Judgement }) {
  const printed = typeset(cell.printed.text);
  const { full } = useChoice(table);
  const amount = found?.ours ?? (cell.quick || full ? soFar(cell) : undefined);
  const ours = amount && typeset(showAmount(amount, cell));
  const verdict = found && verdicts[found.verdict];
  return (
    <Tip text={<Explanation cell={cell} found={found} />}>
      <button
        className="entry"
        data-verdict={found?.verdict ?? 'pending'}
        aria-label={`${cellName(table, cell)}: printed ${printed}, ${verdict ? `ours ${ours}, ${verdict.label}` : 'not computed'}`}
        onClick={() => openSetup(experimentOf(table, cell))}
      >
        <span className="printed">
          <Prose text={printed} />
        </span>
        <span className="ours">
          <Prose text={ours ?? '·'} />
        </span>
        {found && <Mark verdict={found.verdict} />}
      </button>
    </Tip>
  );
}

const startsGroup = (columns: Heading[], k: number) => k === 0 || columns[k].group !== columns[k - 1].group;

function Groups({ stubs, columns }: PaperTable) {
  const starts = [...columns.keys()].filter((k) => startsGroup(columns, k));
  return (
    <tr className="groups">
      <td className="stub" />
      <td colSpan={stubs.length} />
      {starts.map((start, k) => {
        const { group } = columns[start];
        const span = (starts[k + 1] ?? columns.length) - start;
        return group ? (
          <th key={start} scope="colgroup" colSpan={span}>
            <span>{group}</span>
          </th>
        ) : (
          <td key={start} colSpan={span} />
        );
      })}
    </tr>
  );
}

export function Comparison({ table, judgements }: { table: PaperTable; judgements: Judgements }) {
  const { stubs, rows, columns, cells } = table;
  const gap = (k: number) => (startsGroup(columns, k) ? 'group-start' : undefined);
  return (
    <div className="comparison" data-wide={columns.length > 12}>
      <table aria-labelledby="table-caption">
        <thead>
          {columns.some(({ group }) => group) && <Groups {...table} />}
          <tr>
            {stubs.map((stub, k) => (
              <th key={stub} scope="col" className={k === 0 ? 'stub' : undefined}>
                {stub}
              </th>
            ))}
            <td />
            {columns.map(({ head }, k) => (
              <th key={k} scope="col" className={`head ${gap(k) ?? ''}`}>
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((heads, row) => (
            <tr key={row}>
              {heads.map((head, k) => (
                <th key={k} scope="row" className={k === 0 ? 'stub' : undefined}>
                  <Prose text={head} />
                </th>
              ))}
              <td className="whose" aria-hidden>
                <span>printed</span>
                <span>ours</span>
              </td>
              {columns.map((_, column) => {
                const k = cells.findIndex((cell) => cell.row === row && cell.column === column);
                return (
                  <td key={column} className={gap(column)}>
                    {k >= 0 && <Entry table={table} cell={cells[k]} found={judgements[k]} />}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
