// A view as a picture for print: on white, finely drawn, and without its controls.
import { domToCanvas } from 'modern-screenshot';
import type { Layout, PlotlyHTMLElement } from 'plotly.js';
import { useResults } from '../../compute/results.ts';
import { isSolving } from '../../compute/runs.ts';
import { plotly, type Trace } from '../../render/plots/Plot.tsx';
import { useDisplay } from '../../shared/display.ts';
import { showTheme, token } from '../../shared/theme.ts';
import type { ShownView } from './views.ts';

/** Pixels to a CSS pixel: 384 dpi at the size on screen. */
const PRINT_RATIO = 4;
const PLOT_SIZE = { width: 560, height: 360 };
const CONTROLS =
  '.pane-head, .toolbar, .help, .segmented, .slider, .select > svg, .button, .icon-button, .worst, .hint';
/** A plot follows a change within this time. */
const QUIET_MS = 500;
const PATIENCE_MS = 20_000;
const DASHES: Record<string, 'dash' | 'dot' | undefined> = { dashed: 'dash', dotted: 'dot' };

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Runs the work with the page in the light theme, and with its canvases drawn at `printRatio`. */
async function inPrint<Result>(printRatio: number | undefined, work: () => Promise<Result>): Promise<Result> {
  const { theme } = useDisplay.getState();
  showTheme('light');
  useDisplay.setState({ printing: true, printRatio });
  try {
    // The first pause lets the page draw, however long that takes; the second lets its plots follow.
    if (theme !== 'light' || printRatio || isSolving(useResults.getState()))
      await pause(50).then(() => pause(QUIET_MS));
    return await work();
  } finally {
    useDisplay.setState({ printing: false, printRatio: undefined });
    showTheme(theme);
  }
}

/** Surfaces come from a worker, a little later than the rest. */
async function untilDrawn(view: HTMLElement) {
  const isCoarse = (canvas: HTMLCanvasElement) => canvas.width < PRINT_RATIO * (canvas.offsetWidth - 1);
  const start = performance.now();
  while ([...view.querySelectorAll<HTMLCanvasElement>('.surface canvas')].some(isCoarse)) {
    if (performance.now() - start > PATIENCE_MS) throw new Error('The surfaces could not be drawn in time.');
    await pause(100);
  }
}

/** The part of a picture that is not white, with an even margin. */
function trimmed(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const { width, height } = canvas;
  const pixels = new Uint32Array(canvas.getContext('2d')!.getImageData(0, 0, width, height).data.buffer);
  let left = width;
  let right = 0;
  let top = height;
  let bottom = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (pixels[y * width + x] === 0xffffffff) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  if (right <= left) throw new Error('The view is empty.');
  const margin = 6 * PRINT_RATIO;
  const cut = document.createElement('canvas');
  Object.assign(cut, { width: right - left + 2 * margin, height: bottom - top + 2 * margin });
  const context = Object.assign(cut.getContext('2d')!, { fillStyle: '#fff' });
  context.fillRect(0, 0, cut.width, cut.height);
  context.drawImage(canvas, margin - left, margin - top);
  return cut;
}

/** On screen the results table says which colour is which method, and the pane's heading what each dash means. */
function withLegend(traces: Trace[], layout: Partial<Layout>, view: HTMLElement): Trace[] {
  if (layout.showlegend) return traces;
  const named = new Set<string | undefined>([undefined, '', ...((layout.yaxis?.ticktext ?? []) as string[])]);
  const entries = traces.map((trace) => {
    const isNew = !named.has(trace.name) && trace.showlegend !== false && !!trace.y?.length;
    if (isNew) named.add(trace.name);
    return { ...trace, showlegend: isNew };
  });
  const keys = [...view.querySelectorAll('.key')].map((key): Trace => {
    const { borderTopStyle, borderTopColor } = getComputedStyle(key, '::before');
    const line = { color: borderTopColor, width: 1.2, dash: DASHES[borderTopStyle] };
    return {
      x: [null],
      y: [null],
      mode: 'lines',
      name: key.textContent.replaceAll('<', '&lt;'),
      line,
      showlegend: true,
    };
  });
  return [...entries, ...keys];
}

async function plotImage({ element, plot }: ShownView, format: 'svg' | 'png'): Promise<Blob> {
  const { toImage } = await plotly.load();
  const { data, layout } = plot as PlotlyHTMLElement;
  const printed: Partial<Layout> = {
    ...layout,
    // The page's own font does not travel with the file.
    font: { ...layout.font, family: 'Helvetica, Arial, sans-serif', color: token('ink') },
    paper_bgcolor: '#fff',
    showlegend: true,
    legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom' },
    margin: { ...layout.margin, t: Math.max(12, layout.margin?.t ?? 0) },
  };
  const figure = { data: withLegend(data as Trace[], layout, element), layout: printed };
  const address = await toImage(figure, { format, ...PLOT_SIZE, scale: format === 'png' ? PRINT_RATIO : 1 });
  const content = address.slice(address.indexOf(',') + 1);
  return new Blob([
    format === 'svg' ? decodeURIComponent(content) : Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)),
  ]);
}

async function viewImage({ element }: ShownView): Promise<Blob> {
  await untilDrawn(element);
  const body = element.querySelector<HTMLElement>('.pane-body, table') ?? element;
  const canvas = await domToCanvas(body, {
    scale: PRINT_RATIO,
    backgroundColor: '#fff',
    // Controls keep their room, so that nothing else moves.
    onCloneNode(copy) {
      for (const control of (copy as HTMLElement).querySelectorAll<HTMLElement>(CONTROLS)) control.style.opacity = '0';
      // A choice names what is shown, so its words stay.
      for (const choice of (copy as HTMLElement).querySelectorAll<HTMLElement>('.select'))
        choice.style.borderColor = '#fff';
    },
  });
  const picture = await new Promise<Blob | null>((resolve) => trimmed(canvas).toBlob(resolve));
  if (!picture) throw new Error('The picture is too large for this browser.');
  return picture;
}

export function pictureOf(view: ShownView, format: 'svg' | 'png'): Promise<Blob> {
  if (view.plot) return inPrint(undefined, () => plotImage(view, format));
  return inPrint(view.element.querySelector('canvas:not(.sketch)') ? PRINT_RATIO : undefined, () => viewImage(view));
}
