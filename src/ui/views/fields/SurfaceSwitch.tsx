import { Segmented } from '../../shared/controls/Segmented.tsx';
import { useDisplay } from '../../shared/display.ts';
import { setView, useView } from '../../state/experiment.ts';

export function useIsFlat(): boolean {
  const failed = useDisplay((display) => display.surfacesFailed);
  return useView('flat') || failed;
}

function choose(way: 'surface' | 'flat') {
  if (way === 'surface') useDisplay.setState({ surfacesFailed: false });
  setView({ flat: way === 'flat' });
}

export function SurfaceSwitch() {
  const failed = useDisplay((display) => display.surfacesFailed);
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
