// Layers and the checkerboard: the domain cut into equal bands.
import { choiceOption, numberOption } from '../shared/options.ts';
import { contrast } from './contrast.ts';
import { byCell, defineMedium, type MediumContext } from './medium-kind.ts';

const count = (label: string, value: number) =>
  numberOption({
    label,
    help: 'How many equal bands cross the domain, low and high in turn.',
    default: value,
    min: 1,
    max: 4096,
    slider: [2, 64],
    integer: true,
  });

/** The band that holds the centre of cell `index`. */
const band = (index: number, cells: number, bands: number) => Math.floor(((index + 0.5) * bands) / cells);

/** Bands narrower than a cell alias. Below two cells, unequal widths can put the share of high cells as far off as ⅓. */
function noteUnresolved(bands: number, cells: number, noun: string, note: MediumContext['note']): void {
  if (bands === cells || 2 * bands <= cells) return;
  const effect = bands > cells ? 'some vanish or merge' : 'some are twice as wide as others';
  note(`The mesh does not resolve the pattern: with ${bands} ${noun} across ${cells} cells, ${effect}.`);
}

export const layers = defineMedium({
  kind: 'layers',
  label: 'Layers',
  summary: 'Parallel strata from one side of the domain to the other.',
  requires: ['grid'],
  options: {
    contrast,
    count: count('Layers', 11),
    direction: choiceOption({
      label: 'Direction',
      help: 'The direction in which the layers run.',
      choices: { horizontal: 'Horizontal', vertical: 'Vertical' },
      default: 'horizontal',
    }),
  },
  build: ({ contrast: high, count: bands, direction }, { grid, note }) => {
    noteUnresolved(bands, direction === 'horizontal' ? grid.ny : grid.nx, 'layers', note);
    return byCell(grid, (i, j) => {
      const layer = direction === 'horizontal' ? band(j, grid.ny, bands) : band(i, grid.nx, bands);
      return layer % 2 ? high : 1;
    });
  },
});

export const checkerboard = defineMedium({
  kind: 'checkerboard',
  label: 'Checkerboard',
  summary: 'Low and high squares that meet at their corners.',
  requires: ['grid'],
  options: { contrast, count: count('Squares a side', 10) },
  build: ({ contrast: high, count: bands }, { grid, note }) => {
    const fewer = Math.min(grid.nx, grid.ny);
    const more = Math.max(grid.nx, grid.ny);
    noteUnresolved(bands, fewer === bands ? more : fewer, 'squares', note);
    return byCell(grid, (i, j) => ((band(i, grid.nx, bands) + band(j, grid.ny, bands)) % 2 ? high : 1));
  },
});
