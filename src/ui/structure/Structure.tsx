// What the chosen method is made of.
import type { ComponentType } from 'react';
import type { SolverSpec } from '../../experiment/setup.ts';
import { useInspection } from '../compute/inspections.ts';
import { useMedium } from '../compute/medium.ts';
import { useRuns } from '../compute/runs.ts';
import { Quantity } from '../controls/Quantity.tsx';
import { countText, factorText } from '../format.ts';
import { RegionOutline } from '../medium/overlays.tsx';
import { useSetup } from '../state/experiment.ts';
import { methodColour, useChosenMethod, useChosenPlace } from '../state/methods.ts';
import { Aggregates, Interface, Subdomains } from './layers.tsx';
import { AmgSheet, AsmgSheet } from './Multigrid.tsx';
import { OverMedium, Remark, Sheet, type SheetProps } from './Sheet.tsx';
import { SingleField } from './SingleField.tsx';

function ChosenSubdomain({ method }: { method: number }) {
  const { value, pending } = useInspection(method, 'subdomain', { at: useChosenPlace() });
  return <RegionOutline region={value} colour={methodColour(method)} stale={pending} />;
}

function SchwarzSheet({ method, picture }: SheetProps) {
  const { subdomains, aggregates } = useInspection(method, 'tilings', {}).value ?? {};
  const figure = (
    <OverMedium picture={picture} description={aggregates ? 'The aggregates and the subdomains' : 'The subdomains'}>
      {aggregates && <Aggregates picture={picture} />}
      <Subdomains picture={picture} />
      <ChosenSubdomain method={method} />
    </OverMedium>
  );
  return (
    <Sheet method={method} figure={figure}>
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
      <p>Click to choose another subdomain. Zoom into the medium to look closer.</p>
    </Sheet>
  );
}

function InterfaceSheet({ method, picture }: SheetProps) {
  const factor = useRuns(({ runs }) => runs.at(method)?.result?.convergenceFactor);
  const figure = (
    <OverMedium picture={picture} description="The interface, and the star of one coarse node">
      <Interface picture={picture} />
      <ChosenSubdomain method={method} />
    </OverMedium>
  );
  return (
    <Sheet method={method} figure={figure}>
      <p>
        <strong>The interface</strong> is in black. The unknowns between its lines are eliminated.
      </p>
      <p>
        <strong>A star,</strong> in colour, is a coarse node with the edges that meet there. Each step solves on all the
        stars, after the coarse solve. Click to choose another.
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
      method={method}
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
  const { method } = props;
  const factor = useInspection(method, 'factor', {}).value;
  const levels = useInspection(method, 'amgLevels', {}).value;
  if (factor) return <DirectSheet {...props} />;
  if (levels) return <AmgSheet {...props} />;
  const remark =
    factor === null && levels === null
      ? 'Every other unknown is eliminated exactly, and multigrid solves for the rest. Add “Algebraic multigrid” to see such levels.'
      : 'Preparing…';
  return <Sheet method={method} figure={<Remark>{remark}</Remark>} />;
}

const SHEETS: Partial<Record<SolverSpec['kind'], ComponentType<SheetProps>>> = {
  schwarz: SchwarzSheet,
  substructuring: InterfaceSheet,
  asmg: AsmgSheet,
  amg: AmgSheet,
  direct: DirectSheet,
  auto: AutoSheet,
};

export function StructureView() {
  const method = useChosenMethod();
  const Shown = SHEETS[useSetup(({ solvers }) => solvers[method].kind)];
  const picture = useMedium((medium) => medium.picture);
  const obstacle = useRuns(({ runs }) => (runs.at(method)?.state === 'stopped' ? 'Stopped.' : runs.at(method)?.error));
  if (!picture) return null;
  if (Shown && !obstacle) return <Shown method={method} picture={picture} />;
  const remark = obstacle ?? 'This method has no subdomains and no levels: a step reaches only the neighbouring nodes.';
  return <Sheet method={method} figure={<Remark>{remark}</Remark>} />;
}
