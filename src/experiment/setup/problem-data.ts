// The Setup's formulas as functions of the place.
import { conditionsOf } from '../../core/fem/boundaries.ts';
import { fixedValue } from '../../core/fem/conditions.ts';
import type { ProblemData } from '../../core/fem/problem.ts';
import { datumOf, type Formula } from '../../core/formula/evaluate.ts';
import type { Setup } from './setup.ts';

type Drive = Pick<ProblemData, 'conditions' | 'source' | 'wells' | 'parameters'>;

/** All of the problem but its mesh and its coefficient. */
export function driveOf({ boundary, wells, parameters }: Setup): Drive {
  const bound = (formula?: Formula) => (formula === undefined ? undefined : datumOf(formula, parameters));
  const sides = Object.entries(conditionsOf(boundary)).flatMap(([name, given]) =>
    given
      ? [[name, { value: bound(given.value), flux: bound(given.flux), transfer: bound(given.transfer) }] as const]
      : [],
  );
  return { conditions: Object.fromEntries(sides), source: datumOf(boundary.source, parameters), wells, parameters };
}

/** The source and the values at both ends of a row, if they are fixed and constant. */
export function lineDriveOf(setup: Setup): { source: number; ends: [left: number, right: number] } | undefined {
  const { conditions, source } = driveOf(setup);
  const left = fixedValue(conditions.left);
  const right = fixedValue(conditions.right);
  const isConstant = typeof source === 'number' && typeof left === 'number' && typeof right === 'number';
  return isConstant ? { source, ends: [left, right] } : undefined;
}
