// A classical iteration, one subdomain solve at a time.
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { Turn } from '../../../core/methods/method.ts';
import { clamp, rangeOf } from '../../../core/shared/range.ts';
import type { TurnPicture } from '../../../experiment/inspections/turns.ts';
import { strokeWithHalo, trace } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { LineFigure } from '../../render/plots/LineFigure.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText } from '../../shared/format.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenPlace } from '../../state/methods.ts';
import { Key, SIDE_COLOURS } from '../common/AlongEdge.tsx';
import { PlacePicker, sharesOf } from '../common/choosing.tsx';
import { useMediumUnder } from '../common/held.ts';
import { RegionOutline } from '../medium/overlays.tsx';
import { Absent, errorScale, Plate, solutionScale } from './Plate.tsx';
import { ReplayBar, useFrameOf, useReplayed } from './ReplayBar.tsx';

const ROLES: Record<Turn['role'], string> = {
  dirichlet: 'Dirichlet solve',
  robin: 'Robin solve',
  neumann: 'Neumann solve',
  coarse: 'Coarse solve',
  relaxation: 'Relaxation',
};

/** A step's solves are played in about this time, but none is shown for longer than the second figure. */
const STEP_MS = 4000;
const LONGEST_MS = 650;

const sideColour = (subdomain: number) => SIDE_COLOURS[subdomain % 2];

function AlongRow({ frame, picture: { grid } }: { frame: TurnPicture; picture: MediumPicture }) {
  const { exact, iterate, curves } = frame.row;
  const xs = Array.from(exact.keys(), (i) => i * grid.hx);
  const isNewest = (k: number) => k === curves.length - 1 && curves[k].subdomain === frame.solved?.subdomain;
  const solves = curves.map(({ subdomain, from, values }, k) => ({
    xs: xs.slice(from, from + values.length),
    ys: values,
    colour: sideColour(subdomain),
    width: isNewest(k) ? 3 : 1.3,
    opacity: isNewest(k) ? 1 : 0.25 + (0.45 * k) / curves.length,
  }));
  const { min, max } = rangeOf([0, ...exact, ...iterate, ...(curves.at(-1)?.values ?? [])]);
  return (
    <LineFigure
      description="Each subdomain’s own solution along the marked row"
      curves={[
        { xs, ys: exact, colour: 'var(--muted)', dashed: true, width: 1.2 },
        { xs, ys: iterate, colour: 'var(--ink)', width: 1 },
        ...solves,
      ]}
      across={{ min: 0, max: grid.nx * grid.hx }}
      up={{ min, max: max > min ? max : min + 1 }}
      labels={{ across: 'x', up: 'u' }}
    />
  );
}

export function TurnReplay() {
  const { method, step, last, stale } = useReplayed();
  const wanted = useView('turn') ?? 0;
  const row = Math.round(useChosenPlace()[1]);
  const showsError = useView('turnError');
  const {
    value: frame,
    grid,
    pending,
    error,
  } = useFrameOf(method, 'turnPicture', { step, turn: step < last ? wanted : 0, row });
  const picture = useMediumUnder(grid, stale);
  if (!frame || !picture) return <Absent>{error ?? 'Solving…'}</Absent>;
  const { turns, solved } = frame;
  const y = clamp(row, 1, picture.grid.ny - 1);
  const drawRow: Draw = (context, box) => {
    trace(context, box, [
      [0, y],
      [picture.grid.nx, y],
    ]);
    context.setLineDash([3, 5]);
    strokeWithHalo(context, '#1c2128', 0.8);
  };
  const plate = showsError
    ? { field: frame.error, scale: errorScale(frame), symbol: 'error' }
    : { field: frame.field, scale: solutionScale(frame), symbol: 'u' };
  return (
    <div className="study" aria-busy={pending}>
      <div className={`study-figures ${stale ? 'stale' : ''}`}>
        <figure>
          <figcaption className="row">
            <Segmented
              label="Shown after each solve"
              value={showsError ? 'error' : 'iterate'}
              choices={{ iterate: 'Iterate', error: 'Error' }}
              onChange={(shown) => setView({ turnError: shown === 'error' || undefined })}
            />
            <small className="muted clip" data-fact="solve">
              {solved
                ? `${ROLES[solved.role]}${solved.subdomain === undefined ? '' : ` in subdomain ${solved.subdomain + 1}`}`
                : 'The start'}
            </small>
          </figcaption>
          <Plate {...plate} picture={picture} description="After this solve, with its subdomain outlined">
            <Layer draw={drawRow} />
            <RegionOutline elements={solved?.elements} grid={grid} colour={sideColour(solved?.subdomain ?? 0)} />
            <PlacePicker onPick={(place) => setView({ at: sharesOf(place) })} />
          </Plate>
        </figure>
        <figure>
          <figcaption className="row keys">
            <Key colour="var(--muted)" dashed>
              u
            </Key>
            <Key colour="var(--ink)">iterate</Key>
            <Key colour={sideColour(solved?.subdomain ?? 0)}>solve</Key>
            <small className="muted push" data-fact="error" title="In the energy norm, relative to u">
              error <Quantity value={frame.energyError} digits={2} />
            </small>
          </figcaption>
          <AlongRow {...{ frame, picture }} />
        </figure>
      </div>
      <ReplayBar
        label="Subdomain solve"
        position={Math.min(last * turns, step * turns + Math.min(wanted, turns))}
        last={last * turns}
        viewAt={(position) => ({ step: Math.floor(position / turns), turn: position % turns || undefined })}
        waiting={pending}
        pauseMs={Math.min(LONGEST_MS, STEP_MS / turns)}
      >
        step {countText(frame.step)} <span className="muted">of {countText(last)}</span>
      </ReplayBar>
    </div>
  );
}
