import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp, rangeOf } from '../../../core/shared/range.ts';
import type { EdgeSpectra } from '../../../experiment/inspections/edge-spectra.ts';
import { useInspection } from '../../compute/inspections.ts';
import { dot, strokeWithHalo, toPixel, trace } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText, numberText } from '../../shared/format.ts';
import { setView, useSetup, useView } from '../../state/experiment.ts';
import { useChosenPlace, useMethodColour } from '../../state/methods.ts';
import { AlongEdge } from '../common/AlongEdge.tsx';
import { hasEdgeSpectra } from '../common/applies.ts';
import { setThreshold, sharesOf, useMethodWhere, useThreshold } from '../common/choosing.tsx';
import { useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { EigenvaluePlot } from './EigenvaluePlot.tsx';
import { MeasuredCondition } from './MeasuredCondition.tsx';
import { OverMedium, Remark, type SheetProps } from './Sheet.tsx';
import { countsBelow } from './threshold-axis.ts';

/** Counts are written on the edges if these are at least so many pixels long. */
const LABELLED_EDGE = 22;
const MOST_VECTORS = 8;

const middleOf = (path: Place[]): Place => {
  const [before, after] = [path[(path.length - 1) >> 1], path[path.length >> 1]];
  return [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2];
};

function nearestEdge({ paths }: EdgeSpectra, [x, y]: Place): number {
  const distances = paths.map(middleOf).map((middle) => Math.hypot(middle[0] - x, middle[1] - y));
  return distances.indexOf(rangeOf(distances).min);
}

interface MapProps {
  picture: MediumPicture;
  paths: Place[][];
  counts: number[];
  /** An edge with no more than this many is left plain. */
  usual: number;
  chosen: number;
  colour: string;
}

function CountMap({ picture, paths, counts, usual, chosen, colour }: MapProps) {
  const draw: Draw = (context, frame) => {
    const length = (picture.coarse.ratio * frame.box.width) / frame.window.width;
    const traceWhere = (isDrawn: (edge: number) => boolean) => {
      context.beginPath();
      paths.forEach((path, edge) => isDrawn(edge) && trace(context, frame, [path[0], ...path]));
    };
    traceWhere((edge) => counts[edge] <= usual);
    Object.assign(context, { strokeStyle: 'rgb(28 33 40 / 0.4)', lineWidth: 0.7 }).stroke();
    traceWhere((edge) => counts[edge] > usual);
    strokeWithHalo(context, colour, clamp(length / 8, 1, 3));
    traceWhere((edge) => edge === chosen);
    strokeWithHalo(context, '#1c2128', 3);
    if (length < LABELLED_EDGE) return;
    Object.assign(context, {
      textAlign: 'center',
      textBaseline: 'middle',
      font: '600 10px "Inter Variable", sans-serif',
    });
    paths.forEach((path, edge) => {
      if (counts[edge] <= usual) return;
      const pixel = toPixel(frame, middleOf(path));
      dot(context, pixel, 5.5, '#fff');
      Object.assign(context, { fillStyle: '#1c2128' }).fillText(String(counts[edge]), pixel.left, pixel.top + 0.5);
    });
  };
  return (
    <OverMedium
      picture={picture}
      description="How many functions each edge gives"
      onPick={() => setView({ alongEdge: true })}
    >
      <Layer draw={draw} />
    </OverMedium>
  );
}

interface VectorProps extends SheetProps {
  edge: number;
  kept: number;
  rank: number;
}

function Eigenvectors({ method, picture, edge, kept, rank }: VectorProps) {
  const { value: line, error } = useInspection(method, 'edgeVectors', { edge });
  const colour = useMethodColour(method);
  if (!line) return <Remark>{error ?? 'Solving…'}</Remark>;
  const others = line.curves
    .slice(0, Math.min(kept, MOST_VECTORS))
    .map((ys) => ({ ys, colour, opacity: 0.4, width: 1.2 }));
  const own = line.curves
    .slice(rank, rank + 1)
    .map((ys) => ({ ys, colour: rank < kept ? colour : 'var(--muted)', width: 2.6, dashed: rank >= kept }));
  return (
    <AlongEdge
      {...{ line, picture }}
      curves={[...others, ...own]}
      symbol="v"
      description={`The eigenvectors of edge ${edge + 1}`}
    />
  );
}

function Bound({ method, threshold }: { method: number; threshold: number }) {
  const isProved = useSetup(({ solvers }) => solvers[method]?.kind !== 'schwarz');
  return (
    <span data-fact="bound">
      <MeasuredCondition method={method} />
      {isProved ? (
        <>
          The theorem gives κ ≤ 16 / {numberText(threshold)} ={' '}
          <strong>
            <Quantity value={16 / threshold} />
          </strong>
          . A small <i>λ</i> is a jump that costs the pieces little, and averaging much.
        </>
      ) : (
        <>
          The constant has <i>λ</i> = 0, and each further conductor across an edge adds a small <i>λ</i>.
        </>
      )}
    </span>
  );
}

export function EdgeSpectraView() {
  const method = useMethodWhere(hasEdgeSpectra);
  const threshold = useThreshold(method);
  const usual = useSetup(({ solvers }) => Number(solvers[method]?.kind === 'schwarz'));
  const [draft, setDraft] = useState<number>();
  const colour = useMethodColour(method);
  const side = useView('alongEdge') ? 'vectors' : 'counts';
  const { value: found, grid, pending, error } = useInspection(method, 'edgeSpectra', {});
  const picture = useMediumUnder(grid, pending);
  const at = useChosenPlace();
  const wanted = useView('rank');
  const counts = useMemo(() => countsBelow(found?.eigenvalues ?? [], draft ?? threshold), [found, draft, threshold]);
  if (!found || !picture) return <Remark>{error ?? 'Solving the edges’ eigenproblems…'}</Remark>;
  const { eigenvalues, paths, vertices } = found;
  if (paths.length === 0)
    return <Remark>These pieces have no edge with an eigenproblem. Change the coarse ratio.</Remark>;

  const edge = nearestEdge(found, at);
  const own = eigenvalues[edge];
  const rank = Math.min(wanted, own.length - 1);
  const show = (next: number, nextRank: number) =>
    setView({ method, at: sharesOf(middleOf(paths[next])), rank: nextRank, alongEdge: true });
  const stepper = (icon: typeof ChevronLeft, label: string, to: number) => (
    <IconButton {...{ icon, label }} disabled={!(to in own)} onClick={() => show(edge, to)} />
  );
  return (
    <div className="study" aria-busy={pending}>
      <div className="study-figures">
        <figure>
          <figcaption className="row">
            <MethodChoice among={hasEdgeSpectra} />
            <small className="muted push" data-fact="kept">
              {countText(counts.reduce((sum, count) => sum + count, vertices))} functions
            </small>
          </figcaption>
          <EigenvaluePlot
            {...{ eigenvalues, threshold, draft, colour }}
            noun="Edge"
            chosen={{ column: edge, rank }}
            pickable={Infinity}
            onDraft={setDraft}
            onThreshold={(next) => setThreshold(method, next)}
            onPick={show}
          />
        </figure>
        <figure>
          <figcaption className="row">
            <Segmented
              label="Beside the eigenvalues"
              value={side}
              choices={{ counts: 'Counts', vectors: 'Vectors' }}
              onChange={(next) => setView({ alongEdge: next === 'vectors' || undefined })}
            />
            <small className="muted clip push" data-fact="eigenvalue">
              λ = <Quantity value={own[rank]} digits={2} />, {rank < counts[edge] ? 'kept' : 'not kept'}
            </small>
            <span className="row stepper">
              {stepper(ChevronLeft, 'Smaller eigenvalue', rank - 1)}
              {stepper(ChevronRight, 'Larger eigenvalue', rank + 1)}
            </span>
          </figcaption>
          <div className="study-figures">
            {side === 'counts' ? (
              <CountMap {...{ picture, paths, counts, usual, colour }} chosen={edge} />
            ) : (
              <Eigenvectors {...{ method, picture, edge, rank }} kept={counts[edge]} />
            )}
          </div>
        </figure>
      </div>
      <p className={`study-note ${pending || draft !== undefined ? 'stale' : ''}`}>
        <Bound {...{ method, threshold }} />
      </p>
    </div>
  );
}
