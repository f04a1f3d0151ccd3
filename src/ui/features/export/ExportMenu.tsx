import { proxy } from 'comlink';
import { useState } from 'react';
import { methodOf } from '../../../core/catalogue.ts';
import type { FieldName } from '../../../formats/bundle/single-files.ts';
import { writeCsv } from '../../../formats/write/csv.ts';
import { writeLatex } from '../../../formats/write/latex.ts';
import { historyTable, resultsForCsv, resultsForPrint } from '../../../formats/write/result-tables.ts';
import { studyRuns, studySummary } from '../../../formats/write/study-tables.ts';
import type { Table } from '../../../formats/write/table.ts';
import { useFindings } from '../../compute/findings.ts';
import { useResults } from '../../compute/results.ts';
import { nameOf } from '../../compute/runs.ts';
import { useSpectra } from '../../compute/spectra.ts';
import { Select } from '../../shared/controls/Menu.tsx';
import { currentSetup, setView, useSetup, useView } from '../../state/experiment.ts';
import { useChosenMethod, useMethodNames } from '../../state/methods.ts';
import { fileName } from './file-name.ts';
import { pictureOf } from './pictures.ts';
import { saveFile, saveSetup, type Maker } from './save-file.tsx';
import { shownViews } from './views.ts';
import './export.css';

const FORMATS = {
  png: 'PNG',
  svg: 'SVG',
  csv: 'CSV',
  tex: 'LaTeX',
  npy: 'NumPy',
  vtk: 'VTK',
  json: 'JSON',
  zip: 'ZIP',
};
type Format = keyof typeof FORMATS;

interface RowProps<Offered extends Format> {
  label: string;
  detail?: string;
  /** Why it cannot be exported now. */
  refusal?: string | false;
  formats: Offered[];
  save: (format: Offered) => Promise<void>;
}

function Row<Offered extends Format>({ label, detail, refusal, formats, save }: RowProps<Offered>) {
  return (
    <div className="row export-row">
      <span>
        <span className="clip">{label}</span>
        {(refusal || detail) && <small>{refusal || detail}</small>}
      </span>
      {formats.map((format) => (
        <button
          key={format}
          className="button"
          aria-label={`${label} as ${FORMATS[format]}`}
          disabled={!!refusal}
          onClick={() => void save(format)}
        >
          {FORMATS[format]}
        </button>
      ))}
    </div>
  );
}

function Pictures() {
  const [views] = useState(shownViews);
  return (
    <>
      {views.length > 0 && <h3>Views on screen</h3>}
      {views.map((view, index) => (
        <Row
          key={index}
          label={view.label}
          formats={view.plot ? ['svg', 'png'] : ['png']}
          save={(format) => saveFile(fileName([view.label], format), () => pictureOf(view, format))}
        />
      ))}
    </>
  );
}

const saveTable = (stem: string, table: (format: 'csv' | 'tex') => Table) => (format: 'csv' | 'tex') =>
  saveFile(`${stem}.${format}`, () => (format === 'csv' ? writeCsv : writeLatex)(table(format)));

function StudyTables() {
  const study = useResults((store) => store.study);
  const done = study?.outcomes.filter(Boolean).length ?? 0;
  const total = study?.outcomes.length ?? 0;
  const table = (format: 'csv' | 'tex') => (format === 'csv' ? studyRuns : studySummary)(study!.plan, study!.outcomes);
  return (
    <>
      <h3>Tables</h3>
      <Row
        label="Results"
        detail={done < total ? `The study so far: ${done} of ${total} runs` : 'The study'}
        refusal={done === 0 && 'No run of the study has ended'}
        formats={['tex', 'csv']}
        save={saveTable('study', table)}
      />
    </>
  );
}

function LabTables() {
  const runs = useResults((store) => store.runs);
  const names = useMethodNames();
  const spectra = useSpectra();
  const { state: findingsState, found } = useFindings();
  // Names and κ as the page shows them.
  const results = runs.flatMap(({ state, result }, index) => {
    if (state !== 'done' || !result) return [];
    const name = nameOf(runs[index], names[index]);
    const notes = [...result.notes, ...(found?.notes ?? [])];
    return { ...result, name, notes, condition: spectra[index].spectrum?.condition ?? result.condition };
  });
  const isSolving = findingsState === 'running' || runs.some(({ state }) => state === 'running');
  const refusal = isSolving ? 'Still solving' : results.length === 0 && 'No method has finished';
  return (
    <>
      <h3>Tables</h3>
      <Row
        label="Results"
        refusal={refusal}
        formats={['tex', 'csv']}
        save={saveTable('results', (format) =>
          (format === 'csv' ? resultsForCsv : resultsForPrint)({ ...found, runs: results }),
        )}
      />
      <Row
        label="Residual histories"
        refusal={refusal}
        formats={['csv']}
        save={saveTable('histories', () => historyTable(results))}
      />
    </>
  );
}

const Tables = () => (useView('page') === 'studies' ? <StudyTables /> : <LabTables />);

function Fields() {
  const names = useMethodNames();
  const method = useChosenMethod();
  const run = useResults(({ runs }) => runs[method]);
  const isOnPieces = useSetup(({ solvers }) => methodOf(solvers[method]).requires?.includes('pieces'));
  const failed = run?.state === 'failed' && 'This method did not run';
  const saveField = (field: FieldName) => (format: 'npy' | 'vtk') =>
    saveFile(fileName([field, field === 'medium' ? '' : names[method]], format), ({ inWorker }) =>
      inWorker((remote) => remote.fieldFile(currentSetup(), method, field, format)),
    );
  const matrices: Maker = ({ inWorker }) => inWorker((remote) => remote.zipMatrices(currentSetup(), method));
  return (
    <>
      <div className="row export-row">
        <h3>Fields and matrices</h3>
        <Select
          label="Method"
          value={String(method)}
          choices={Object.fromEntries(names.entries())}
          onChange={(index) => setView({ method: Number(index) })}
        />
      </div>
      <Row label="Medium" formats={['npy', 'vtk']} save={saveField('medium')} />
      <Row label="Solution" refusal={failed} formats={['npy', 'vtk']} save={saveField('solution')} />
      <Row
        label="Basis function"
        refusal={failed || (run?.state === 'done' && run.result?.largestEnergy === null && 'This method has none')}
        formats={['npy', 'vtk']}
        save={saveField('basis-function')}
      />
      <Row
        label="Matrix Market"
        detail={isOnPieces ? 'Matrix and load' : 'Matrix, load, coarse basis, subdomains'}
        refusal={failed}
        formats={['zip']}
        save={() => saveFile(fileName(['matrices', names[method]], 'zip'), matrices)}
      />
    </>
  );
}

function Experiment() {
  const names = useMethodNames();
  const refused = useResults(({ runs }) => runs.findIndex((run) => run.refused));
  const bundle: Maker = ({ inWorker, report }) => {
    const onStage = proxy((solver: number, stage: string) => report(`${names[solver]}: ${stage}`));
    return inWorker((remote) => remote.zipBundle(currentSetup(), onStage));
  };
  return (
    <>
      <h3>Experiment</h3>
      <Row label="Setup" formats={['json']} save={() => saveSetup(currentSetup())} />
      <Row
        label="PETSc bundle"
        detail="All data, and a script for mpirun"
        refusal={refused >= 0 && `${names[refused]} cannot run`}
        formats={['zip']}
        save={() => saveFile(fileName([currentSetup().title, 'bundle'], 'zip'), bundle)}
      />
    </>
  );
}

export const ExportMenu = () => (
  <>
    <Pictures />
    <Tables />
    <Fields />
    <Experiment />
  </>
);
