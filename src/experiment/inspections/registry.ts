// What can be asked of a prepared method. Each entry takes the PreparedRun and plain arguments, and returns plain data.
import type { Steps } from '../../core/shared/steps.ts';
import { asmgBasis, asmgConditions, asmgLevels, asmgWindow } from './asmg.ts';
import { basis, subdomain } from './basis.ts';
import { diagnosis } from './diagnosis.ts';
import { factor, greenFunction } from './direct.ts';
import { edgeSpectra, edgeVectors } from './edge-spectra.ts';
import { errorHistory, errors } from './errors.ts';
import { geneoEigenvalues, geneoSummary } from './geneo.ts';
import { indicators } from './indicators.ts';
import { matrices } from './matrices.ts';
import { oneDimension } from './one-dimension.ts';
import { amgLevels, partitions } from './partitions.ts';
import { remedies } from './remedies.ts';
import { coarseSolution, replay } from './replay.ts';
import { solution } from './solutions.ts';
import { mode, spectrum } from './spectra.ts';
import { stripFactors } from './strips.ts';
import { cutPicture, tornBasis, tornIterate } from './torn.ts';
import { turnPicture } from './turns.ts';

// prettier-ignore
export const inspections = {
  basis,
  subdomain,
  partitions,
  amgLevels,
  factor,
  greenFunction,
  indicators,
  geneoSummary,
  geneoEigenvalues,
  solution,
  spectrum,
  mode,
  diagnosis,
  remedies,
  replay,
  turnPicture,
  stripFactors,
  cutPicture,
  tornBasis,
  tornIterate,
  edgeSpectra,
  edgeVectors,
  coarseSolution,
  errors,
  errorHistory,
  matrices,
  asmgLevels,
  asmgWindow,
  asmgBasis,
  asmgConditions,
  oneDimension,
};

export type InspectionName = keyof typeof inspections;
type ArgsOf<Given> = Given extends [unknown, infer Args] ? Args : Record<string, never>;
export type InspectionArgs<Name extends InspectionName> = {
  [Each in InspectionName]: ArgsOf<Parameters<(typeof inspections)[Each]>>;
}[Name];
export type InspectionResult<Name extends InspectionName> =
  ReturnType<(typeof inspections)[Name]> extends Steps<infer Result> ? Result : never;
