import { energyMinimising } from './energy-minimising.ts';
import { linear } from './linear.ts';
import { multiscale } from './multiscale.ts';
import { none } from './none.ts';
import { piecewiseConstant } from './piecewise-constant.ts';

export const coarseSpaces = [none, linear, multiscale, energyMinimising, piecewiseConstant];
