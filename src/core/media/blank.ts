import { contrast } from './contrast.ts';
import { byCell, defineMedium } from './medium-kind.ts';

export const blank = defineMedium({
  kind: 'blank',
  label: 'Blank',
  summary: '$\\alpha = 1$ everywhere. High paint takes the contrast.',
  requires: ['grid'],
  options: { contrast },
  build: (_, { grid }) => byCell(grid, () => 1),
});
