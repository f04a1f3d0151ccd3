import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { BasisPicture } from '../../../experiment/inspections/basis.ts';
import { useInspection, useInspections } from '../../compute/inspections.ts';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { countText } from '../../shared/format.ts';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenPlace } from '../../state/methods.ts';
import { SideBySide } from './SideBySide.tsx';
import { SurfaceSwitch } from './SurfaceSwitch.tsx';

const useBasis = () => useInspections('basis', { at: useChosenPlace(), rank: useView('rank') });

function NoBasis({ method }: { method: number }) {
  const factor = useInspection(method, 'factor', {}).value;
  if (!factor) return 'No coarse basis';
  return (
    <>
      <span>Exact, with no coarse basis. The Cholesky factor holds {countText(factor.entries)} numbers.</span>
      <button className="button" onClick={() => setView({ method, stage: 'structure' })}>
        Green’s function
      </button>
    </>
  );
}

const shared = {
  absent: (method: number) => <NoBasis method={method} />,
  caption: ({ energy, count, rank }: BasisPicture) => (
    <>
      {count > 1 && `${rank + 1} of ${count}, `}energy <Quantity value={energy} />
    </>
  ),
};

export const BasisView = () => <SideBySide fields={useBasis()} what="Basis function" symbol="Φ" {...shared} />;

export const EnergyView = () => (
  <SideBySide fields={useBasis()} what="Energy density" symbol="α|∇Φ|²" density {...shared} />
);

/** Steps through the functions that share the chosen node or subdomain. */
export function RankStepper() {
  const count = Math.max(...useBasis().map(({ value }) => value?.count ?? 1));
  const rank = Math.min(useView('rank'), count - 1);
  if (count < 2) return null;
  return (
    <>
      <IconButton
        icon={ChevronLeft}
        label="Previous function"
        disabled={rank === 0}
        onClick={() => setView({ rank: rank - 1 })}
      />
      <small>
        {rank + 1}/{count}
      </small>
      <IconButton
        icon={ChevronRight}
        label="Next function"
        disabled={rank === count - 1}
        onClick={() => setView({ rank: rank + 1 })}
      />
    </>
  );
}

export const BasisTools = () => (
  <>
    <RankStepper />
    <SurfaceSwitch />
  </>
);
