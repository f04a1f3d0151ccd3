// The papers' robustness indicators, as a map for each method on one scale.
import { useMemo, useRef } from 'react';
import type { ColourScale } from '../../../browser/pictures/colour-maps.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { rangeOf } from '../../../core/shared/range.ts';
import type { IndicatorMap, Indicators } from '../../../experiment/inspections/indicators.ts';
import type { View } from '../../../experiment/setup/view.ts';
import { useInspections } from '../../compute/inspections.ts';
import { useMedium } from '../../compute/medium.ts';
import { strokeWithHalo, toPixel } from '../../render/canvas/canvas.ts';
import { ColourBar } from '../../render/canvas/ColourBar.tsx';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { Typeset } from '../../shared/controls/Typeset.tsx';
import { useSize } from '../../shared/use-size.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useMethodNames } from '../../state/methods.ts';
import { sharesOf } from '../common/choosing.tsx';
import { useHeld } from '../common/held.ts';
import { Swatch } from '../common/Swatch.tsx';
import { sideBySideLayout } from '../fields/SideBySide.tsx';
import { nearestAnchors } from '../medium/tiles.ts';
import { TileMap } from './TileMap.tsx';

type Indicator = View['indicator'];

const CHOICES: Record<Indicator, string> = {
  energy: 'γ(α), energy',
  pointwise: 'γ(α), pointwise',
  partition: 'π(α), upper bound',
};

const INDICATORS: Record<Indicator, { key: keyof Indicators; symbol: string; definition: string }> = {
  energy: {
    key: 'gammaEnergy',
    symbol: 'γ',
    definition: 'Graham and Scheichl: $\\gamma(\\alpha) = \\max_j \\int \\alpha|\\nabla\\Phi_j|^2$.',
  },
  pointwise: {
    key: 'gammaPointwise',
    symbol: 'γ',
    definition:
      'Van lent, Scheichl and Graham: $\\gamma(\\alpha) = \\max_j \\delta_j^2 \\|\\alpha|\\nabla\\Phi_j|^2\\|_\\infty$, with $\\delta_j$ half the width of the support.',
  },
  partition: {
    key: 'piBound',
    symbol: 'π ≤',
    definition:
      'An upper bound: $\\pi(\\alpha)$ is the least $\\max_i \\delta^2 \\|\\alpha|\\nabla\\chi_i|^2\\|_\\infty$ over all partitions of unity. This one is $\\chi_i = d_i / \\sum_k d_k$, where $d_i$ counts the rings of elements to the rim of subdomain $i$.',
  },
};

interface MapProps {
  map: IndicatorMap;
  stale: boolean;
  scale: ColourScale;
  description: string;
  onPick: (at: Place, rank: number) => void;
}

function IndicatorFigure({ map: { anchors, values, worst }, stale, onPick, ...shared }: MapProps) {
  const grid = useHeld(
    useMedium(({ picture }) => picture?.grid),
    stale,
  );
  const labels = useMemo(() => grid && nearestAnchors(anchors, values, grid), [anchors, values, grid]);
  if (!grid || !labels) return <div className="figure" />;
  const pick = (tile: number) => {
    const at: Place = [anchors[2 * tile], anchors[2 * tile + 1]];
    onPick(at, tile - values.findIndex((_, k) => anchors[2 * k] === at[0] && anchors[2 * k + 1] === at[1]));
  };
  const ring: Draw = (context, frame) => {
    const { left, top } = toPixel(frame, worst.at);
    context.arc(left, top, 5, 0, 2 * Math.PI);
    strokeWithHalo(context, '#1c2128', 1.5);
  };
  return (
    <TileMap {...{ grid, labels, values, ...shared }} onPick={pick}>
      <Layer spill draw={ring} />
    </TileMap>
  );
}

function scaleOf(maps: IndicatorMap[]): ColourScale {
  const { min, max } = rangeOf(maps.flatMap(({ values }) => [...values].filter((value) => value > 0)));
  const low = Math.floor(Math.log10(min <= max ? min : 1));
  const high = Math.max(low + 1, Math.ceil(Math.log10(min <= max ? max : 1)));
  return { map: 'energy', min: 10 ** low, max: 10 ** high, logarithmic: true };
}

export function IndicatorsView() {
  const indicator = useView('indicator');
  const { key, symbol, definition } = INDICATORS[indicator];
  const ofSubdomains = indicator === 'partition';
  const found = useInspections('indicators', {});
  const names = useMethodNames();
  const element = useRef<HTMLDivElement>(null);
  const layout = sideBySideLayout(found.length, useSize(element));
  const scale = useMemo(() => scaleOf(found.flatMap(({ value }) => value?.[key] ?? [])), [found, key]);
  const overlays = useView('overlays');
  const show = (method: number, place: Place, rank: number) => {
    const at = sharesOf(place);
    if (ofSubdomains) setView({ method, at, overlays: [...new Set([...overlays, 'subdomain'])] });
    else setView({ method, at, rank, stage: 'basis' });
  };

  return (
    <div className="study">
      <div className="row">
        <Segmented
          label="Indicator"
          value={indicator}
          choices={CHOICES}
          onChange={(next) => setView({ indicator: next })}
        />
      </div>
      <div className="study-figures">
        <div ref={element} {...layout}>
          {found.map(({ value, pending, error }, method) => {
            const map = value?.[key];
            const absent = ofSubdomains ? 'No overlapping subdomains' : 'No local coarse basis';
            return (
              <figure key={method} className={pending ? 'stale' : undefined} aria-busy={pending}>
                {map ? (
                  <IndicatorFigure
                    {...{ map, scale }}
                    stale={pending}
                    description={`${CHOICES[indicator]}, of ${names[method]}`}
                    onPick={(at, rank) => show(method, at, rank)}
                  />
                ) : (
                  <div className="figure">
                    <p className="placeholder">{error ?? (pending ? 'Measuring…' : absent)}</p>
                  </div>
                )}
                <figcaption>
                  <span className="row">
                    <Swatch method={method} />
                    <span className="clip">{names[method]}</span>
                  </span>
                  <small>
                    {map && (
                      <>
                        {ofSubdomains ? symbol : `${symbol} =`} <Quantity value={map.max} />{' '}
                        <button
                          className="worst"
                          aria-label={`Show the worst ${ofSubdomains ? 'subdomain' : 'function'} of ${names[method]}`}
                          onClick={() => show(method, map.worst.at, map.worst.rank)}
                        >
                          worst
                        </button>
                      </>
                    )}
                  </small>
                </figcaption>
              </figure>
            );
          })}
        </div>
        {found.some(({ value }) => value?.[key]) && <ColourBar scale={scale} label={symbol} />}
      </div>
      <p className="study-note">
        <Typeset text={`${definition} $\\alpha$ is in units of its least value.`} />
        {!ofSubdomains && <span className="hint"> Click a tile to see its function.</span>}
      </p>
    </div>
  );
}
