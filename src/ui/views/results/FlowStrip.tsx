// The effective conductivity, as a bracket between Wiener's bounds, and the flow through the two sides.
import type { ReactNode } from 'react';
import type { Bracket } from '../../../core/analysis/flow.ts';
import { clamp } from '../../../core/shared/range.ts';
import { explainBracket, hasBothDirections, hasFlow } from '../../../experiment/setup/flow.ts';
import { useFindings } from '../../compute/findings.ts';
import { Help } from '../../shared/controls/Popup.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { numberText } from '../../shared/format.ts';
import { edit, useSetup } from '../../state/experiment.ts';
import './flow.css';

const HELP = [
  'A uniform medium of conductivity $k$ would pass the same flow. The elements give a $k$ that is never too low, and ' +
    'two-point fluxes between cell centres, or with a turned tensor a stream function, give one that is never too high.',
  'The axis is logarithmic, and runs between Wiener’s bounds: the harmonic mean of $\\alpha$, which layers across the flow ' +
    'reach, and the arithmetic mean, which layers along it reach. The diamond marks the geometric mean.',
];

const DIGITS = 4;
/** Means that agree to this share are those of a uniform medium. */
const UNIFORM = 1e-9;

function BracketAxis({ bracket: { conductivity, lowerBound, means } }: { bracket: Bracket }) {
  const { harmonic, geometric, arithmetic } = means;
  const span = Math.log(arithmetic / harmonic);
  const percent = (k: number) => (span > UNIFORM ? 100 * clamp(Math.log(k / harmonic) / span, 0, 1) : 50);
  const description =
    `k lies between ${numberText(lowerBound)} and ${numberText(conductivity)}, ` +
    `on an axis from ${numberText(harmonic)} to ${numberText(arithmetic)}`;
  return (
    <div className="flow-axis">
      <div className="flow-rail" role="img" aria-label={description}>
        <span
          className="flow-bracket"
          style={{ left: `${percent(lowerBound)}%`, right: `${100 - percent(conductivity)}%` }}
        />
        <span
          className="flow-mean"
          style={{ left: `${percent(geometric)}%` }}
          title={`Geometric mean ${numberText(geometric)}`}
        />
      </div>
      <div className="flow-ends">
        <span>
          Harmonic mean <Quantity value={harmonic} />
        </span>
        <span>
          Arithmetic mean <Quantity value={arithmetic} />
        </span>
      </div>
    </div>
  );
}

function Figures({ label, bracket, children }: { label: string; bracket: Bracket; children: ReactNode }) {
  const { conductivity, lowerBound } = bracket;
  const isClosed = numberText(lowerBound, DIGITS) === numberText(conductivity, DIGITS);
  return (
    <div className="flow-figures">
      <div>
        {label} <span className="maths">k</span>{' '}
        <output aria-live="off" aria-label={label}>
          {!isClosed && (
            <>
              <Quantity value={lowerBound} digits={DIGITS} /> to{' '}
            </>
          )}
          <Quantity value={conductivity} digits={DIGITS} />
        </output>{' '}
        <Help about={`the ${label.toLowerCase()}`} text={HELP} />
      </div>
      <div className="flow-sides">{children}</div>
    </div>
  );
}

export function FlowStrip() {
  const { state, found } = useFindings();
  const isWanted = useSetup(hasFlow);
  const both = useSetup(hasBothDirections);
  if (state === 'none' || !isWanted) return null;
  const flow = found?.flow;
  const lack = state === 'done' && found?.notes.join(' ');
  return (
    <section className="pane flow" aria-label="Flow" aria-busy={state === 'running'} data-both={both}>
      {flow ? (
        <>
          <Figures label="Effective conductivity" bracket={flow}>
            Inflow <Quantity value={flow.in} digits={DIGITS} />, outflow <Quantity value={flow.out} digits={DIGITS} />
            <button className="link" aria-pressed={both} onClick={() => edit({ bothDirections: !both })}>
              {both ? 'One direction' : 'Both directions'}
            </button>
          </Figures>
          <BracketAxis bracket={flow} />
          <p>{lack || (explainBracket(flow) ?? 'The medium’s true k lies in this bracket, whatever the mesh.')}</p>
          {both && flow.vertical && (
            <>
              <Figures label="Vertical conductivity" bracket={flow.vertical}>
                With the same drop from bottom to top
              </Figures>
              <BracketAxis bracket={flow.vertical} />
            </>
          )}
        </>
      ) : (
        <p>{lack || 'Finding the effective conductivity…'}</p>
      )}
    </section>
  );
}
