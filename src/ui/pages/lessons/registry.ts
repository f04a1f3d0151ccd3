import { coarseSpace } from './content/coarse-space.ts';
import { contrast } from './content/contrast.ts';
import { deflation } from './content/deflation.ts';
import { energy } from './content/energy.ts';
import { multiscale } from './content/multiscale.ts';
import { oneDimension } from './content/one-dimension.ts';
import { oneLevel } from './content/overlap.ts';
import { randomMedia } from './content/random-media.ts';
import { schur } from './content/schur.ts';
import { spectrum } from './content/spectrum.ts';
import type { Lesson } from './script/lesson.ts';

/** In the order of the course. */
export const lessons: Lesson[] = [
  spectrum,
  oneLevel,
  coarseSpace,
  oneDimension,
  contrast,
  multiscale,
  energy,
  deflation,
  randomMedia,
  schur,
];
