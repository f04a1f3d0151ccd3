import type { Layout } from 'plotly.js';
import type { Trace } from './Plot.tsx';

/** A curve with fewer points than this gets a tick at each. */
const FEW_POINTS = 8;

/** Residuals against the iteration, over a line at the tolerance. */
export const residualAxes = (title: string, curves: Trace[], tolerance: number): Partial<Layout> => ({
  xaxis: {
    title: { text: title },
    rangemode: 'tozero',
    dtick: curves.every(({ y }) => !y || y.length < FEW_POINTS) ? 1 : undefined,
    showgrid: false,
    exponentformat: 'none',
  },
  yaxis: { title: { text: 'Relative residual' }, type: 'log', nticks: 6, minexponent: 1 },
  shapes: [
    {
      type: 'line',
      xref: 'paper',
      x0: 0,
      x1: 1,
      y0: tolerance,
      y1: tolerance,
      layer: 'below',
      line: { color: '#8a8f98', width: 1 },
    },
  ],
});
