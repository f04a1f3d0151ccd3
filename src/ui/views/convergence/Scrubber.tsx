// Lies beside the plot of residuals. A drag that begins on a curve replays that method; any other drag is the plot's own.
import type { PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useRef } from 'react';
import { clamp } from '../../../core/shared/range.ts';
import { useResults } from '../../compute/results.ts';
import { unmagnified } from '../../shared/display.ts';
import { currentSetup, setView, useView } from '../../state/experiment.ts';
import { useChosenMethod, useMethodColour } from '../../state/methods.ts';
import { seek } from './playback.ts';
import '../common/explain.css';

/** How near to a curve the pointer must be, in pixels. */
const REACH = { touch: 20, other: 9 };
/** A finger replays once it has moved this far sideways. Until then it may be scrolling the page. */
const SLOP = 8;

/** Between the plot's data and the screen. */
function axesIn(pane: HTMLElement) {
  const layout = pane.querySelector<PlotlyHTMLElement>('.js-plotly-plot')?.layout;
  const box = pane.querySelector('.nsewdrag')?.getBoundingClientRect();
  if (!box || !layout?.xaxis?.range || !layout.yaxis?.range) return undefined;
  const [x0, x1, y0, y1] = [...layout.xaxis.range, ...layout.yaxis.range].map(Number);
  return {
    box,
    stepAt: (left: number) => x0 + ((left - box.left) / box.width) * (x1 - x0),
    leftOf: (step: number) => box.left + ((step - x0) / (x1 - x0)) * box.width,
    topOf: (residual: number) => box.bottom - ((Math.log10(residual) - y0) / (y1 - y0)) * box.height,
  };
}

const curveOf = (method: number) => useResults.getState().runs.at(method)?.result?.history.updated ?? [];

/** The method whose curve is under the pointer; where curves meet, the chosen one. */
function methodAt(pane: HTMLElement, { clientX, clientY, pointerType }: PointerEvent): number | undefined {
  const reach = REACH[pointerType === 'touch' ? 'touch' : 'other'];
  const axes = axesIn(pane);
  if (!axes || clientY < axes.box.top || clientY > axes.box.bottom) return undefined;
  const { solvers, view } = currentSetup();
  return [view.method, ...solvers.keys()].find((method) => {
    const curve = curveOf(method);
    const from = Math.floor(axes.stepAt(clientX - reach));
    const to = Math.ceil(axes.stepAt(clientX + reach));
    for (let k = Math.max(1, from + 1); k <= Math.min(to, curve.length - 1); k++) {
      // The distance to the segment that ends at step k.
      const x = clientX - axes.leftOf(k - 1);
      const y = clientY - axes.topOf(curve[k - 1]);
      const dx = axes.leftOf(k) - axes.leftOf(k - 1);
      const dy = axes.topOf(curve[k]) - axes.topOf(curve[k - 1]);
      const along = clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0, 1);
      if (Math.hypot(x - along * dx, y - along * dy) <= reach) return true;
    }
    return false;
  });
}

function listenForDrags(pane: HTMLElement, signal: AbortSignal) {
  let dragged: number | undefined;
  let touchedAt: number | undefined;
  const follow = (event: PointerEvent) => {
    if (dragged === undefined) return void pane.classList.toggle('on-curve', methodAt(pane, event) !== undefined);
    const axes = axesIn(pane);
    if (!axes || Math.abs(event.clientX - (touchedAt ?? Infinity)) < SLOP) return;
    touchedAt = undefined;
    setView({ method: dragged });
    seek(clamp(Math.round(axes.stepAt(event.clientX)), 0, Math.max(0, curveOf(dragged).length - 1)));
  };
  const begin = (event: PointerEvent) => {
    dragged = event.button === 0 ? methodAt(pane, event) : undefined;
    if (dragged === undefined) return;
    // Without the mouse events that would follow, the plot does not zoom.
    event.preventDefault();
    pane.setPointerCapture(event.pointerId);
    touchedAt = event.pointerType === 'touch' ? event.clientX : undefined;
    follow(event);
  };
  pane.addEventListener('pointerdown', begin, { signal, capture: true });
  pane.addEventListener('pointermove', follow, { signal });
  pane.addEventListener('lostpointercapture', ({ target }) => target === pane && (dragged = undefined), { signal });
}

export function Scrubber() {
  const cursor = useRef<HTMLDivElement>(null);
  const method = useChosenMethod();
  const curve = useResults(({ runs }) => runs.at(method)?.result?.history.updated);
  const wanted = useView('step');
  const replaying = useView('stage') === 'replay';

  useEffect(() => {
    const controller = new AbortController();
    const pane = cursor.current!.parentElement!;
    listenForDrags(pane, controller.signal);
    return () => {
      controller.abort();
      pane.classList.remove('on-curve');
    };
  }, []);

  useEffect(() => {
    if (!replaying || !curve) return undefined;
    const element = cursor.current!;
    const pane = element.parentElement!;
    const step = Math.min(wanted, curve.length - 1);
    const place = () => {
      const axes = axesIn(pane);
      const left = axes?.leftOf(step) ?? NaN;
      element.hidden = !(axes && left >= axes.box.left - 1 && left <= axes.box.right + 1);
      if (!axes) return;
      const { top, height } = axes.box;
      const origin = pane.getBoundingClientRect();
      Object.assign(element.style, {
        left: `${unmagnified(left - origin.left)}px`,
        top: `${unmagnified(top - origin.top)}px`,
        height: `${unmagnified(height)}px`,
      });
      element.style.setProperty('--level', `${unmagnified(clamp(axes.topOf(curve[step]) - top, 0, height))}px`);
    };
    place();
    // The plot redraws in its own time: after a zoom, a resize or new data.
    const observer = new MutationObserver(place);
    observer.observe(pane.querySelector('.plot')!, { subtree: true, childList: true, attributeFilter: ['d'] });
    return () => {
      observer.disconnect();
      element.hidden = true;
    };
  }, [replaying, curve, wanted]);

  return <div ref={cursor} className="replay-cursor" style={{ color: useMethodColour(method) }} hidden />;
}
