// The pieces of a method without overlap, and what joins them.
import type { ReactNode } from 'react';
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp } from '../../../core/shared/range.ts';
import type { SolverSpec } from '../../../experiment/setup/setup.ts';
import { useInspection } from '../../compute/inspections.ts';
import { dot, toPixel, trace } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { countText } from '../../shared/format.ts';
import { useSetup } from '../../state/experiment.ts';
import { useMethodColour } from '../../state/methods.ts';
import { OverMedium, Sheet, type SheetProps } from './Sheet.tsx';

const INK = '#1c2128';
/** Marks are left out where a piece is fewer pixels wide than this. */
const SMALLEST_PIECE = 9;

/** The interface, a wave in each piece that floats, a square on each primal vertex, and a dot on each edge with primal values. */
export function CutMarks({ method, picture: { grid, coarse } }: SheetProps) {
  const { value: cut, pending } = useInspection(method, 'cutPicture', {});
  const areStrips = useSetup(({ solvers }) => solvers[method]?.kind === 'dirichlet-neumann');
  const colour = useMethodColour(method);
  const draw: Draw = (context, frame) => {
    const line = (...places: Place[]) => trace(context, frame, places);
    const side = (coarse.ratio * frame.box.width) / frame.window.width;
    for (const x of coarse.xs.slice(1, -1)) line([x, 0], [x, grid.ny]);
    if (!areStrips) for (const y of coarse.ys.slice(1, -1)) line([0, y], [grid.nx, y]);
    Object.assign(context, { strokeStyle: INK, lineWidth: Math.min(0.9, side / 20) }).stroke();
    if (!cut || side < SMALLEST_PIECE) return;
    Object.assign(context, {
      fillStyle: 'rgb(28 33 40 / 0.6)',
      textAlign: 'center',
      textBaseline: 'middle',
      font: `${clamp(side / 2.2, 8, 20)}px "Inter Variable", sans-serif`,
    });
    for (const { left, top } of cut.floating.map((at) => toPixel(frame, at))) context.fillText('≈', left, top);
    const radius = clamp(side / 10, 1.5, 3.5);
    for (const { at, count, isVertex } of cut.primal) {
      const { left, top } = toPixel(frame, at);
      if (isVertex)
        Object.assign(context, { fillStyle: INK }).fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
      else dot(context, { left, top }, Math.min(side / 4, radius * Math.sqrt(count)), colour);
    }
  };
  return <Layer draw={draw} stale={pending} />;
}

const STEPS: Partial<Record<SolverSpec['kind'], ReactNode>> = {
  schur: 'Each step of CG solves once inside every piece.',
  'dirichlet-neumann':
    'Each line gives its values to the strip on its left, and that strip’s flux to the one on its right.',
  'neumann-neumann': 'Each step solves a Neumann problem in every piece, and averages the answers.',
  bddc: 'Each step solves with the pieces joined at the primal values alone, and averages.',
  'feti-dp': 'The pieces are joined at the primal values alone. Each step corrects the fluxes between them.',
};

export function PiecesSheet({ method, picture }: SheetProps) {
  const cut = useInspection(method, 'cutPicture', {}).value;
  const kind = useSetup(({ solvers }) => solvers[method].kind);
  const countWhere = (isVertex: boolean) =>
    cut?.primal.reduce((sum, each) => sum + (each.isVertex === isVertex ? each.count : 0), 0) ?? 0;
  const figure = (
    <OverMedium picture={picture} description="The pieces and their interface">
      <CutMarks {...{ method, picture }} />
    </OverMedium>
  );
  return (
    <Sheet figure={figure}>
      {cut?.size === 0 && <p>The pieces have no interface, so this is a direct solve.</p>}
      {!!cut?.size && (
        <p>
          <strong>{countText(cut.pieces)} pieces</strong> with no overlap. The iteration is on the {countText(cut.size)}{' '}
          unknowns of the black lines. {STEPS[kind]}
        </p>
      )}
      {!!cut?.floating.length && (
        <p>
          <strong>{countText(cut.floating.length)} float (≈).</strong> They have no fixed node, so alone their level is
          open.
        </p>
      )}
      {!!cut?.primal.length && (
        <p>
          <strong>Primal values:</strong> {countText(countWhere(true))} at vertices (■), and{' '}
          {countText(countWhere(false))} on edges (●).
        </p>
      )}
    </Sheet>
  );
}
