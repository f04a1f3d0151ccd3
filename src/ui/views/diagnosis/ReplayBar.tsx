// What the replays share: their controls, and the pace at which they ask for frames.
import { Pause, Play } from 'lucide-react';
import { Slider } from 'radix-ui';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { InspectionArgs, InspectionName } from '../../../experiment/inspections/registry.ts';
import { isRepeated } from '../../../experiment/setup/methods.ts';
import type { SolverSpec } from '../../../experiment/setup/setup.ts';
import type { View } from '../../../experiment/setup/view.ts';
import { useInspection } from '../../compute/inspections.ts';
import { useResults } from '../../compute/results.ts';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText } from '../../shared/format.ts';
import { setView, useSetup, useView } from '../../state/experiment.ts';
import { useChosenMethod } from '../../state/methods.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { setPlaying } from '../convergence/playback.ts';

/** A solve is played in at most this many frames. For reduced motion they are a few slides. */
const PACES = { usual: { frames: 150, pauseMs: 70 }, reduced: { frames: 10, pauseMs: 1200 } };

/** Asks for one frame at a time, and then for the newest that was wanted meanwhile. */
export function useFrameOf<Name extends InspectionName>(method: number, name: Name, wanted: InspectionArgs<Name>) {
  const [asked, setAsked] = useState(wanted);
  const answer = useInspection(method, name, asked);
  const isBehind = JSON.stringify(asked) !== JSON.stringify(wanted);
  if (!answer.pending && isBehind) setAsked(wanted);
  return { ...answer, pending: answer.pending || isBehind };
}

/** The chosen method's run, and the step of it that is shown. */
export function useReplayed() {
  const method = useChosenMethod();
  const run = useResults(({ runs }) => runs.at(method));
  const last = run?.result?.iterations ?? 0;
  return { method, last, step: Math.min(useView('step'), last), stale: run?.state !== 'done' };
}

interface Props {
  /** What a place on the slider is. */
  label: string;
  position: number;
  last: number;
  viewAt: (position: number) => Partial<View>;
  waiting: boolean;
  /** If it is given, play shows every frame, for this long. */
  pauseMs?: number;
  /** Stands after the slider. */
  children: ReactNode;
}

function usePlayback({ position, last, viewAt, waiting, pauseMs }: Props) {
  const playing = useWorkspace((workspace) => workspace.playing);
  const pace = PACES[matchMedia('(prefers-reduced-motion: reduce)').matches ? 'reduced' : 'usual'];
  const next = Math.min(last, position + (pauseMs ? 1 : Math.ceil(last / pace.frames)));
  const advance = useEffectEvent(() => {
    setPlaying(next < last);
    setView(viewAt(next));
  });
  const pause = Math.max(pace.pauseMs, pauseMs ?? 0);
  useEffect(() => () => setPlaying(false), []);
  useEffect(() => {
    if (!playing || waiting) return undefined;
    const timer = setTimeout(advance, pause);
    return () => clearTimeout(timer);
  }, [playing, waiting, next, pause]);
  const toggle = () => {
    if (!playing && position === last) setView(viewAt(0));
    setPlaying(!playing);
  };
  return { playing, toggle };
}

/** The replay that a method has beside the plain one, if any. */
export const ownReplayOf = (solver: SolverSpec) =>
  solver.kind === 'feti-dp' ? 'Torn' : isRepeated(solver) ? 'Solves' : undefined;

export function ReplayBar(props: Props) {
  const { label, position, last, viewAt, children } = props;
  const { playing, toggle } = usePlayback(props);
  const method = useChosenMethod();
  const own = useSetup(({ solvers }) => ownReplayOf(solvers[method]));
  const isPlain = useView('plainReplay');
  function moveTo([wanted]: number[]) {
    setPlaying(false);
    setView(viewAt(wanted));
  }
  return (
    <div className="row explain-bar">
      <MethodChoice />
      {own && (
        <Segmented
          label="Kind of replay"
          value={isPlain ? 'plain' : 'own'}
          choices={{ own, plain: own === 'Torn' ? 'Averaged' : 'Steps' }}
          onChange={(kind) => setView({ plainReplay: kind === 'plain' || undefined })}
        />
      )}
      <IconButton icon={playing ? Pause : Play} label={playing ? 'Pause' : 'Play'} disabled={!last} onClick={toggle} />
      <Slider.Root className="slider" max={last || 1} disabled={!last} value={[position]} onValueChange={moveTo}>
        <Slider.Track className="slider-track">
          <Slider.Range className="slider-range" />
        </Slider.Track>
        <Slider.Thumb className="slider-thumb" aria-label={label} />
      </Slider.Root>
      <span className="replay-count">{children}</span>
    </div>
  );
}

/** The bar of a replay that goes by whole steps. */
export function StepBar({ waiting, pauseMs }: Pick<Props, 'waiting' | 'pauseMs'>) {
  const { step, last } = useReplayed();
  return (
    <ReplayBar
      label="Iteration"
      position={step}
      viewAt={(next) => ({ step: next, turn: undefined })}
      {...{ last, waiting, pauseMs }}
    >
      {countText(step)} <span className="muted">of {countText(last)}</span>
    </ReplayBar>
  );
}
