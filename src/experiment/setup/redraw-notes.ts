// Where a random medium is drawn cell by cell, a seed names one realisation only on one mesh.
import { isSpectral } from '../../core/media/random-fields.ts';
import type { Setup } from './setup.ts';

/** Below this share of the domain's shorter side, a correlation length is sampled on the smallest torus. */
const SHORT_LENGTH = 1 / 8;

export const isEmbedded = ({ medium }: Setup): boolean => 'correlationLength' in medium && !isSpectral(medium);

/** Whether the same seed gives an unrelated field on a mesh with other numbers of cells. */
export function isRedrawnWithMesh(setup: Setup): boolean {
  const { medium } = setup;
  return (
    isEmbedded(setup) || medium.kind === 'log-uniform' || (medium.kind === 'periodic' && medium.cellFactor === 'random')
  );
}

export const REDRAWN_WITH_MESH =
  'The random field is redrawn when the mesh changes: the same seed gives an unrelated realisation on each mesh.';

const NOISE = 'Differences along the study include sampling noise, which more seeds average out.';

/** Says so if the values of a study do not share one realisation. */
export function redrawNotes(setup: Setup, study = setup.study): string[] {
  if (!study || study.values.length < 2) return [];
  const { medium, mesh } = setup;
  const advice = isEmbedded(setup) ? `${NOISE} Set "spectral": true on the medium to keep one field.` : NOISE;
  if (study.parameter === 'cells' && isRedrawnWithMesh(setup)) return [`${REDRAWN_WITH_MESH} ${advice}`];
  const isRandomTile = medium.kind === 'periodic' && (medium.draw !== 'none' || medium.cellFactor === 'random');
  if (study.parameter === 'ratio' && isRandomTile) {
    return [`The random field is redrawn when the coarse ratio changes. ${NOISE}`];
  }
  const isLong = Math.max(...study.values) > SHORT_LENGTH * Math.min(...mesh.size);
  if (study.parameter === 'correlationLength' && isEmbedded(setup) && isLong) {
    return [
      'The random field is redrawn whenever a longer correlation length needs a wider embedding, so the same seed ' +
        `may give an unrelated realisation at the next length. ${advice}`,
    ];
  }
  return [];
}
