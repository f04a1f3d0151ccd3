// A file's second conductivity, such as PERMY beside PERMX.
import { InputError } from '../../core/shared/errors.ts';
import { axesOf, gridOf, sliceOf, variableOf, type Grid, type Slice } from './slice.ts';
import type { Choices } from './support/choices.ts';
import type { FileContents, Variable } from './support/contents.ts';
import { quote } from './support/text.ts';

/** How names end for the three axes: PERMX, PERMI and K11. */
const ENDINGS = [
  ['x', 'y', 'z'],
  ['i', 'j', 'k'],
  ['11', '22', '33'],
];

/** The variable that is named as this one is, but for the axis that runs up the slice. */
function partnerOf({ variables }: FileContents, name: string, choices: Choices): Variable | undefined {
  const [across, up] = axesOf(choices);
  const lower = name.toLowerCase();
  const endings = ENDINGS.find((each) => lower.length > each[across].length && lower.endsWith(each[across]));
  const wanted = endings && lower.slice(0, -endings[across].length) + endings[up];
  return variables.find((variable) => variable.name.toLowerCase() === wanted);
}

/** The name of that partner, if it differs from the chosen variable on the slice. */
export function likelyVertical(contents: FileContents, grid: Grid, slice: Slice, choices: Choices): string | undefined {
  const partner = partnerOf(contents, grid.name, choices);
  if (partner?.values.length !== grid.values.length) return undefined;
  const { values } = sliceOf(gridOf(partner, grid.shape), choices);
  return values.some((value, cell) => !Object.is(value, slice.values[cell])) ? partner.name : undefined;
}

/** The same slice of the `vertical` variable, unless that is the chosen one itself. */
export function verticalSlice(contents: FileContents, choices: Choices): (Slice & { name: string }) | undefined {
  if (choices.vertical === undefined) return undefined;
  const variable = variableOf(contents, { variable: choices.vertical });
  if (variable.name === choices.variable) return undefined;
  const own = variableOf(contents, choices);
  if (variable.values.length !== own.values.length || !variable.byTriangle !== !own.byTriangle) {
    throw new InputError(`${quote(variable.name)} does not lie on the same cells as ${quote(own.name)}`);
  }
  return { ...sliceOf(gridOf(variable, choices.shape), choices), name: variable.name };
}
