// The `study` key of a Setup. Whether it suits the medium and the methods is left to the plan, so that it never blocks an edit.
import { z } from 'zod';
import { FORMULA_LIMITS } from '../../core/formula/tokens.ts';
import { InputError } from '../../core/shared/errors.ts';

export const STUDY_LIMITS = { values: 24, seeds: 200 };

const SWEPT = {
  contrast: z.number().min(1e-20).max(1e20),
  cells: z.int().min(2).max(16384),
  ratio: z.int().min(1).max(16384),
  layers: z.int().min(1).max(4096),
  variance: z.number().min(0).max(100),
  correlationLength: z.number().min(1e-30).max(1e30),
  fraction: z.number().min(0).max(1),
  anisotropy: z.number().min(1e-8).max(1e8),
  direction: z.number(),
  threshold: z.number().min(1e-12).max(0.99),
  robin: z.number().min(1e-6).max(1e12),
  relaxation: z.number().min(1e-12).max(2),
};

export type ParameterName = keyof typeof SWEPT;

export const isBuiltIn = (name: string): name is ParameterName => Object.hasOwn(SWEPT, name);

export const studySchema = z
  .strictObject({
    /** One of those above, or a name in a formula. */
    parameter: z.string().min(1).max(FORMULA_LIMITS.nameLength),
    values: z.array(z.number()).min(1).max(STUDY_LIMITS.values),
    /** How many realisations of a random medium, counting up from its own seed. */
    seeds: z.int().min(1).max(STUDY_LIMITS.seeds).default(1),
    /** κ from the solve's own Ritz values, or settled by Lanczos. */
    condition: z.enum(['ritz', 'settled']).default('ritz'),
  })
  .superRefine(({ parameter, values }, context) => {
    const { error } = z
      .array(isBuiltIn(parameter) ? SWEPT[parameter] : z.number())
      .safeParse(values, { reportInput: true });
    for (const issue of error?.issues ?? []) context.addIssue({ ...issue, path: ['values', ...issue.path] });
    if (new Set(values).size < values.length) {
      context.addIssue({ code: 'custom', path: ['values'], message: 'must differ from each other' });
    }
  });

export type Study = z.output<typeof studySchema>;

/** `names` are those of the Setup's own parameters. */
export function checkSwept(study: Study | undefined, names: string[]): void {
  if (!study || isBuiltIn(study.parameter) || names.includes(study.parameter)) return;
  const builtIn = Object.keys(SWEPT).map((name) => `"${name}"`);
  throw new InputError(
    `study.parameter must be ${builtIn.join(' or ')}, or a name in a formula, not ${JSON.stringify(study.parameter)}`,
  );
}
