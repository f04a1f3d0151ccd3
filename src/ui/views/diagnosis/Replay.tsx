import { Pause, Play } from 'lucide-react';
import { Slider } from 'radix-ui';
import { useEffect, useState } from 'react';
import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import type { Approximation } from '../../../experiment/inspections/replay.ts';
import { useInspection } from '../../compute/inspections.ts';
import { useResults } from '../../compute/results.ts';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText } from '../../shared/format.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenMethod } from '../../state/methods.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { seek, setPlaying } from '../convergence/playback.ts';
import { Absent, Plate, signedScale } from './Plate.tsx';

/** A solve is played in at most this many frames. For reduced motion they are a few slides. */
const PACES = { usual: { frames: 150, pauseMs: 70 }, reduced: { frames: 10, pauseMs: 1200 } };

/** The scale of the solution, so that approximations are seen to approach it. */
const solutionScale = ({ range: { min, max } }: Approximation): ColourScale => ({
  map: 'value',
  min: Math.min(0, min),
  max: max > min ? Math.max(0, max) : min + 1,
});

function errorScale({ error }: Approximation): ColourScale {
  const { min, max } = rangeOf(error.values);
  return signedScale(Math.max(max, -min));
}

/** Asks for one iterate at a time, and then for the newest that was wanted meanwhile. */
function useIterate(method: number, wanted: number) {
  const [asked, setAsked] = useState(wanted);
  const answer = useInspection(method, 'replay', { step: asked });
  if (!answer.pending && asked !== wanted) setAsked(wanted);
  return { ...answer, pending: answer.pending || asked !== wanted };
}

function usePlayback(step: number, last: number, waiting: boolean) {
  const playing = useWorkspace((workspace) => workspace.playing);
  useEffect(() => () => setPlaying(false), []);
  useEffect(() => {
    if (!playing || waiting) return undefined;
    const { frames, pauseMs } = PACES[matchMedia('(prefers-reduced-motion: reduce)').matches ? 'reduced' : 'usual'];
    const next = Math.min(last, step + Math.ceil(last / frames));
    const timer = setTimeout(() => (next === last ? seek(last) : setView({ step: next })), pauseMs);
    return () => clearTimeout(timer);
  }, [playing, waiting, step, last]);
  const toggle = () => {
    if (!playing && step === last) setView({ step: 0 });
    setPlaying(!playing);
  };
  return { playing, toggle };
}

export function ReplayView() {
  const method = useChosenMethod();
  const run = useResults(({ runs }) => runs.at(method));
  const last = run?.result?.iterations ?? 0;
  const step = Math.min(useView('step'), last);
  const { value: frame, grid, pending, error } = useIterate(method, step);
  const { playing, toggle } = usePlayback(step, last, pending);
  const stale = run?.state !== 'done';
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
      <div className="row explain-bar">
        <MethodChoice />
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          disabled={!last}
          onClick={toggle}
        />
        <Slider.Root
          className="slider"
          max={last || 1}
          disabled={!last}
          value={[step]}
          onValueChange={([k]) => seek(k)}
        >
          <Slider.Track className="slider-track">
            <Slider.Range className="slider-range" />
          </Slider.Track>
          <Slider.Thumb className="slider-thumb" aria-label="Iteration" />
        </Slider.Root>
        <span className="replay-count">
          {countText(step)} <span className="muted">of {countText(last)}</span>
        </span>
      </div>
    </div>
  );
}

export function CoarseSolutionView() {
  const { value: found, grid, pending, error } = useInspection(useChosenMethod(), 'coarseSolution', {});
  const picture = useMediumUnder(grid, pending);
  if (!found || !picture) {
    return <Absent>{error ?? (found === null && !pending ? 'This method has no coarse solve.' : 'Solving…')}</Absent>;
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
