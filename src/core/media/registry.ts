import { checkerboard, layers } from './bands.ts';
import { blank } from './blank.ts';
import { channels } from './channels.ts';
import { formula } from './formula.ts';
import { diagonalIslands, fineIslands, interiorIslands, lShapes } from './islands.ts';
import { logUniform } from './log-uniform.ts';
import { periodic } from './periodic.ts';
import { clipped, logNormal } from './random-fields.ts';
import { values } from './values.ts';

export const media = [
  lShapes,
  interiorIslands,
  diagonalIslands,
  fineIslands,
  layers,
  channels,
  checkerboard,
  logNormal,
  clipped,
  periodic,
  logUniform,
  blank,
  formula,
  values,
];
