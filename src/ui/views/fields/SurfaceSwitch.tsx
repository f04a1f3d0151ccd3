import { useSurfacesFailed } from '../../render/surface/painter.ts';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { setView, useView } from '../../state/experiment.ts';

export function useIsFlat(): boolean {
  const failed = useSurfacesFailed();
  return useView('flat') || failed;
}

function choose(way: 'surface' | 'flat') {
  if (way === 'surface') useSurfacesFailed.setState(false, true);
  setView({ flat: way === 'flat' });
}

export function SurfaceSwitch() {
  const failed = useSurfacesFailed();
  return (
    <>
      {failed && <small className="muted">3D needs WebGL</small>}
      <Segmented
        label="Drawing"
        value={useIsFlat() ? 'flat' : 'surface'}
        choices={{ surface: '3D', flat: 'Flat' }}
        onChange={choose}
      />
    </>
  );
}
