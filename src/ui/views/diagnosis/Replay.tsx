import { useInspection } from '../../compute/inspections.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { useSetup } from '../../state/experiment.ts';
import { useChosenMethod } from '../../state/methods.ts';
import { useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { Absent, errorScale, Plate, solutionScale } from './Plate.tsx';
import { ownReplayOf, StepBar, useFrameOf, useReplayed } from './ReplayBar.tsx';
import { TornReplay } from './TornReplay.tsx';
import { TurnReplay } from './TurnReplay.tsx';

function PlainReplay() {
  const { method, step, stale } = useReplayed();
  const { value: frame, grid, pending, error } = useFrameOf(method, 'replay', { step });
  const picture = useMediumUnder(grid, stale);
  if (!frame || !picture) return <Absent>{error ?? 'Solving…'}</Absent>;
  const iterate = (
    <>
      u<sub>{frame.step}</sub>
    </>
  );
  return (
    <div className="explain" aria-busy={pending}>
      <div className={`plates ${stale ? 'stale' : ''}`}>
        <Plate
          field={frame.field}
          picture={picture}
          scale={solutionScale(frame)}
          symbol={iterate}
          description={`The iterate at step ${frame.step}`}
          caption="Iterate"
        />
        <Plate
          field={frame.error}
          picture={picture}
          scale={errorScale(frame)}
          symbol={<>u − {iterate}</>}
          description={`The error at step ${frame.step}`}
          caption={
            <>
              Error, <Quantity value={frame.energyError} digits={2} /> in the relative energy norm
            </>
          }
        />
      </div>
      <StepBar waiting={pending} />
    </div>
  );
}

const OWN_REPLAYS = { Torn: TornReplay, Solves: TurnReplay };

export function ReplayView() {
  const method = useChosenMethod();
  const own = useSetup(({ solvers, view }) => (view.plainReplay ? undefined : ownReplayOf(solvers[method])));
  const Shown = own ? OWN_REPLAYS[own] : PlainReplay;
  return <Shown />;
}

export function CoarseSolutionView() {
  const { value: found, grid, pending, error } = useInspection(useChosenMethod(), 'coarseSolution', {});
  const picture = useMediumUnder(grid, pending);
  if (!found || !picture) {
    return (
      <Absent>
        {error ??
          (found === null && !pending
            ? 'This method has no coarse solve that gives a solution of its own.'
            : 'Solving…')}
      </Absent>
    );
  }
  const shared = { picture, scale: solutionScale(found), symbol: 'u' };
  return (
    <div className="explain" aria-busy={pending}>
      <div className={`plates ${pending ? 'stale' : ''}`}>
        <Plate {...shared} field={found.field} description="The coarse solution" caption="Coarse solution alone" />
        <Plate {...shared} field={found.fine} description="The fine solution" caption="Fine solution" />
      </div>
      <div className="row explain-bar">
        <MethodChoice />
        <output className="push">
          Relative error in the energy norm:{' '}
          <strong>
            <Quantity value={found.energyError} />
          </strong>
        </output>
      </div>
    </div>
  );
}
