// Layers and the checkerboard: the domain cut into equal bands.
import { choiceOption, numberOption } from '../options.ts';
import { byCell, contrast, defineMedium } from './medium-kind.ts';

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

export const layers = defineMedium({
  kind: 'layers',
  label: 'Layers',
  summary: 'Parallel strata from one side of the domain to the other.',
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
  build: ({ contrast: high, count: bands, direction }, { mesh }) =>
    byCell(mesh, (i, j) => {
      const layer = direction === 'horizontal' ? band(j, mesh.ny, bands) : band(i, mesh.nx, bands);
      return layer % 2 ? high : 1;
    }),
});

export const checkerboard = defineMedium({
  kind: 'checkerboard',
  label: 'Checkerboard',
  summary: 'Low and high squares that meet at their corners.',
  options: { contrast, count: count('Squares a side', 10) },
  build: ({ contrast: high, count: bands }, { mesh }) =>
    byCell(mesh, (i, j) => ((band(i, mesh.nx, bands) + band(j, mesh.ny, bands)) % 2 ? high : 1)),
});
