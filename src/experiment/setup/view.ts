// What the page shows of an experiment. It travels in the link and never changes a result.
import { z } from 'zod';

/** The id of an entry in one of the page's registries. The page shows the first entry for an id that it lacks. */
const id = z.string().max(40);
const end = z.number().min(-1e60).max(1e60);
const share = z.number().min(0).max(1);

export const ERROR_NORMS = ['maximum', 'energy'] as const;
export type ErrorNorm = (typeof ERROR_NORMS)[number];

export const viewSchema = z.strictObject({
  page: id.default('lab'),
  /** The published table that the Papers page shows. */
  table: id.default('gs-1'),
  /** The panes and controls that the author of a link has left out. */
  hidden: z.array(id).max(32).default([]),
  /** The lesson or challenge that this experiment belongs to, and the lesson's step, counted from 0. */
  lesson: id.optional(),
  lessonStep: z.int().min(0).max(100).default(0),
  stage: id.default('basis'),
  /** Fields are drawn from above, not as surfaces. */
  flat: z.boolean().default(false),
  leftPlot: id.default('residuals'),
  rightPlot: id.default('spectrum'),
  overlays: z.array(id).max(32).default(['coarse-mesh', 'support']),
  /** The chosen place, as shares of the width and height. The nearest basis function and subdomain are shown. */
  at: z.tuple([share, share]).default([0.5, 0.5]),
  /** Which of the functions that share a coarse node or subdomain is shown. */
  rank: z.int().min(0).max(1e6).default(0),
  /** The solver that overlays and single pictures belong to. */
  method: z.int().min(0).max(1000).default(0),
  /** Each method's place in the palette, once it differs from its place in the list. */
  colours: z.array(z.int().min(0).max(31)).max(32).optional(),
  /** GenEO shows a function in place of the counts, and auxiliary space multigrid one in place of a window. */
  geneoFunction: z.boolean().optional(),
  levelFunction: z.boolean().optional(),
  /** The multigrid level whose points or windows are shown; 0 is the finest. */
  level: z.int().min(0).max(64).default(1),
  indicator: z.enum(['energy', 'pointwise', 'partition']).default('energy'),
  /** The mode that is shown belongs to the settled eigenvalue nearest to this. */
  eigenvalue: z.number().min(0).max(1e30).default(0),
  /** The iteration that the replay shows. */
  step: z.int().min(0).max(1e6).default(0),
  /** The solves of the next step that it shows too, for a method that repeats a step. */
  turn: z.int().min(0).max(1e6).optional(),
  /** It shows the iterate and its error, in place of single solves or torn pieces. */
  plainReplay: z.boolean().optional(),
  /** Single solves are shown on the error, and not on the iterate. */
  turnError: z.boolean().optional(),
  /** Torn functions and edge spectra are shown along one edge. */
  alongEdge: z.boolean().optional(),
  /** What a study plots, and the index of the value whose runs it lists. */
  measure: z
    .enum(['iterations', 'condition', 'seconds', 'residualIterations', 'conductivity', 'flow', 'balance', 'error'])
    .default('iterations'),
  studyPoint: z.int().min(0).max(1000).optional(),
  /** The ends of the parameters' sliders, by name, where they have been set. */
  sliders: z.record(id, z.tuple([end, end])).optional(),
  /** Draws the √κ bound with the residuals. */
  bound: z.boolean().default(false),
  /** The norms in which the error is drawn with the residuals. */
  errors: z.array(z.enum(ERROR_NORMS)).max(ERROR_NORMS.length).optional(),
  spectrum: z.enum(['ritz', 'settled', 'whole']).default('settled'),
});

export type View = z.output<typeof viewSchema>;
