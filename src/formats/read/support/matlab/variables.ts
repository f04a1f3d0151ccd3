// From MATLAB's or Octave's arrays to variables, so that every format of theirs gives the same field.
import { showShape, type Variable } from '../contents.ts';
import { likeliestFamiliesFirst, type Family } from '../likeliest.ts';
import { quote } from '../text.ts';
import { cellVariables, columnsOf, gridFor } from './mrst-cells.ts';
import { separateGrids } from './mrst-grid.ts';
import type { NamedArray, Workspace } from './workspace.ts';

/** A full permeability tensor has six columns. */
const MOST_COMPONENTS = 6;

const isTall = ([rows, columns]: number[]) => columns > 1 && columns <= MOST_COMPONENTS && rows > columns ** 2;

/** MRST's `rock.perm`, saved without its grid: a row for each cell, not for each row of cells. */
const isRock = ({ name, axes }: NamedArray) =>
  /rock[^.]*\.perm$/i.test(name) && axes.length === 2 && [2, 3, 6].includes(axes[1]) && isTall(axes);

function plainVariables({ name, axes, values }: NamedArray, workspace: Workspace): Variable[] {
  const sides = axes.length > 3 ? axes.filter((side) => side > 1) : axes;
  const [rows, columns, pages] = sides;
  if (sides.length > 3) {
    workspace.skip(name, 'it has more than three axes');
    return [];
  }
  if (sides.filter((side) => side > 1).length < 2) return [{ name, values }];
  if (sides.length === 3) {
    workspace.note(`${quote(name)} is ${showShape(sides)}; its indices are taken as x, y and z.`);
    return [{ name, values, shape: [rows, columns, pages] }];
  }
  workspace.note(`${quote(name)} is a ${showShape(sides)} matrix; its columns are taken as x and its rows as y.`);
  const matrix: Variable = { name, values, shape: [columns, rows, 1], strides: [rows, 1, 0] };
  return [matrix, ...(isTall(sides) ? columnsOf({ name, axes: sides, values }) : [])];
}

export function variablesOf(workspace: Workspace): Variable[] {
  const { grids, others } = separateGrids(workspace.arrays);
  if (grids.length > 0) workspace.note('The arrays that describe an MRST grid are skipped.');
  const byCell: Family[] = [];
  const rest: NamedArray[] = [];
  for (const array of others.filter(({ values }) => values.length > 1)) {
    const { name, axes } = array;
    const grid = gridFor(array, grids);
    if (grid) byCell.push({ name, variables: cellVariables(array, grid, workspace) });
    else if (isRock(array)) {
      const doubt = `${quote(name)} has a row for each of ${axes[0]} cells, but no cartDims in the file fits them`;
      const columns = columnsOf(array).map((column) => ({ ...column, doubt }));
      byCell.push({ name, variables: [...columns, plainVariables(array, workspace)[0]] });
    } else rest.push(array);
  }
  const plain = rest.flatMap((array) => plainVariables(array, workspace));
  plain.sort((a, b) => b.values.length - a.values.length);
  return likeliestFamiliesFirst([
    ...byCell,
    ...plain.map((variable) => ({ name: variable.name, variables: [variable] })),
  ]);
}
