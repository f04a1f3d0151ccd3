// What the chosen method is made of.
import type { ComponentType } from 'react';
import type { Place } from '../../../core/mesh/mesh.ts';
import type { SolverSpec } from '../../../experiment/setup/setup.ts';
import { useInspection } from '../../compute/inspections.ts';
import { useMedium } from '../../compute/medium.ts';
import { useResults } from '../../compute/results.ts';
import { dot, strokeWithHalo, toPixel, trace } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText, factorText } from '../../shared/format.ts';
import { useSetup } from '../../state/experiment.ts';
import { useChosenMethod, useChosenPlace, useMethodColour } from '../../state/methods.ts';
import { SingleField } from '../fields/SingleField.tsx';
import { Aggregates, Interface, Subdomains } from '../medium/method-layers.tsx';
import { RegionOutline } from '../medium/overlays.tsx';
import { AmgSheet, AsmgSheet } from './Multigrid.tsx';
import { PiecesSheet } from './Pieces.tsx';
import { OverMedium, Remark, Sheet, surroundings, type SheetProps } from './Sheet.tsx';

function ChosenSubdomain({ method }: { method: number }) {
  const { value, grid, pending } = useInspection(method, 'subdomain', { at: useChosenPlace() });
  return <RegionOutline elements={value} grid={grid} colour={useMethodColour(method)} stale={pending} />;
}

function SchwarzSheet({ method, picture }: SheetProps) {
  const { subdomains, aggregates } = useInspection(method, 'partitions', {}).value ?? {};
  const figure = (
    <OverMedium picture={picture} description={aggregates ? 'The aggregates and the subdomains' : 'The subdomains'}>
      {aggregates && <Aggregates picture={picture} />}
      <Subdomains picture={picture} />
      <ChosenSubdomain method={method} />
    </OverMedium>
  );
  return (
    <Sheet figure={figure}>
      {subdomains && (
        <p>
          <strong>{countText(subdomains.count)} subdomains.</strong> Black lines part the nodes that each one owns. The
          coloured outline is one whole subdomain, with its overlap.
        </p>
      )}
      {aggregates && (
        <p>
          <strong>{countText(aggregates.count)} aggregates,</strong> in red. They grow along strong connections, so
          their borders follow the jumps of <i>α</i>.
        </p>
      )}
      <p className="hint">Click to choose another subdomain. Zoom into the medium to look closer.</p>
    </Sheet>
  );
}

function InterfaceSheet({ method, picture }: SheetProps) {
  const factor = useResults(({ runs }) => runs.at(method)?.result?.convergenceFactor);
  const figure = (
    <OverMedium picture={picture} description="The interface, and the star of one coarse node">
      <Interface picture={picture} />
      <ChosenSubdomain method={method} />
    </OverMedium>
  );
  return (
    <Sheet figure={figure}>
      <p>
        <strong>The interface</strong> is in black. The unknowns between its lines are eliminated.
      </p>
      <p>
        <strong>A star,</strong> in colour, is a coarse node with the edges that meet there. Each step solves on all the
        stars, after the coarse solve. <span className="hint">Click to choose another.</span>
      </p>
      {typeof factor === 'number' && (
        <p>
          The step is not symmetric, so it has no κ. On average it multiplies the residual by{' '}
          <strong>ρ = {factorText(factor)}</strong>.
        </p>
      )}
    </Sheet>
  );
}

function DirectSheet({ method }: SheetProps) {
  const factor = useInspection(method, 'factor', {}).value;
  const green = useInspection(method, 'greenFunction', { at: useChosenPlace() });
  return (
    <Sheet
      figure={<SingleField inspected={green} symbol="G" absent="" description="Green’s function of the chosen node" />}
    >
      {factor && (
        <p>
          <i>A</i> = <i>LL</i>
          <sup>T</sup>, and <i>L</i> holds <strong>{countText(factor.entries)} numbers</strong>:{' '}
          <Quantity value={factor.fill} digits={2} /> times as many as a triangle of <i>A</i>.
        </p>
      )}
      <p>
        The picture is a column of <i>A</i>
        <sup>−1</sup>: the response to a unit source at the chosen node. It reaches across the domain, which is what a
        coarse space has to imitate.
      </p>
    </Sheet>
  );
}

function AutoSheet(props: SheetProps) {
  return useInspection(props.method, 'factor', {}).value ? <DirectSheet {...props} /> : <AmgSheet {...props} />;
}

/** Cells shown on each side of a node. */
const AROUND = 4;
// prettier-ignore
const NEIGHBOURS = [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];

function PointSheet({ method, picture }: SheetProps) {
  const { grid } = picture;
  const [x, y] = useChosenPlace().map(Math.round);
  const colour = useMethodColour(method);
  const draw: Draw = (context, frame) => {
    for (let k = -2 * AROUND; k <= 2 * AROUND; k++) {
      trace(context, frame, [
        [x + k, 0],
        [x + k, grid.ny],
      ]);
      trace(context, frame, [
        [0, y + k],
        [grid.nx, y + k],
      ]);
    }
    Object.assign(context, { strokeStyle: 'rgb(28 33 40 / 0.3)', lineWidth: 0.7 }).stroke();
    context.beginPath();
    const reached = NEIGHBOURS.slice(0, grid.element === 'q1' ? 8 : 4).map(([i, j]): Place => [x + i, y + j]);
    for (const place of reached) trace(context, frame, [[x, y], place]);
    strokeWithHalo(context, colour, 2);
    for (const place of reached) dot(context, toPixel(frame, place), 4, colour);
    dot(context, toPixel(frame, [x, y]), 4, '#1c2128');
  };
  const window = surroundings({ x: x - AROUND / 2, y: y - AROUND / 2, width: AROUND, height: AROUND }, grid);
  const figure = (
    <OverMedium picture={picture} window={window} description="The nodes that one step reaches">
      <Layer draw={draw} />
    </OverMedium>
  );
  return (
    <Sheet figure={figure}>
      <p>
        <strong>No subdomains and no levels.</strong> One step carries a node’s residual only to its neighbours, so it
        takes {countText(Math.max(grid.nx, grid.ny))} steps to reach across the grid.
      </p>
    </Sheet>
  );
}

const SHEETS: Partial<Record<SolverSpec['kind'], ComponentType<SheetProps>>> = {
  schwarz: SchwarzSheet,
  substructuring: InterfaceSheet,
  'dirichlet-neumann': PiecesSheet,
  schur: PiecesSheet,
  'neumann-neumann': PiecesSheet,
  bddc: PiecesSheet,
  'feti-dp': PiecesSheet,
  asmg: AsmgSheet,
  amg: AmgSheet,
  direct: DirectSheet,
  auto: AutoSheet,
};

export function StructureView() {
  const method = useChosenMethod();
  const Shown = SHEETS[useSetup(({ solvers }) => solvers[method].kind)] ?? PointSheet;
  const picture = useMedium((medium) => medium.picture);
  const refusal = useResults(({ runs }) =>
    runs.at(method)?.state === 'stopped' ? 'Stopped.' : runs.at(method)?.error,
  );
  if (!picture) return null;
  return refusal ? <Sheet figure={<Remark>{refusal}</Remark>} /> : <Shown method={method} picture={picture} />;
}
