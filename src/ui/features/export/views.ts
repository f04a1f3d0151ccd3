// The views on screen, found in the page itself, so that a new view needs no code to be exported.

export interface ShownView {
  label: string;
  element: HTMLElement;
  /** Plotly's element, if the view is one plot. */
  plot?: HTMLElement;
}

/** A pane, or a plot, figure or table that stands outside any. */
const VIEWS = '.pane, .plot, figure, table';
const DRAWN = 'canvas:not(.sketch), .js-plotly-plot:not([hidden]), table, svg:not(.lucide, .plot *)';
/** The first of these that a view has names it. */
const HEADINGS = ['.pane-head [role=tab][aria-selected=true]', '.pane-head h2', 'figcaption', 'caption'];

function labelOf(view: HTMLElement): string {
  const heading = HEADINGS.map((selector) => view.querySelector(selector)?.textContent).find(Boolean);
  const described = view.ariaLabel ?? view.querySelector('.plot > [role=img]')?.ariaLabel;
  return (heading ?? described ?? (view.matches('table') ? 'Table' : 'Figure')).trim();
}

export function shownViews(): ShownView[] {
  return [...document.querySelectorAll<HTMLElement>(`main :is(${VIEWS})`)]
    .filter((view) => !view.parentElement!.closest(VIEWS) && view.offsetWidth > 0)
    .filter((view) => view.matches(DRAWN) || view.querySelector(DRAWN))
    .flatMap((element) => {
      const label = labelOf(element);
      const plots = [...element.querySelectorAll<HTMLElement>('.js-plotly-plot:not([hidden])')];
      if (plots.length === 1 && !element.querySelector('canvas:not(.sketch), table'))
        return [{ label, element, plot: plots[0] }];
      const parts = plots.map((plot, k) => ({ label: `${label}: plot ${k + 1}`, element, plot }));
      return [{ label, element }, ...parts];
    });
}
