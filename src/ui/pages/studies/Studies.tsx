import { Download } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { experimentKey } from '../../../experiment/setup/keys.ts';
import { parameterNames, type Setup } from '../../../experiment/setup/setup.ts';
import type { Study } from '../../../experiment/setup/study.ts';
import { parameterOf } from '../../../experiment/study/parameters.ts';
import { isRandom, planStudy, type Plan } from '../../../experiment/study/plan.ts';
import { groupsOf, knows, wentOn, type Group, type ProblemAmount } from '../../../experiment/study/summary.ts';
import { writeCsv } from '../../../formats/write/csv.ts';
import { studyRuns } from '../../../formats/write/study-tables.ts';
import { saveFile } from '../../features/export/save-file.tsx';
import { Sidebar } from '../../features/sidebar/Sidebar.tsx';
import { Select } from '../../shared/controls/Menu.tsx';
import { Help } from '../../shared/controls/Popup.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText, numberText } from '../../shared/format.ts';
import { currentSetup, edit, setView, useSetup, useView } from '../../state/experiment.ts';
import { SeedChart, SweepChart } from './Charts.tsx';
import { Controls } from './Controls.tsx';
import { isOfProblem, useCurves, type Measure } from './curves.ts';
import { Figures } from './Figures.tsx';
import { useProgress, type Progress } from './progress.ts';
import './studies.css';

/** What can be plotted. A choice that would add nothing is left out. */
function measuresOf(groups: Group[]): Partial<Record<Measure, string>> {
  const has = (amount: ProblemAmount) => groups.some((group) => knows(group, amount));
  return {
    iterations: 'Iterations',
    ...(groups.some(wentOn) && { residualIterations: 'By residual' }),
    condition: 'κ',
    seconds: 'Time',
    ...(has('in') && { conductivity: 'Conductivity', flow: 'Flow' }),
    ...(has('sources') && { balance: 'Inflow' }),
    ...(has('maximumError') && { error: 'Error' }),
  };
}

const HELP = [
  'Over several seeds the line is the median, the darker band holds the middle half, and the paler one all. An open mark includes runs that did not converge.',
  'Click a point, a tick under the histogram or a figure in the table to look into it. Runs share the cores, so times are rough.',
  '“By residual” counts the steps until the residual alone is small, if a run had to go on for its error. With flow from left to right, $k$ is the effective conductivity; the true value lies between it and its lower bound.',
];

function beginStudy() {
  const setup = currentSetup();
  if (setup.study) return;
  const names = [...(setup.exact === undefined ? [] : ['cells']), ...parameterNames(setup), 'variance'];
  const parameter = names.find((name) => !parameterOf(setup, name).refusal?.(setup)) ?? 'contrast';
  edit({ study: { parameter, values: parameterOf(setup, parameter).usual, seeds: isRandom(setup) ? 5 : 1 } });
}

/** The Setup as it was when anything but its view last changed. */
function useExperimentOnly(): Setup {
  const setup = useSetup((whole) => whole);
  const [held, setHeld] = useState(setup);
  const same = useMemo(() => experimentKey(held) === experimentKey(setup), [held, setup]);
  if (!same) setHeld(setup);
  return same ? held : setup;
}

function Status({ plan, progress: { outcomes, done, running, setRunning } }: { plan: Plan; progress: Progress }) {
  const total = outcomes.length;
  const save = () => void saveFile('study.csv', () => writeCsv(studyRuns(plan, outcomes)));
  return (
    <div className="row push">
      {done < total && <progress aria-label="Runs done" value={done} max={total} />}
      <span className="muted study-count">
        {done < total && `${countText(done)} of `}
        {countText(total)} {total === 1 ? 'run' : 'runs'}
      </span>
      {done < total && (
        <button className="button primary" onClick={() => setRunning(!running)}>
          {running ? 'Stop' : done > 0 ? 'Continue' : 'Run'}
        </button>
      )}
      <button className="button" aria-label="Save as CSV" disabled={done === 0} onClick={save}>
        <Download /> CSV
      </button>
    </div>
  );
}

function Results({ setup, study }: { setup: Setup; study: Study }) {
  const plan = useMemo(() => planStudy(setup, study), [setup, study]);
  const progress = useProgress(plan);
  const groups = useMemo(() => groupsOf(plan, progress.outcomes), [plan, progress.outcomes]);
  const measures = measuresOf(groups.flat());
  const wanted = useView('measure');
  const measure = wanted in measures ? wanted : 'iterations';
  const curves = useCurves(plan, groups, measure);
  const conductivity = useCurves(plan, groups, 'conductivity');
  const errors = useCurves(plan, groups, 'error');
  const rows = isOfProblem(measure) ? curves : [...curves, ...conductivity, ...errors];
  const chosen = Math.min(useView('studyPoint') ?? Infinity, plan.values.length - 1);
  return (
    <>
      <div className="study-charts" aria-busy={progress.running}>
        <section className="pane" aria-label="Sweep">
          <div className="pane-head">
            <Segmented
              label="Plotted"
              value={measure}
              choices={measures as Record<Measure, string>}
              onChange={(to) => setView({ measure: to })}
            />
            <Help about="the sweep" text={HELP} />
            <Status plan={plan} progress={progress} />
          </div>
          <div className="pane-body">
            <SweepChart plan={plan} curves={curves} measure={measure} />
            {progress.done === 0 && !progress.running && (
              <p className="placeholder">This study may take a while. Press Run to begin.</p>
            )}
          </div>
        </section>
        {plan.seeds.length > 1 && (
          <section className="pane" aria-label="Histogram">
            <div className="pane-head">
              <h2>{plan.seeds.length} seeds at</h2>
              <Select
                label="Value of the histogram"
                value={String(chosen)}
                choices={Object.fromEntries(plan.values.map((value, k) => [k, numberText(value, 4)]))}
                onChange={(index) => setView({ studyPoint: Number(index) })}
              />
            </div>
            <div className="pane-body">
              <SeedChart plan={plan} curves={curves} at={chosen} measure={measure} />
            </div>
          </section>
        )}
      </div>
      <Figures plan={plan} groups={groups} curves={rows} />
    </>
  );
}

export function Studies() {
  const setup = useExperimentOnly();
  const { study } = setup;
  useEffect(beginStudy, []);
  const refusal = study && parameterOf(setup, study.parameter).refusal?.(setup);
  return (
    <div className="lab">
      <Sidebar />
      <div className="bench">
        {study && <Controls setup={setup} study={study} />}
        {study && !refusal ? (
          <Results setup={setup} study={study} />
        ) : (
          <div className="pane pane-body study-charts">
            <div className="placeholder">
              {refusal ? (
                `${refusal}. Choose something else to sweep.`
              ) : (
                <button className="button primary" onClick={beginStudy}>
                  Begin a study
                </button>
              )}
            </div>
          </div>
        )}
      </div>
    </div>
  );
}
