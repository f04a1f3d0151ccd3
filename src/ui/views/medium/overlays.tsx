import type { ComponentType } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { regionOnWindow } from '../../../core/fem/window-field.ts';
import { coarseBlocks } from '../../../core/mesh/coarse-mesh.ts';
import type { Grid } from '../../../core/mesh/grid.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { hasTensor } from '../../../experiment/setup/tensor.ts';
import { useInspection } from '../../compute/inspections.ts';
import { dot, strokeWithHalo, toPixel, trace } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { traceRegion } from '../../render/canvas/outline.ts';
import { lazyModule } from '../../shared/lazy.ts';
import { useView } from '../../state/experiment.ts';
import { useChosenMethod, useChosenPlace, useMethodColour } from '../../state/methods.ts';
import { hasAggregates, isKind, someMethod, type Conditional } from '../common/applies.ts';

export interface OverlayProps {
  picture: MediumPicture;
}

/** Lines closer than this, in pixels, would hide the medium. */
const CLOSEST_LINES = 5;

function CoarseMesh({ picture: { grid, coarse } }: OverlayProps) {
  const draw: Draw = (context, frame) => {
    const spacing = (coarse.ratio * frame.box.width) / frame.window.width;
    if (spacing < CLOSEST_LINES) return;
    const line = (...places: Place[]) => trace(context, frame, places);
    for (const x of coarse.xs) line([x, 0], [x, grid.ny]);
    for (const y of coarse.ys) line([0, y], [grid.nx, y]);
    for (const { x, y, width, height, cut } of coarseBlocks(coarse)) if (cut) line([x, y], [x + width, y + height]);
    Object.assign(context, { strokeStyle: 'rgb(105 110 120 / 0.55)', lineWidth: spacing < 30 ? 0.5 : 1 }).stroke();
  };
  return <Layer draw={draw} />;
}

export function RegionOutline({
  elements,
  grid,
  colour,
  anchor,
  stale,
}: {
  elements?: Int32Array | null;
  grid?: Grid;
  colour: string;
  anchor?: Place;
  stale?: boolean;
}) {
  const draw: Draw = (context, frame) => {
    if (!elements || !grid) return;
    traceRegion(context, frame, regionOnWindow(grid, elements));
    strokeWithHalo(context, colour, 2);
    if (anchor) dot(context, toPixel(frame, anchor), 3.5, colour);
  };
  return <Layer draw={draw} stale={stale} />;
}

function Support() {
  const method = useChosenMethod();
  const { value, grid, pending } = useInspection(method, 'basis', { at: useChosenPlace(), rank: useView('rank') });
  return (
    <RegionOutline
      elements={value?.elements}
      grid={grid}
      anchor={value?.anchor}
      colour={useMethodColour(method)}
      stale={pending}
    />
  );
}

function Subdomain() {
  const { value, grid, pending } = useInspection(useChosenMethod(), 'subdomain', { at: useChosenPlace() });
  return <RegionOutline elements={value} grid={grid} colour="#1c2128" stale={pending} />;
}

const structureLayers = lazyModule(() => import('./method-layers.tsx'));

const lazyLayer = (name: 'Aggregates' | 'Subdomains' | 'CoarsePoints' | 'Windows' | 'Row' | 'Directions') =>
  function LazyLayer(props: OverlayProps) {
    const Loaded = structureLayers.useModule().module?.[name];
    return Loaded && <Loaded {...props} />;
  };

interface OverlayEntry extends Conditional {
  Overlay: ComponentType<OverlayProps>;
  /** It shows whenever it applies, and is not in the menu. */
  automatic?: boolean;
}

/** What can be drawn over the medium, from the bottom up. Each renders one or more Layers. */
export const overlays: OverlayEntry[] = [
  { id: 'coarse-mesh', label: 'Coarse mesh', requires: ['coarse'], Overlay: CoarseMesh },
  { id: 'aggregates', label: 'Aggregates', Overlay: lazyLayer('Aggregates'), applies: someMethod(hasAggregates) },
  {
    id: 'subdomains',
    label: 'All subdomains',
    Overlay: lazyLayer('Subdomains'),
    applies: someMethod(isKind('schwarz')),
  },
  {
    id: 'coarse-points',
    label: 'Multigrid points',
    Overlay: lazyLayer('CoarsePoints'),
    applies: someMethod(isKind('amg')),
  },
  {
    id: 'windows',
    label: 'Multigrid windows',
    requires: ['grid'],
    Overlay: lazyLayer('Windows'),
    applies: someMethod(isKind('asmg')),
  },
  {
    id: 'row',
    label: 'Row of the 1D case',
    requires: ['grid'],
    Overlay: lazyLayer('Row'),
    applies: ({ view }) => view.stage === 'one-dimension',
    automatic: true,
  },
  {
    id: 'directions',
    label: 'Directions of the tensor',
    requires: ['grid'],
    Overlay: lazyLayer('Directions'),
    applies: hasTensor,
    automatic: true,
  },
  { id: 'subdomain', label: 'Chosen subdomain or star', Overlay: Subdomain },
  { id: 'support', label: 'Support of the basis function', Overlay: Support },
];
