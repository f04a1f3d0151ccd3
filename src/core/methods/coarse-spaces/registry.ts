import { aggregation } from './aggregation.ts';
import { energyMinimising } from './energy-minimising.ts';
import { gdsw } from './gdsw.ts';
import { geneo } from './geneo.ts';
import { linear } from './linear.ts';
import { multiscale } from './multiscale.ts';
import { none } from './none.ts';
import { piecewiseConstant } from './piecewise-constant.ts';

export const coarseSpaces = [none, linear, multiscale, energyMinimising, piecewiseConstant, aggregation, gdsw, geneo];
