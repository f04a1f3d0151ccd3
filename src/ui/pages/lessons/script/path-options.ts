import { solvers } from '../../../../core/catalogue.ts';
import { controlsOf, entryOf, kindOption, type Kind, type Options } from '../../../../core/shared/options.ts';
import { coarseMeshOptions, problemOptions, stoppingOptions, type Setup } from '../../../../experiment/setup/setup.ts';
import { valueAt } from './paths.ts';

const solverOption = kindOption({ label: 'Solver', help: '', kinds: solvers, default: { kind: 'schwarz' } });

export const parentOf = (path: string) => path.split('.').slice(0, -1).join('.');

function optionsAt(setup: Setup, path: string): Options {
  if (path === '') return { ...problemOptions, ...stoppingOptions };
  if (path === 'coarseMesh') return coarseMeshOptions;
  if (path === 'solvers') return Object.fromEntries(setup.solvers.map((_, index) => [index, solverOption]));
  const control = controlsOf(optionAt(setup, path)).at(0)?.[1];
  return control?.type === 'kind' ? entryOf<Kind>(control.kinds, valueAt(setup, path) as Kind).options : {};
}

/** The one option at a path, under its key; or none, if this Setup has no such option. */
export function optionAt(setup: Setup, path: string): Options {
  const key = path.slice(path.lastIndexOf('.') + 1);
  const option = optionsAt(setup, parentOf(path))[key];
  return option ? { [key]: option } : {};
}
