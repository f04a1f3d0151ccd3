// The arrays of a MODFLOW package (NPF, LPF, UPW and their like). Row 1 is the northernmost, and layer 1 the top.
import { InputError } from '../../../core/shared/errors.ts';
import {
  checkedShape,
  OptionsNeeded,
  product,
  showShape,
  statisticsOf,
  withMissing,
  type Format,
  type ReadContext,
  type Triple,
  type Variable,
} from '../support/contents.ts';
import { wrappedLength } from '../support/fortran.ts';
import { checkCount, createBudget, type Budget } from '../support/limits.ts';
import { headOf, wordsOf } from '../support/lines.ts';
import { isTellingRecord, readParts, type Part } from '../support/modflow-arrays.ts';
import { decodeText, quote } from '../support/text.ts';

const CONDUCTIVITY = /^(k|k11|hk|hy|kh|kx|tran)$|^(horiz|hyd)/i;

type Arrays = Map<string, Part[]>;

/** Parts whose labels differ only in their layer are one array. */
function arraysOf(parts: Part[]): Arrays {
  const arrays: Arrays = new Map();
  parts.forEach((part, k) => {
    const words = part.label.replace(/^[-+.,\s\d]*(e[-+]\d+)?[-\s\d#!']*/i, '');
    const name = words
      .replace(/[\s_]*((of|for|in) )?\blay(er)?[\s_]*\d+.*|_lay(er)?_?\d+.*/i, '')
      .trim()
      .slice(0, 60);
    const key = name || `array ${k + 1}`;
    arrays.set(key, [...(arrays.get(key) ?? []), part]);
  });
  return arrays;
}

const named = (arrays: Arrays, pattern: RegExp) => [...arrays].find(([name]) => pattern.test(name))?.[1];

/** The dimensions in a DIS file: by name in MODFLOW 6, and otherwise NLAY, NROW and NCOL on its first line. */
function dimensionsIn(text: string, isOlder: boolean): Triple | undefined {
  const sides = ['NCOL', 'NROW', 'NLAY'].map((key) => new RegExp(`^[ \\t]*${key}[ \\t]+(\\d+)`, 'im').exec(text)?.[1]);
  if (sides[0] && sides[1])
    return checkedShape(
      sides.map((side) => Number(side ?? 1)),
      'the DIMENSIONS block',
    );
  const first = isOlder && headOf(text).find((line) => /^\s*\d/.test(line.text));
  return first ? checkedShape(wordsOf(first.text).slice(0, 3).map(Number).reverse(), 'the DIS file') : undefined;
}

/** The model's grid, from this file or from the DIS file of the same name. */
function discretisationOf(text: string, own: Arrays, context: ReadContext): { shape?: Triple; arrays: Arrays } {
  const shape = dimensionsIn(text, false);
  const path = context.name?.replace(/\.(?!dis$)\w+$/i, (ending) => (/[a-z]/.test(ending) ? '.dis' : '.DIS'));
  const bytes = !shape && path && path !== context.name ? context.include?.(path) : undefined;
  if (!bytes) return { shape, arrays: own };
  const dis = decodeText(bytes);
  context.note(`The grid is that of ${quote(path ?? '')}.`);
  return {
    shape: dimensionsIn(dis, !/^\s*BEGIN\s/im.test(dis.slice(0, 2 ** 16))),
    arrays: arraysOf(readParts(dis, context)),
  };
}

function meanSide(parts: Part[] | undefined, name: string, { note }: ReadContext): number | undefined {
  const part = parts?.at(0);
  if (!part || part.lack) return undefined;
  if (part.constant !== undefined) return part.constant;
  const sides = part.values.values.map((side) => side * part.factor);
  const { min, max } = statisticsOf(sides);
  if (min < max) note(`${name} varies from ${min} to ${max}; the mesh is uniform, with its mean.`);
  return sides.reduce((sum, side) => sum + side, 0) / sides.length;
}

/** Columns and rows, as far as the lines of a part show them. */
function planeOf({ values, lineLengths }: Part): [number, number] | undefined {
  const lengths = lineLengths.values;
  const columns = lengths.every((length) => length === lengths[0]) ? lengths[0] : wrappedLength(lengths);
  return columns && columns > 1 && columns < values.length ? [columns, values.length / columns] : undefined;
}

/** The parts one after another, each of `each` values, with their factors applied. */
function joined(name: string, parts: Part[], each: number, spend: Budget): Float64Array {
  spend(8 * each * parts.length, 'The grid');
  const values = new Float64Array(each * parts.length);
  parts.forEach(({ constant, factor, values: listed }, layer) => {
    if (constant !== undefined) return void values.fill(constant, layer * each, (layer + 1) * each);
    checkCount(listed.length, each, `the grid of ${quote(name)}`);
    listed.values.forEach((value, k) => (values[layer * each + k] = value * factor));
  });
  return values;
}

function variableOf(name: string, parts: Part[], grid: Triple | undefined, plane: number[] | undefined, spend: Budget) {
  const lack = parts.find((part) => part.lack)?.lack;
  if (lack) throw new InputError(`The array ${quote(name)} cannot be read: ${lack}`);
  const listed = parts.find(({ constant }) => constant === undefined);
  if (listed?.values.length === 0)
    throw new InputError(
      `No values follow the record of ${quote(name)}: they are in another file, or this one is truncated`,
    );
  if (grid) {
    const isWhole = parts.length === 1 && (!listed || listed.values.length > grid[0] * grid[1]);
    const shape: Triple = isWhole ? grid : [grid[0], grid[1], parts.length];
    return { name, shape, values: joined(name, parts, product(shape) / parts.length, spend) };
  }
  const sides = listed ? planeOf(listed) : plane;
  const each = listed?.values.length ?? (sides && product(sides));
  if (!each)
    throw new OptionsNeeded(
      'modflow',
      `The array ${quote(name)} is constant, and the file has no dimensions: give its shape`,
    );
  const values = joined(name, parts, each, spend);
  if (!sides) return { name, values };
  const shape: Triple = [sides[0], sides[1], parts.length];
  return { name, values, shape, assumedShape: `The dimensions ${showShape(shape)} are taken from the file's lines.` };
}

export const modflow: Format<string> = {
  format: 'modflow',
  label: 'MODFLOW package or array',
  extensions: ['.npf', '.lpf', '.upw', '.ref'],
  recognises: (text) =>
    headOf(text).some((line) => /^\s*BEGIN\s+GRIDDATA\b/i.test(line.text) || isTellingRecord(line.text.slice(0, 200))),
  read(text, context) {
    const { note } = context;
    const parts = readParts(text, context);
    const arrays = arraysOf(parts);
    const dis = discretisationOf(text, arrays, context);
    const grid = context.shape ?? dis.shape;
    const plane = parts.map(planeOf).find(Boolean);
    const spend = createBudget();
    const spacing: Partial<Triple> = [
      meanSide(named(dis.arrays, /^delr/i), 'DELR', context),
      meanSide(named(dis.arrays, /^delc/i), 'DELC', context),
    ];
    const domain =
      grid === dis.shape || String(grid) === String(dis.shape) ? named(dis.arrays, /^idomain$/i) : undefined;
    const active = domain && variableOf('idomain', domain, grid, plane, spend).values;
    if (active?.some((flag) => flag <= 0)) note('IDOMAIN is applied: inactive cells are missing.');

    const names = [...arrays.keys()];
    const chosen = names.find((name) => CONDUCTIVITY.test(name));
    if (!chosen && names.length > 1) note('No array of the file is named as a hydraulic conductivity.');
    const variables: Variable[] = [];
    for (const name of new Set([chosen ?? names[0], ...names].slice(0, names.length + Number(names.length > 0)))) {
      const own = arrays.get(name) ?? [];
      try {
        const variable = variableOf(name, own, grid, plane, spend);
        const values = active ? withMissing(variable.values, (_, cell) => active[cell] <= 0) : variable.values;
        variables.push({ ...variable, values, spacing, firstRow: 'top', firstLayer: 'top' });
      } catch (error) {
        // Another array must not stand in for the conductivity.
        if (name === (chosen ?? names[0]) || !(error instanceof InputError)) throw error;
        note(`${quote(name)} is skipped. ${error.message}.`);
        continue;
      }
      for (const { factor } of own) if (factor !== 1) note(`The factor ${factor} is applied to ${quote(name)}.`);
    }
    return variables;
  },
};
