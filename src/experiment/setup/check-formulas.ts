import { checkedExact } from '../../core/analysis/discretisation-error.ts';
import { boundaryTerms } from '../../core/fem/boundary-terms.ts';
import { checkedSource } from '../../core/fem/load.ts';
import { datumOf } from '../../core/formula/evaluate.ts';
import { pointOf } from '../../core/mesh/mesh.ts';
import type { Datum, PlaneFunction } from '../../core/shared/datum.ts';
import { buildCanvas } from './medium.ts';
import { driveOf } from './problem-data.ts';
import { geometryOf, type Setup } from './setup.ts';
import { anisotropyOf } from './tensor.ts';

/** Throws the InputError that a run would, if a formula of the problem has a value that cannot be used. */
export function checkFormulas(setup: Setup): void {
  if (setup.medium.kind === 'formula') buildCanvas(setup);
  anisotropyOf(setup);
  const { mesh } = geometryOf(setup);
  const { conditions, source } = driveOf(setup);
  const { fixed } = boundaryTerms(mesh, conditions);
  const tryAtNodes = (datum: Datum, f: PlaneFunction, skips?: Map<number, number>) => {
    const count = typeof datum === 'number' ? 0 : mesh.nodeCount;
    if (count === 0) f(0, 0);
    for (let node = 0; node < count; node++) if (!skips?.has(node)) f(...pointOf(mesh, node));
  };
  tryAtNodes(source, checkedSource(source), fixed);
  const exact = datumOf(setup.exact ?? 0, setup.parameters);
  tryAtNodes(exact, checkedExact(exact));
}
