// Parts of the bundle on their own, for the method and the place that the Setup's view has chosen.
import { strToU8, zipSync } from 'fflate';
import { InputError } from '../../core/shared/errors.ts';
import type { FrugalEngine } from '../../experiment/engine/frugal-engine.ts';
import { buildMedium } from '../../experiment/setup/medium.ts';
import { gridGeometryOf, type Setup } from '../../experiment/setup/setup.ts';
import { writeMediumNpy, writeNodalNpy } from '../write/npy.ts';
import { writeMediumVtk, writeVtk } from '../write/vtk.ts';
import { preconditionerFiles, problemFiles } from './system-files.ts';

export type FieldName = 'medium' | 'solution' | 'basis-function';

export async function fieldFile(
  engines: FrugalEngine,
  setup: Setup,
  solver: number,
  name: FieldName,
  format: 'npy' | 'vtk',
) {
  const { grid } = gridGeometryOf(setup);
  const medium = buildMedium(setup);
  const { alpha } = medium;
  if (name === 'medium') return format === 'npy' ? writeMediumNpy(grid, alpha) : writeMediumVtk(grid, medium);
  const { at, rank } = setup.view;
  const field = await engines.run(setup, async (engine) =>
    name === 'solution'
      ? engine.inspect(setup, solver, 'solution', {})
      : engine.inspect(setup, solver, 'basis', { at: [at[0] * grid.nx, at[1] * grid.ny], rank }),
  );
  if (!field) throw new InputError('This method has no basis function');
  return format === 'npy'
    ? writeNodalNpy(grid, field)
    : writeVtk(grid, alpha, field, name === 'solution' ? 'u' : 'phi');
}

/** The system, and the subdomains and coarse basis of one method, as Matrix Market files in a zip archive. */
export const zipMatrices = (engines: FrugalEngine, setup: Setup, solver: number) =>
  engines.run(setup, async (engine) => {
    const files = {
      ...(await engine.examine(setup, solver, problemFiles)),
      ...(await engine.examine(setup, solver, preconditionerFiles)),
    };
    const matrices = Object.entries(files).flatMap(([name, content]) =>
      name.endsWith('.mtx') ? [[name, typeof content === 'string' ? strToU8(content) : content] as const] : [],
    );
    return zipSync(Object.fromEntries(matrices), { level: 1 });
  });
