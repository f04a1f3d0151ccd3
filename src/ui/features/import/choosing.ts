// What the import dialog works out from the user's choices.
import type { Setup, SetupInput } from '../../../experiment/setup/setup.ts';
import type { Imported } from '../../../formats/read/import.ts';
import type { Choices } from '../../../formats/read/support/choices.ts';
import { product } from '../../../formats/read/support/contents.ts';

export const SPE10_LAYER = [60, 220];

/** Reads "60 × 220", "60x220x85" and "60, 220". */
export function readShape(text: string): number[] | undefined {
  const sides = text.trim().split(/\s*[x×*,;\s]\s*/i);
  const isShape = sides.length >= 2 && sides.length <= 3 && sides.every((side) => /^[1-9]\d{0,8}$/.test(side));
  return isShape ? sides.map(Number) : undefined;
}

/** Dimensions that so many values would fill: SPE10's two models, a square and a cube. */
export function likelyShapes(count: number): number[][] {
  const square = Math.round(Math.sqrt(count));
  const cube = Math.round(Math.cbrt(count));
  const layers = Math.round(count / product(SPE10_LAYER));
  const shapes = [
    layers > 1 ? [...SPE10_LAYER, layers] : SPE10_LAYER,
    [100, 1, 20],
    [square, square],
    [cube, cube, cube],
  ];
  return shapes.filter((shape) => count > 1 && product(shape) === count);
}

/** Choices that lose their sense when another changes. */
const DEPENDENTS: Partial<Record<keyof Choices, (keyof Choices)[]>> = {
  variable: ['threshold', 'phases', 'vertical'],
  shape: ['plane', 'layer'],
  axes: ['vertical'],
  plane: ['layer', 'vertical', 'firstRow', 'cellWidth', 'cellHeight'],
};

export function withChoice(given: Partial<Choices>, change: Partial<Choices>): Partial<Choices> {
  const stale = Object.keys(change).flatMap((key) => DEPENDENTS[key as keyof Choices] ?? []);
  const entries = Object.entries({ ...given, ...Object.fromEntries(stale.map((key) => [key, undefined])), ...change });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The readers' messages name the keys of a setup file. The dialog has controls instead. */
export const inDialogWords = (problem: string) =>
  `${problem
    .replace(/set "(zeros|missing)" to "smallest", "largest" or "value"/, 'choose what they become')
    .replace(/"meaning" to "labels"/, 'read them as phase labels')
    .replace(/(set|check) "meaning"/, '$1 “Values are”')
    .replace('dimensions: give its shape', 'dimensions: enter them')
    .replace(/([Gg]ive its|check the|another plane,|^The) shape/, '$1 dimensions')
    .replace(/^(The dimensions .*) needs/, '$1 need')
    .replace(/\.$/, '')}.`;

/** The experiment on an imported medium. Methods and boundary stay; paint, scale, exact solution and caption belonged to the old medium. */
export function onImported(setup: Setup, { mesh, medium }: Pick<Imported, 'mesh' | 'medium'>): SetupInput {
  const ratio = Math.max(1, Math.min(setup.coarseMesh.ratio, Math.floor(Math.min(...mesh.cells) / 2)));
  return {
    ...setup,
    title: medium.name?.slice(-200),
    note: undefined,
    mesh: { ...setup.mesh, ...mesh },
    coarseMesh: { ...setup.coarseMesh, ratio },
    medium,
    paint: [],
    scale: 1,
    exact: undefined,
    view: { ...setup.view, page: 'lab' },
  };
}
