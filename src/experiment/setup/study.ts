// The `study` key of a Setup. Whether it suits the medium and the methods is left to the plan, so that it never blocks an edit.
import { z } from 'zod';

export const STUDY_LIMITS = { values: 24, seeds: 200 };

const SWEPT = {
  contrast: z.number().min(1e-20).max(1e20),
  cells: z.int().min(2).max(16384),
  ratio: z.int().min(1).max(16384),
  layers: z.int().min(1).max(4096),
  variance: z.number().min(0).max(100),
  correlationLength: z.number().min(1e-30).max(1e30),
};

export type ParameterName = keyof typeof SWEPT;

export const studySchema = z
  .strictObject({
    parameter: z.enum(Object.keys(SWEPT) as ParameterName[]),
    values: z.array(z.number()).min(1).max(STUDY_LIMITS.values),
    /** How many realisations of a random medium, counting up from its own seed. */
    seeds: z.int().min(1).max(STUDY_LIMITS.seeds).default(1),
    /** κ from the solve's own Ritz values, or settled by Lanczos. */
    condition: z.enum(['ritz', 'settled']).default('ritz'),
  })
  .superRefine(({ parameter, values }, context) => {
    const { error } = z.array(SWEPT[parameter]).safeParse(values, { reportInput: true });
    for (const issue of error?.issues ?? []) context.addIssue({ ...issue, path: ['values', ...issue.path] });
    if (new Set(values).size < values.length) {
      context.addIssue({ code: 'custom', path: ['values'], message: 'must differ from each other' });
    }
  });

export type Study = z.output<typeof studySchema>;
