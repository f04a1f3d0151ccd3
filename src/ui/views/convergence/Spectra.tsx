import type { Layout } from 'plotly.js';
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { WHOLE_SPECTRUM_LIMIT } from '../../../core/krylov/spectrum.ts';
import { useResults } from '../../compute/results.ts';
import { useSpectra, useSpectrumKind, useWholeSpectrumFits } from '../../compute/spectra.ts';
import { textWidth } from '../../render/canvas/canvas.ts';
import type { Trace } from '../../render/plots/Plot.tsx';
import { Segmented } from '../../shared/controls/Segmented.tsx';
import { countText, factorText } from '../../shared/format.ts';
import { setView } from '../../state/experiment.ts';
import { useMethodColours, useMethodNames } from '../../state/methods.ts';
import { LivePlot } from './LivePlot.tsx';
import { reveal } from './playback.ts';
import { thinned } from './thinned.ts';

const KINDS = { ritz: 'Ritz', settled: 'Settled', whole: 'Whole' };
const TITLES = { ritz: 'Ritz values of the solve', settled: 'Settled Lanczos values', whole: 'All eigenvalues' };
const LONGEST_LABEL = 22;
const MOST_TALL_ROWS = 4;
/** Half of a bar's height, as a share of the plot's. */
const BAR_SHARE = 0.05;
/** Dots that would hide each other are left out. */
const MOST_DOTS = 100;

const shortened = (name: string) => (name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name);

/** Where the rows have room, a long name breaks after the method's own. */
function rowLabel(name: string, rows: number): string {
  const [own, ...settings] = name.split(', ');
  const breaks = name.length > LONGEST_LABEL && settings.length > 0 && rows <= MOST_TALL_ROWS;
  return breaks ? `${shortened(own)},\n${shortened(settings.join(', '))}` : shortened(name);
}

export function Spectra() {
  const spectra = useSpectra();
  const names = useMethodNames();
  const colours = useMethodColours();
  const kind = useSpectrumKind();
  const factors = useResults(useShallow(({ runs }) => runs.map(({ result }) => result?.convergenceFactor ?? null)));

  const [traces, layout] = useMemo((): [Trace[], Partial<Layout>] => {
    const kinds = new Set(spectra.flatMap(({ spectrum }) => spectrum?.kind ?? []));
    const shown = kinds.size === 1 ? [...kinds][0] : kind;
    const reach = Math.min(0.25, BAR_SHARE * spectra.length);
    const rows = spectra.map(({ spectrum, stale }, index): Trace => {
      const values = thinned(spectrum?.values ?? []);
      // One broken line is far cheaper to draw than a marker for each value.
      return {
        x: values.flatMap((value) => [value, value, value, null]),
        y: values.flatMap(() => [index - reach, index, index + reach, null]),
        name: names[index],
        mode: 'lines',
        line: { color: colours[index], width: 1.2, simplify: false },
        opacity: stale ? 0.3 : 1,
        hovertemplate: '%{fullData.name}<br>λ = %{x:.4g}<extra></extra>',
      };
    });
    // Few inner values settle, so the Ritz values show where the rest of the spectrum lies.
    const dots = spectra.flatMap(({ spectrum, ritz }, index): Trace[] => {
      if (spectrum?.kind !== 'settled' || !ritz) return [];
      const x = thinned(ritz.values, MOST_DOTS);
      const marker = { size: 4, color: colours[index], opacity: 0.55 };
      const hovertemplate = '%{fullData.name}<br>Ritz value %{x:.4g}<extra></extra>';
      return [{ x, y: x.map(() => index), name: names[index], mode: 'markers', marker, hovertemplate }];
    });
    const ticktext = spectra.map(
      ({ spectrum }, index) =>
        rowLabel(names[index], names.length) +
        (spectrum && spectrum.kind !== shown ? ` (${KINDS[spectrum.kind]})` : ''),
    );
    const title = spectra.some(({ pending }) => pending)
      ? `${TITLES[shown]} <i>λ</i>, refining…`
      : dots.length > 0
        ? 'Settled <i>λ</i> (bars), Ritz values (dots)'
        : `${TITLES[shown]} <i>λ</i>`;
    const ends = [...rows, ...dots].flatMap(({ x }) => {
      const drawn = Array.from(x ?? [], Number).filter((value) => value > 0);
      return [...drawn.slice(0, 1), ...drawn.slice(-1)];
    });
    const decades = Math.log10(Math.max(...ends) / Math.min(...ends));
    const isPlain = ends.every((value) => value > 1e-3 && value < 1e4);
    return [
      [...rows, ...dots],
      {
        // Plotly's own automatic margin would draw the plot twice.
        margin: { l: 14 + Math.max(0, ...ticktext.flatMap((text) => text.split('\n')).map(textWidth)) },
        annotations: spectra.flatMap(({ spectrum, pending, stale }, y) => {
          const factor = factors[y] ?? null;
          if (spectrum || (factor === null && (pending || stale))) return [];
          const text = factor === null ? 'κ is unknown' : `No κ; factor ρ = ${factorText(factor)}`;
          return { text, xref: 'paper', x: 0.5, y, showarrow: false };
        }),
        xaxis: {
          title: { text: title },
          type: 'log',
          // Slanted labels would run into the title.
          tickangle: 0,
          ...(decades > 2
            ? { dtick: Math.ceil(decades / 6), minexponent: 1 }
            : { dtick: decades > 0.7 ? 'D2' : undefined, exponentformat: isPlain ? 'none' : 'power' }),
        },
        yaxis: {
          tickvals: spectra.map((_, index) => index),
          ticktext,
          range: [spectra.length - 0.4, -0.6],
          fixedrange: true,
          showline: false,
          tickcolor: 'transparent',
        },
      },
    ];
  }, [spectra, names, colours, kind, factors]);

  if (factors.length > 0 && factors.every((factor, index) => factor !== null && !spectra[index]?.spectrum)) {
    return (
      <p className="placeholder">Only a linear, symmetric method has κ. The table gives the convergence factor ρ.</p>
    );
  }
  return (
    <LivePlot
      description="The eigenvalues of each preconditioned matrix, on a logarithmic axis"
      traces={traces}
      layout={layout}
      onClick={({ x, y }) => reveal({ stage: 'mode', method: Math.round(Number(y)), eigenvalue: Number(x) })}
    />
  );
}

export function SpectrumTools() {
  const fits = useWholeSpectrumFits();
  const tooLarge = `The whole spectrum is for meshes of up to ${countText(WHOLE_SPECTRUM_LIMIT)} unknowns, such as 32 × 32.`;
  return (
    <>
      <button className="button toggle" onClick={() => reveal({ stage: 'diagnosis' })}>
        Why is this slow?
      </button>
      <Segmented
        label="Kind of spectrum"
        value={useSpectrumKind()}
        choices={KINDS}
        onChange={(spectrum) => setView({ spectrum })}
        refusal={(kind) => (kind === 'whole' && !fits ? tooLarge : undefined)}
      />
    </>
  );
}
