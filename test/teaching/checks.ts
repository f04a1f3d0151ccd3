import { readFileSync } from 'node:fs';
import katex from 'katex';
import { expect } from 'vitest';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { controlsOf } from '../../src/core/shared/options.ts';
import { sliderStops } from '../../src/ui/shared/controls/slider-stops.ts';
import { optionAt } from '../../src/ui/pages/lessons/script/path-options.ts';

/** The registries need a browser to load, so their ids are read from the source. */
function idsOf(file, list) {
  const source = readFileSync(new URL(`../../src/ui/${file}`, import.meta.url), 'utf8');
  const entries = source.split(`export const ${list}`)[1].split('\n];')[0];
  return [...entries.matchAll(/\bid: '(.+?)'/g)].map(([, id]) => id);
}

const VIEWS = {
  stage: idsOf('views/field-views.ts', 'fieldViews'),
  leftPlot: idsOf('views/convergence/registry.ts', 'leftPlots'),
  rightPlot: idsOf('views/convergence/registry.ts', 'rightPlots'),
  overlays: idsOf('views/medium/overlays.tsx', 'overlays'),
};

/** Every view that the Setup names exists, and a link carries it whole. */
export function expectShowable(setup) {
  for (const [key, ids] of Object.entries(VIEWS)) for (const id of [setup.view[key]].flat()) expect(ids).toContain(id);
  expect(decodeLink(encodeLink(setup))).toEqual(setup);
}

/** The maths is valid TeX, and no number is missing. */
export function expectReadable(text) {
  const parts = text.replaceAll('$$', '$').split('$');
  expect(parts.length % 2, text).toBe(1);
  expect(text).not.toMatch(/⟦…⟧|[\t\b\f\v]/);
  for (const tex of parts.filter((_, k) => k % 2)) katex.renderToString(tex, { strict: 'error' });
}

/** The page has a control for the path, and its slider stops at the value. */
export function expectControl(setup, path, value) {
  if (path === 'paint' || path === 'mesh.cells') return;
  const controls = controlsOf(optionAt(setup, path));
  expect(controls, path).toHaveLength(1);
  const [[, control]] = controls;
  if (control.slider && value) expect(sliderStops(control.slider, control), path).toContain(value);
}
