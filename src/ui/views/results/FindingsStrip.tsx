// The flow through each side, and the error against an exact solution.
import { SIDES } from '../../../core/fem/conditions.ts';
import { hasBalance } from '../../../experiment/setup/flow.ts';
import { useFindings } from '../../compute/findings.ts';
import { Help } from '../../shared/controls/Popup.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { openSetup } from '../../state/address.ts';
import { currentSetup, useSetup, useShows } from '../../state/experiment.ts';
import './flow.css';

const BALANCE_HELP =
  'What flows in through each side, which is negative where the flow leaves, and what $f$ and the wells add. ' +
  'They add up to zero. They come from an accurate solution, and not from any method.';
const ERROR_HELP =
  'How far the exact solution of the finite element equations is from the $u$ that you gave: at the worst node, and in the ' +
  '$L^2$ norm. If no side fixes $u$, both have their means taken off. On a smooth problem both fall as $h^2$.';

const DIGITS = 4;

const Figure = ({ name, value, digits }: { name: string; value: number; digits?: number }) => (
  <span>
    <span className="muted">{name}</span>{' '}
    <output aria-live="off" aria-label={name}>
      <Quantity value={value} digits={digits} />
    </output>
  </span>
);

function studyOrder() {
  const setup = currentSetup();
  const view = { ...setup.view, page: 'studies', measure: 'error' } as const;
  openSetup({ ...setup, study: { parameter: 'cells', values: [16, 32, 64, 128] }, view });
}

export function FindingsStrip() {
  const { state, found } = useFindings();
  const isBalanced = useSetup(hasBalance);
  const hasExact = useSetup(({ exact }) => exact !== undefined);
  const hasMenus = useShows()('menus');
  if (state === 'none') return null;
  const balance = isBalanced && found?.balance;
  const error = hasExact && found?.discretisationError;
  return (
    <section className="pane findings" aria-label="Findings" aria-busy={state === 'running'}>
      {balance && (
        <div>
          <span>
            Inflow <Help about="the inflow" text={BALANCE_HELP} />
          </span>
          {[...SIDES, 'sources' as const].map((key) => (
            <Figure key={key} name={key} value={balance[key]} digits={DIGITS} />
          ))}
        </div>
      )}
      {error && (
        <div>
          <span>
            Discretisation error <Help about="the discretisation error" text={ERROR_HELP} />
          </span>
          <Figure name="largest" value={error.maximum} />
          <Figure name="L²" value={error.l2} />
          {hasMenus && (
            <button className="link" onClick={studyOrder}>
              Find its order
            </button>
          )}
        </div>
      )}
      {state === 'done'
        ? found?.notes.map((note) => <p key={note}>{note}</p>)
        : !balance && !error && <p>Solving accurately…</p>}
    </section>
  );
}
