import type { Layout, LayoutAxis, PlotData, PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Size } from '../../../browser/pictures/size.ts';
import { Retry } from '../../shared/controls/Loading.tsx';
import { isTouchScreen, useDisplay } from '../../shared/display.ts';
import { lazyModule } from '../../shared/lazy.ts';
import { token, useTheme } from '../../shared/theme.ts';
import { useSize } from '../../shared/use-size.ts';
import { escaped } from './escape.ts';
import { sketch } from './sketch.ts';
import './plots.css';

export const plotly = lazyModule(() => import('./plotly.ts'));

export type Trace = Partial<PlotData>;

/** A plot follows a change this much later. The longer wait leaves the cores to work that will soon be over. */
const DRAW_DELAY_MS = { idle: 100, changing: 400 };

/** In a narrower plot, as on a phone, a long axis title needs smaller type. */
const NARROW_PX = 400;

function themed(layout: Partial<Layout>, size: Size): Partial<Layout> {
  const axis = (own: Partial<LayoutAxis> = {}): Partial<LayoutAxis> => ({
    gridcolor: token('rule'),
    linecolor: token('rule-strong'),
    tickcolor: token('rule-strong'),
    showline: true,
    zeroline: false,
    ticks: 'outside',
    ticklen: 3,
    exponentformat: 'power',
    // Any other choice measures each label, which lays the page out again.
    ticklabeloverflow: 'allow',
    // Plotly enlarges powers of ten by a quarter.
    tickfont: { size: own.type === 'log' && own.minexponent ? 9 : 11 },
    // Otherwise 0.05 would read "5".
    ...(own.dtick === 'D2' && { minorloglabels: 'complete' }),
    ...own,
    title: { standoff: 5, font: { size: size.width < NARROW_PX ? 10 : 11 }, ...own.title },
  });
  return {
    ...size,
    font: { family: '"Inter Variable", sans-serif', size: 11, color: token('muted') },
    paper_bgcolor: 'rgba(0,0,0,0)',
    plot_bgcolor: 'rgba(0,0,0,0)',
    showlegend: false,
    hovermode: 'closest',
    hoverlabel: { bgcolor: token('paper'), bordercolor: token('rule-strong'), font: { color: token('ink'), size: 11 } },
    dragmode: isTouchScreen() ? false : 'zoom',
    ...layout,
    margin: { l: 52, r: 14, t: 4, b: 38, ...layout.margin },
    annotations: layout.annotations?.map((note) => ({ bgcolor: token('paper'), ...note })),
    xaxis: axis(layout.xaxis),
    yaxis: axis(layout.yaxis),
  };
}

interface Props {
  /** What the plot shows, for those who cannot see it. */
  description: string;
  /** Memoise these two: a new value redraws. Names, texts and tick texts are escaped; axis titles are not. */
  traces: Trace[];
  layout: Partial<Layout>;
  /** Its data are still changing. Unless the user turns to it, it waits, and is only sketched once that is `slow`. */
  changing?: boolean;
  slow?: boolean;
  onClick?: (point: PlotMouseEvent['points'][number]) => void;
}

export function Plot({ description, traces, layout, changing, slow, onClick }: Props) {
  const room = useRef<HTMLDivElement>(null);
  const graph = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const { module, failed } = plotly.useModule();
  const size = useSize(room);
  const theme = useTheme();
  const printing = useDisplay((display) => display.printing);
  const [visited, setVisited] = useState(false);
  const sketching = changing && !visited && !printing;

  const clicked = useEffectEvent(({ points }: PlotMouseEvent) => onClick?.(points[0]));
  const draw = useEffectEvent(() => {
    timer.current = undefined;
    if (!graph.current || !canvas.current || size.width < 50 || size.height < 50) return;
    if (sketching && slow) sketch(canvas.current, size, traces, themed(layout, size));
    if (sketching) canvas.current.hidden &&= !slow;
    if (sketching || !module) return;
    canvas.current.hidden = true;
    const config = { displayModeBar: false, showTips: false };
    void module
      .react(graph.current, escaped(traces), themed(escaped(layout), size), config)
      .then((plot: PlotlyHTMLElement) => {
        plot.removeAllListeners?.('plotly_click');
        plot.on?.('plotly_click', clicked);
      });
  });

  useEffect(() => {
    clearTimeout(timer.current);
    timer.current = undefined;
  }, [changing, sketching]);

  useEffect(() => {
    timer.current ??= setTimeout(draw, DRAW_DELAY_MS[changing ? 'changing' : 'idle']);
  }, [module, traces, layout, size, theme, changing, slow, sketching]);

  useEffect(() => {
    const element = graph.current!;
    return () => module?.purge(element);
  }, [module]);

  return (
    <div
      ref={room}
      className="figure plot"
      onPointerEnter={() => setVisited(true)}
      onPointerLeave={({ pointerType }) => setVisited(pointerType === 'touch')}
    >
      <canvas ref={canvas} className="sketch" style={size} hidden />
      <div
        ref={graph}
        hidden={traces.every(({ x, y }) => !x?.length && !y?.length)}
        role="img"
        aria-label={description}
      />
      {failed && <Retry onRetry={plotly.load}>The plots could not be loaded.</Retry>}
    </div>
  );
}
