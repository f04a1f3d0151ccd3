import { useMemo } from 'react';
import { WHOLE_SPECTRUM_LIMIT, type Spectrum } from '../../core/krylov/spectrum.ts';
import { unknownsOf } from '../../experiment/setup/methods.ts';
import { useSetup } from '../state/experiment.ts';
import { useInspections } from './inspections.ts';
import { useResults } from './results.ts';
import { useIsSolving } from './runs.ts';

export const useWholeSpectrumFits = () => useSetup((setup) => unknownsOf(setup) <= WHOLE_SPECTRUM_LIMIT);

export function useSpectrumKind(): Spectrum['kind'] {
  const fits = useWholeSpectrumFits();
  return useSetup(({ view }) => (view.spectrum === 'whole' && !fits ? 'settled' : view.spectrum));
}

interface KnownSpectrum {
  spectrum?: Spectrum | null;
  /** The Ritz values of the solve. */
  ritz?: Spectrum | null;
  /** It belongs to an earlier experiment. */
  stale: boolean;
  /** Better values are on their way. */
  pending: boolean;
}

/** The best that is known of each method's spectrum: Ritz values, until the chosen kind arrives. */
export function useSpectra(): KnownSpectrum[] {
  const kind = useSpectrumKind();
  const solving = useIsSolving();
  const runs = useResults((store) => store.runs);
  const asked = useInspections('spectrum', kind === 'ritz' ? null : { kind }, {
    priority: 'background',
    wait: solving,
  });
  return useMemo(
    () =>
      runs.map(({ state, progress, result }, index) => {
        const { value, pending } = asked[index];
        const ritz = progress?.spectrum ?? result?.spectrum;
        return { spectrum: (!pending && value) || ritz, ritz, pending, stale: state !== 'done' && !progress?.spectrum };
      }),
    [runs, asked],
  );
}
