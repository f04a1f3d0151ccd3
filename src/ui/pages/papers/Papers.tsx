import './papers.css';
import type { PaperTable } from '../../../papers/cells/table.ts';
import { paperOf, papers, tables, titleOf } from '../../../papers/registry.ts';
import { Select } from '../../shared/controls/Menu.tsx';
import { entryOrFirst } from '../../shared/registry.ts';
import { setView, useView } from '../../state/experiment.ts';
import { Comparison } from './Comparison.tsx';
import { Histories } from './Histories.tsx';
import { Notes } from './Notes.tsx';
import { Prose } from './Prose.tsx';
import { useReproduction } from './reproduction.ts';
import { Toolbar } from './Toolbar.tsx';

const TITLES = Object.fromEntries(tables.map((table) => [table.id, titleOf(table)]));

function Contents({ shown }: { shown: PaperTable }) {
  return (
    <nav className="contents" aria-label="Published tables">
      {papers.map((paper) => (
        <section key={paper.id}>
          <h2>{paper.authors}</h2>
          <p>{paper.title}</p>
          <ul>
            {paper.tables.map((table) => (
              <li key={table.id}>
                <button
                  className="button toggle"
                  aria-label={titleOf(table)}
                  aria-pressed={table === shown}
                  title={table.caption}
                  onClick={() => setView({ table: table.id })}
                >
                  {table.label}
                </button>
              </li>
            ))}
          </ul>
        </section>
      ))}
      <Select label="Table" value={shown.id} choices={TITLES} onChange={(table) => setView({ table })} />
    </nav>
  );
}

function Sheet({ table }: { table: PaperTable }) {
  const { progress, judgements } = useReproduction(table);
  const { authors, title, source } = paperOf(table);
  return (
    <article className="sheet">
      <header>
        <h2>{title}</h2>
        <p>
          {authors}. {source}.
        </p>
      </header>
      <Toolbar table={table} progress={progress} judgements={judgements} />
      <p className="sheet-caption" id="table-caption">
        <strong>{table.label}.</strong> <Prose text={table.caption} />
      </p>
      {table.figure && <Histories table={table} running={progress.running} />}
      <Comparison table={table} judgements={judgements} />
      <Notes table={table} judgements={judgements} />
    </article>
  );
}

export function Papers() {
  const table = entryOrFirst(tables, useView('table'));
  return (
    <div className="papers">
      <Contents shown={table} />
      <Sheet key={table.id} table={table} />
    </div>
  );
}
