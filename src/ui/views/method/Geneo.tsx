import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { THRESHOLDS } from '../../../core/methods/threshold.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import type { GeneoSummary } from '../../../experiment/inspections/geneo.ts';
import { useInspection } from '../../compute/inspections.ts';
import { useMedium } from '../../compute/medium.ts';
import { dot, toPixel } from '../../render/canvas/canvas.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Layer } from '../../render/canvas/Figure.tsx';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText } from '../../shared/format.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenPlace, useMethodColour } from '../../state/methods.ts';
import { hasCoarseSpace } from '../common/applies.ts';
import { setThreshold, sharesOf, useMethodWhere, useThreshold } from '../common/choosing.tsx';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { SingleField } from '../fields/SingleField.tsx';
import { fitsMesh } from '../medium/tiles.ts';
import { EigenvaluePlot } from './EigenvaluePlot.tsx';
import { MeasuredCondition } from './MeasuredCondition.tsx';
import { countsBelow } from './threshold-axis.ts';
import { TileMap } from './TileMap.tsx';

const isGeneo = hasCoarseSpace('geneo');

/** Eigenvalues crowd towards 1 and cost ever more to find, so they are shown up to here unless the threshold is higher. */
const USUAL_TOP = 0.8;

const centreOf = ({ centres }: GeneoSummary, subdomain: number): Place => [
  centres[2 * subdomain],
  centres[2 * subdomain + 1],
];

function nearestSubdomain({ counts, centres }: GeneoSummary, [x, y]: Place): number {
  const distance = (set: number) => Math.hypot(centres[2 * set] - x, centres[2 * set + 1] - y);
  return counts.reduce((best, _, set) => (distance(set) < distance(best) ? set : best), 0);
}

interface MapProps {
  method: number;
  counts: number[];
  marked: Place;
  onPick: (subdomain: number) => void;
}

function CountMap({ method, counts, marked, onPick }: MapProps) {
  const grid = useMedium(({ picture }) => picture?.grid);
  const labels = useInspection(method, 'partitions', {}).value?.subdomains?.labels;
  const scale = useMemo((): ColourScale => ({ map: 'value', min: 0, max: Math.max(4, rangeOf(counts).max) }), [counts]);
  if (!grid || !labels || !fitsMesh(labels, grid)) return <div className="figure" />;
  return (
    <>
      <TileMap
        {...{ grid, labels, scale, onPick }}
        values={counts}
        description="How many functions each subdomain gives"
      >
        <Layer draw={(context, frame) => dot(context, toPixel(frame, marked), 3, '#1c2128')} />
      </TileMap>
      <ColourBar scale={scale} label="n" />
    </>
  );
}

function Bound({ method, summary: { bound, multiplicity } }: { method: number; summary: GeneoSummary }) {
  return (
    <span data-fact="bound">
      <MeasuredCondition method={method} />
      {'reason' in bound ? (
        `No bound. ${bound.reason}`
      ) : (
        <>
          The theorem gives κ ≤{' '}
          <strong>
            <Quantity value={bound.condition} />
          </strong>
          , as at most {multiplicity} subdomains overlap.
        </>
      )}
    </span>
  );
}

const setSide = (side: 'counts' | 'function') => setView({ geneoFunction: side === 'function' || undefined });

export function GeneoView() {
  const method = useMethodWhere(isGeneo);
  const threshold = useThreshold(method);
  const [draft, setDraft] = useState<number>();
  const colour = useMethodColour(method);
  const side = useView('geneoFunction') ? 'function' : 'counts';
  const upTo = threshold > USUAL_TOP ? THRESHOLDS.max : USUAL_TOP;
  const { value: summary, pending, error } = useInspection(method, 'geneoSummary', {});
  const spectra = useInspection(method, 'geneoEigenvalues', { upTo });
  const eigenvalues = spectra.value;
  const at = useChosenPlace();
  const wanted = useView('rank');
  const basis = useInspection(method, 'basis', { at, rank: wanted });
  const counts = useMemo(
    () =>
      eigenvalues && (draft || pending) ? countsBelow(eigenvalues, draft ?? threshold) : [...(summary?.counts ?? [])],
    [eigenvalues, summary, draft, pending, threshold],
  );
  if (!summary || !eigenvalues)
    return <p className="placeholder">{error ?? spectra.error ?? 'Solving the local eigenproblems…'}</p>;

  const subdomain = nearestSubdomain(summary, at);
  const count = summary.counts[subdomain];
  const rank = Math.max(0, Math.min(wanted, count - 1));
  const eigenvalue = eigenvalues.at(subdomain)?.at(rank);
  const choose = (set: number, next = 0) => setView({ method, at: sharesOf(centreOf(summary, set)), rank: next });
  const show = (set: number, next: number) => {
    choose(set, next);
    setSide('function');
  };

  return (
    <div className="study" aria-busy={pending || spectra.pending}>
      <div className="study-figures">
        <figure>
          <figcaption className="row">
            <MethodChoice among={isGeneo} />
            <small className="muted push" data-fact="kept">
              {countText(counts.reduce((sum, each) => sum + each, 0))} functions kept
            </small>
          </figcaption>
          <EigenvaluePlot
            {...{ eigenvalues, threshold, draft }}
            colour={colour}
            noun="Subdomain"
            chosen={{ column: subdomain, rank }}
            pickable={threshold}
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
              choices={{ counts: 'Counts', function: 'Function' }}
              onChange={setSide}
            />
            <small className="muted clip push" title={`Subdomain ${subdomain + 1}`}>
              {count > 0 && eigenvalue !== undefined && (
                <>
                  λ = <Quantity value={Math.max(0, eigenvalue)} digits={2} />
                </>
              )}
            </small>
            <span className="row stepper">
              <IconButton
                icon={ChevronLeft}
                label="Previous function"
                disabled={rank === 0}
                onClick={() => show(subdomain, rank - 1)}
              />
              <small data-fact="rank">{count > 0 ? `${rank + 1} of ${count}` : 'none'}</small>
              <IconButton
                icon={ChevronRight}
                label="Next function"
                disabled={rank >= count - 1}
                onClick={() => show(subdomain, rank + 1)}
              />
            </span>
          </figcaption>
          <div className="study-figures">
            {side === 'counts' ? (
              <CountMap {...{ method, counts }} marked={centreOf(summary, subdomain)} onPick={choose} />
            ) : (
              <SingleField
                inspected={count > 0 ? basis : { value: null, pending: false }}
                symbol="Φ"
                absent="This subdomain gives no function."
                description={`Function ${rank + 1} of subdomain ${subdomain + 1}`}
              />
            )}
          </div>
        </figure>
      </div>
      <div className="study-note">
        <p className={pending || draft !== undefined ? 'stale' : undefined}>
          <Bound method={method} summary={summary} />
        </p>
        <p>
          <i>Kv</i> = <i>λ DKD v</i>, and small <i>λ</i> is kept; the reciprocal convention has <i>τ</i> ={' '}
          <Quantity value={1 / (draft ?? threshold)} digits={2} />. Values above {upTo} are not drawn.
        </p>
      </div>
    </div>
  );
}
