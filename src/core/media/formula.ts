import { datumOf, type Formula } from '../formula/evaluate.ts';
import { formulaOption } from '../formula/option.ts';
import { checked } from '../shared/datum.ts';
import { rangeOf } from '../shared/range.ts';
import { isUniform, optionalContrast, stretched } from './contrast.ts';
import { ALPHA_LIMITS, atCentroids, defineMedium, type MediumContext } from './medium-kind.ts';

export const ALPHA_CONTROL = {
  label: 'α',
  help: 'Such as 1 + 9 sin(pi x)^2, or if(hypot(x - 0.5, y - 0.5) < r, 1e6, 1). Any other name, such as $r$, gets a slider.',
  symbol: '\\alpha',
  default: '1 + x*y',
  ...ALPHA_LIMITS,
};

// The page builds the medium twice for an edit: to try the formula's values, and to draw them.
let last: { key: string; values: Float64Array } | undefined;
const MOST_KEPT = 2 ** 19;

function valuesOf(alpha: Formula, { grid, parameters }: MediumContext<'grid'>): Float64Array {
  const key = JSON.stringify([alpha, parameters, grid.nx, grid.ny, grid.hx, grid.hy, grid.element]);
  if (last?.key === key) return last.values.slice();
  const values = atCentroids(grid, checked(datumOf(alpha, parameters), 'α', ALPHA_LIMITS));
  last = values.length <= MOST_KEPT ? { key, values: values.slice() } : undefined;
  return values;
}

export const formula = defineMedium({
  kind: 'formula',
  label: 'Formula',
  summary: 'A formula in $x$ and $y$, in domain units. Each element takes the value at its centroid.',
  requires: ['grid'],
  options: {
    alpha: formulaOption(ALPHA_CONTROL),
    contrast: optionalContrast,
  },
  build({ alpha, contrast }, context) {
    const values = valuesOf(alpha, context);
    if (contrast !== undefined && !isUniform(rangeOf(values))) {
      context.note('The contrast stretches the formula’s values. Without one, α is as written.');
    }
    return stretched(values, contrast, context.note);
  },
});
