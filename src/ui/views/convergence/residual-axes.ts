import type { Layout, Shape } from 'plotly.js';
import type { Trace } from '../../render/plots/Plot.tsx';

/** A curve with fewer points than this gets a tick at each. */
const FEW_POINTS = 8;

const level = (y: number, dash?: 'dot'): Partial<Shape> => ({
  type: 'line',
  xref: 'paper',
  x0: 0,
  x1: 1,
  y0: y,
  y1: y,
  layer: 'below',
  line: { color: '#8a8f98', width: 1, dash },
});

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
  shapes: [level(tolerance)],
});

/** The same axes for errors too, with a dotted line at the largest error that is allowed. */
export const errorAxes = (axes: Partial<Layout>, allowed?: number): Partial<Layout> => ({
  ...axes,
  yaxis: { ...axes.yaxis, title: { text: 'Relative size' } },
  shapes: [...(axes.shapes ?? []), ...(allowed ? [level(allowed, 'dot')] : [])],
});
