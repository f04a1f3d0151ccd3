import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useInspection } from '../../compute/inspections.ts';
import { valueScale } from '../../render/canvas/scales.ts';
import { Surface } from '../../render/surface/Surface.tsx';
import { IconButton } from '../../shared/controls/IconButton.tsx';
import { Quantity } from '../../shared/controls/Quantity.tsx';
import { setView, useView } from '../../state/experiment.ts';
import { useChosenMethod } from '../../state/methods.ts';
import { useMediumUnder } from '../common/held.ts';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { useIsFlat } from '../fields/SurfaceSwitch.tsx';
import { NoMode } from './NoMode.tsx';
import { Absent, MODE_SCALE, Plate } from './Plate.tsx';

export function ModeView() {
  const method = useChosenMethod();
  const { value: mode, grid, pending, error } = useInspection(method, 'mode', { near: useView('eigenvalue') });
  const spectrum = useInspection(method, 'spectrum', { kind: 'settled' }).value;
  const picture = useMediumUnder(grid, pending);
  const flat = useIsFlat();
  if (mode === null && !pending && !error) return <NoMode method={method} />;
  if (!mode || !picture) return <Absent>{error ?? 'Finding the mode…'}</Absent>;

  const values = spectrum?.values ?? [];
  const rank = values.indexOf(mode.eigenvalue);
  const stepper = (icon: typeof ChevronLeft, label: string, to: number) => (
    <IconButton
      {...{ icon, label }}
      disabled={rank < 0 || !(to in values)}
      onClick={() => setView({ eigenvalue: values[to] })}
    />
  );
  return (
    <div className="explain" aria-busy={pending}>
      <div className={`plates ${pending ? 'stale' : ''}`}>
        {!flat && (
          <Surface field={mode} picture={picture} range={valueScale([mode])} symbol="v" description="The mode" />
        )}
        <Plate field={mode} picture={picture} scale={MODE_SCALE} symbol="v" description="The mode over the medium" />
      </div>
      <div className="row explain-bar">
        <MethodChoice />
        <span className="push" />
        {stepper(ChevronLeft, 'Smaller eigenvalue', rank - 1)}
        <output>
          λ = <Quantity value={mode.eigenvalue} />
          {rank >= 0 && (
            <span className="muted">
              , {rank + 1} of {values.length} {spectrum?.kind === 'settled' ? 'settled' : 'Ritz values'}
            </span>
          )}
        </output>
        {stepper(ChevronRight, 'Larger eigenvalue', rank + 1)}
      </div>
    </div>
  );
}
