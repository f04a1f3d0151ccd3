import { datumOf } from '../formula/evaluate.ts';
import { formulaOption } from '../formula/option.ts';
import { checked } from '../shared/datum.ts';
import { optionalContrast, stretched } from './contrast.ts';
import { ALPHA_LIMITS, atCentroids, defineMedium } from './medium-kind.ts';

export const ALPHA_CONTROL = {
  label: 'α',
  help: 'Such as 1 + 9 sin(pi x)^2, or if(hypot(x - 0.5, y - 0.5) < r, 1e6, 1). Any other name, such as $r$, gets a slider.',
  symbol: '\\alpha',
  default: '1 + x*y',
  ...ALPHA_LIMITS,
};

export const formula = defineMedium({
  kind: 'formula',
  label: 'Formula',
  summary: 'A formula in $x$ and $y$, in domain units. Each element takes the value at its centroid.',
  requires: ['grid'],
  options: {
    alpha: formulaOption(ALPHA_CONTROL),
    contrast: optionalContrast,
  },
  build: ({ alpha, contrast }, { grid, parameters, note }) =>
    stretched(atCentroids(grid, checked(datumOf(alpha, parameters), 'α', ALPHA_LIMITS)), contrast, note),
});
