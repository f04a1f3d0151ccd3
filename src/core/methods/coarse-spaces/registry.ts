import { entryOf, type Options } from '../../shared/options.ts';
import type { Requirement } from '../context.ts';
import { adaptiveGdsw, type AdaptiveGdswDetails } from './adaptive-gdsw.ts';
import { aggregation, type AggregationDetails } from './aggregation.ts';
import type { CoarseSpaceKind } from './coarse-space-kind.ts';
import { energyMinimising, type EnergyMinimisingDetails } from './energy-minimising.ts';
import { gdsw } from './gdsw.ts';
import { geneo, type GeneoDetails } from './geneo.ts';
import { generated } from './generated.ts';
import { given } from './given.ts';
import { linear } from './linear.ts';
import { multiscale } from './multiscale.ts';
import { none } from './none.ts';
import { piecewiseConstant } from './piecewise-constant.ts';
import { reducedGdsw } from './reduced-gdsw.ts';

export const coarseSpaces = [
  none,
  linear,
  multiscale,
  energyMinimising,
  piecewiseConstant,
  aggregation,
  gdsw,
  reducedGdsw,
  adaptiveGdsw,
  geneo,
  generated,
  given,
];

export type SpaceDetails = EnergyMinimisingDetails | AggregationDetails | GeneoDetails | AdaptiveGdswDetails;

export const coarseSpaceOf = (spec: { kind: string }) =>
  entryOf<CoarseSpaceKind<string, Options, Requirement, SpaceDetails>>(coarseSpaces, spec);
