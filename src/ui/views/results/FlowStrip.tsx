// The effective conductivity, as a bracket between Wiener's bounds, and the flow through the two sides.
import { clamp } from '../../../core/shared/range.ts';
import { explainBracket, FLOW_UNKNOWN } from '../../../experiment/setup/flow.ts';
import type { Flow } from '../../../experiment/solving/results.ts';
import { useFlow } from '../../compute/flow.ts';
import { Help } from '../../shared/controls/Popup.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { numberText } from '../../shared/format.ts';
import './flow.css';

const HELP = [
  'A uniform medium of conductivity $k$ would pass the same flow. The elements give a $k$ that is never too low, and ' +
    'two-point fluxes between cell centres give one that is never too high.',
  'The axis is logarithmic, and runs between Wiener’s bounds: the harmonic mean of $\\alpha$, which layers across the flow ' +
    'reach, and the arithmetic mean, which layers along it reach. The diamond marks the geometric mean.',
];

const DIGITS = 4;
/** Means that agree to this share are those of a uniform medium. */
const UNIFORM = 1e-9;

function Bracket({ flow: { conductivity, lowerBound, means } }: { flow: Flow }) {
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

function Figures({ flow }: { flow: Flow }) {
  const { conductivity, lowerBound } = flow;
  const isClosed = numberText(lowerBound, DIGITS) === numberText(conductivity, DIGITS);
  return (
    <div className="flow-figures">
      <div>
        Effective conductivity <span className="maths">k</span>{' '}
        <output aria-live="off" aria-label="Effective conductivity">
          {!isClosed && (
            <>
              <Quantity value={lowerBound} digits={DIGITS} /> to{' '}
            </>
          )}
          <Quantity value={conductivity} digits={DIGITS} />
        </output>{' '}
        <Help about="the effective conductivity" text={HELP} />
      </div>
      <div className="flow-sides">
        Inflow <Quantity value={flow.in} digits={DIGITS} />, outflow <Quantity value={flow.out} digits={DIGITS} />
      </div>
    </div>
  );
}

export function FlowStrip() {
  const { state, flow } = useFlow();
  if (state === 'none') return null;
  return (
    <section className="pane flow" aria-label="Flow" aria-busy={state === 'running'}>
      {flow ? (
        <>
          <Figures flow={flow} />
          <Bracket flow={flow} />
          <p>{explainBracket(flow) ?? 'The medium’s true k lies in this bracket, whatever the mesh.'}</p>
        </>
      ) : (
        <p>{state === 'unknown' ? FLOW_UNKNOWN : 'Finding the effective conductivity…'}</p>
      )}
    </section>
  );
}
