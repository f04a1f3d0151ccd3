// A diagnosis in plain words. Each claim quotes the measurement that it rests on.
import { HEALTHY_CONDITION, type Cause } from '../../../core/analysis/causes.ts';
import type { Features } from '../../../core/analysis/features.ts';
import type { Diagnosis } from '../../../experiment/inspections/diagnosis.ts';
import { countText, numberText } from '../../shared/format.ts';

const rough = (value: number) => numberText(value, 2).replaceAll(' ', '\u00a0');
const percent = (share: number) => `${Math.round(100 * share)}%`;

const within = ({ share, count, contrast }: Features) =>
  `${percent(share)} of it in the ${count === 1 ? 'outlined feature' : `${countText(count)} outlined features`}, ` +
  `where α is about ${rough(contrast)} times the background`;

const fitting = ({ distance, energy }: NonNullable<Diagnosis['fit']>) =>
  `The nearest coarse function is ${percent(distance)} away from the mode and has ${rough(energy)} times its energy`;

function uncontained({ count, cut }: Features): string {
  if (count === 1) return 'No subdomain contains it.';
  return cut === count ? 'No subdomain contains any of them.' : `No subdomain contains ${countText(cut)} of them.`;
}

const VERDICTS: Record<Cause, (found: Diagnosis) => [headline: string, ...sentences: string[]]> = {
  healthy: () => [
    'Nothing is slow here.',
    `Up to κ = ${HEALTHY_CONDITION}, no mode holds the iteration back for long.`,
  ],
  crowded: ({ largest }) => [
    'Too many subdomains overlap.',
    `No mode is slow. The largest eigenvalue, ${rough(largest)}, counts about how many subdomains correct the same place at once.`,
  ],
  'cut-feature': ({ features, pieces, fit }) => [
    features!.cut === 1 ? 'A high-contrast feature cuts the overlap.' : 'High-contrast features cut the overlap.',
    `Split among the subdomains, the mode has ${rough(pieces!.energy)} times its energy, ${within(features!)}.`,
    uncontained(features!),
    fit ? `${fitting(fit)}.` : 'There is no coarse space to take the mode over.',
  ],
  'no-coarse-space': ({ smallest }) => [
    'There is no coarse space.',
    `The subdomain solves together correct only ${rough(100 * smallest)}% of this mode in a step, and no feature that cuts the overlap accounts for that.`,
  ],
  'not-flat': ({ features, fit }) => [
    `The coarse functions cannot be flat on ${features!.count === 1 ? 'a feature' : 'the features'}.`,
    `${fitting(fit!)}, ${within(features!)}.`,
    'So the coarse solve can hardly use it.',
  ],
  'weak-levels': ({ pieces, fit }) => [
    'Neither level suits this mode.',
    `Split among the subdomains, it has ${rough(pieces!.energy)} times its energy.`,
    `${fitting(fit!)}.`,
    'No high-contrast feature stands out as the cause.',
  ],
  unexplained: ({ features }) => [
    features ? 'The slowest mode lives in high α.' : 'The slowest mode is not tied to high α.',
    ...(features ? [`Its mass is ∫ αv², with ${within(features)}.`] : []),
    'This method has no subdomains, so no more can be measured.',
  ],
};

export function verdictOn(
  found: Diagnosis,
  isAnisotropic: boolean,
): { headline: string; figures: string; text: string } {
  // A lower bound cannot show that κ is small.
  const isOpen = !found.settled && (found.cause === 'healthy' || found.cause === 'crowded');
  const [headline, ...sentences] = isOpen ? ['No slow mode was found.'] : VERDICTS[found.cause](found);
  if (found.cause === 'weak-levels' && isAnisotropic) {
    sentences.push('The anisotropy was not examined.');
  }
  if (!found.settled)
    sentences.push('The spectrum did not settle, so the mode is approximate, and there may be slower ones.');
  const figures = `κ ${found.settled ? '=' : '≥'} ${numberText(found.condition)}, smallest λ ${found.settled ? '=' : '≤'} ${rough(found.smallest)}`;
  return { headline, figures, text: sentences.join(' ') };
}

export const NO_SPECTRUM =
  'No slowest mode can be found. Either this method is not a fixed symmetric preconditioner, so it has no real eigenvalues, ' +
  'or the contrast is so high that rounding hides them. ' +
  'The replay shows which error lingers. Schwarz with additive or symmetric multiplicative local solves can be diagnosed.';
