// Options whose value is a number or a formula.
import { z } from 'zod';
import { described, type FormulaControl } from '../shared/options.ts';
import type { Formula } from './evaluate.ts';
import { isParameter, parseFormulas } from './parse.ts';
import { FORMULA_LIMITS, FormulaError, NAME } from './tokens.ts';

export const MOST_PARAMETERS = 24;
const MOST_IN_LIST = 20;

type Rules = Pick<FormulaControl, 'min' | 'max' | 'isList'>;

/** What is wrong with this text, if anything. */
export function faultIn(text: string, isList?: boolean): FormulaError | undefined {
  try {
    if (parseFormulas(text, isList).length <= MOST_IN_LIST) return undefined;
    return new FormulaError(`a list has at most ${MOST_IN_LIST} functions`, { from: 0, to: text.length });
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** A number is checked here. A formula's values are checked where they are taken. */
export const formulaSchema = ({ min, max, isList }: Rules) =>
  z.custom<Formula>().superRefine((value: unknown, context) => {
    if (typeof value === 'number') {
      const { error } = z.number().min(min).max(max).safeParse(value, { reportInput: true });
      return error?.issues.forEach((issue) => context.addIssue({ ...issue }));
    }
    if (typeof value !== 'string')
      return context.addIssue({ code: 'custom', message: 'must be a number or a formula' });
    const fault = faultIn(value, isList);
    if (fault)
      context.addIssue({ code: 'custom', message: `cannot be read at character ${fault.from + 1}: ${fault.message}` });
  });

export function formulaOption(control: Omit<FormulaControl, 'type'> & { default: Formula }) {
  return described(formulaSchema(control).default(control.default), { type: 'formula', ...control });
}

export function optionalFormula(control: Omit<FormulaControl, 'type' | 'default'>) {
  return described(formulaSchema(control).optional(), { type: 'formula', ...control });
}

const isName = (text: string) =>
  text.length <= FORMULA_LIMITS.nameLength && NAME.exec(text)?.[0] === text && isParameter(text);

export const PARAMETER_LIMITS = { min: -1e60, max: 1e60 };

export const parametersSchema = z
  .record(z.string(), z.number().min(PARAMETER_LIMITS.min).max(PARAMETER_LIMITS.max))
  .refine((given) => Object.keys(given).every(isName), 'must have names that a formula can hold as its keys')
  .refine(
    (given) => Object.keys(given).length <= 2 * MOST_PARAMETERS,
    `must have at most ${2 * MOST_PARAMETERS} names`,
  );
