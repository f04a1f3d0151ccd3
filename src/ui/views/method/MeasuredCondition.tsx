import { useSpectra } from '../../compute/spectra.ts';
import { Quantity } from '../../shared/controls/Quantity.tsx';

/** The sentence that stands before a theorem's bound, once κ is known. */
export function MeasuredCondition({ method }: { method: number }) {
  const spectrum = useSpectra().at(method)?.spectrum;
  if (!spectrum) return null;
  return (
    <>
      Measured κ {spectrum.kind === 'ritz' ? '≥' : '='}{' '}
      <strong>
        <Quantity value={spectrum.condition} />
      </strong>
      .{' '}
    </>
  );
}
