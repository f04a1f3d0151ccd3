// A diagnosis in plain words. Each claim quotes the measurement that it rests on.
import { HEALTHY_CONDITION } from '../../../core/analysis/causes.ts';
import type { Features } from '../../../core/analysis/features.ts';
import type {
  Diagnosis,
  InterfaceDiagnosis,
  OverlapDiagnosis,
  RepeatedDiagnosis,
} from '../../../experiment/inspections/diagnosis.ts';
import { countText, factorText, numberText } from '../../shared/format.ts';

const rough = (value: number) => numberText(value, 2).replaceAll(' ', '\u00a0');
const percent = (share: number) => `${Math.round(100 * share)}%`;

const within = ({ share, count, contrast }: Features) =>
  `${percent(share)} of it in the ${count === 1 ? 'outlined feature' : `${countText(count)} outlined features`}, ` +
  `where α is about ${rough(contrast)} times the background`;

const fitting = ({ distance, energy }: NonNullable<OverlapDiagnosis['fit']>) =>
  `The nearest coarse function is ${percent(distance)} away from the mode and has ${rough(energy)} times its energy`;

function uncontained({ count, cut }: Features): string {
  if (count === 1) return 'No subdomain contains it.';
  return cut === count ? 'No subdomain contains any of them.' : `No subdomain contains ${countText(cut)} of them.`;
}

type Verdict = [headline: string, ...sentences: string[]];
type Verdicts<Found extends Diagnosis> = Record<Found['cause'], (found: Found) => Verdict>;

const healthy = (): Verdict => [
  'Nothing is slow here.',
  `Up to κ = ${HEALTHY_CONDITION}, no mode holds the iteration back for long.`,
];

const OVERLAP: Verdicts<OverlapDiagnosis> = {
  healthy,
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

const averagingCost = ({ averaging }: InterfaceDiagnosis) =>
  `Averaging the pieces’ solutions for this mode costs ${rough(averaging!.energy)} times their own energy`;

const INTERFACE: Verdicts<InterfaceDiagnosis> = {
  healthy,
  'no-preconditioner': ({ features }) => [
    'There is no preconditioner.',
    'CG works on the interface’s matrix as it stands, whose κ grows with the number of pieces, their size and the contrast.',
    ...(features ? [`The slowest mode’s mass is ∫ αv², with ${within(features)}.`] : []),
  ],
  unbalanced: (found) => [
    'Pieces float, and nothing sets their levels.',
    `${countText(found.loose)} of them have no fixed node, so their Neumann problems leave a constant open.`,
    found.end === 'largest'
      ? `${averagingCost(found)}.`
      : `The pieces’ solves together correct only ${rough(100 * found.smallest)}% of this mode in a step.`,
  ],
  'wrong-scaling': (found) => [
    'The scaling does not suit the medium.',
    `${averagingCost(found)}${found.features ? `, ${within(found.features)}` : ''}.`,
    `A stiff side must keep its own values. With deluxe weights the cost is ${rough(found.averaging!.deluxe)}.`,
  ],
  'crossed-edge': (found) => [
    found.features!.count === 1 ? 'A channel crosses an edge.' : 'Channels cross the edges.',
    'Nothing in the coarse space ties its parts on the two sides together, so they can lie at different levels.',
    `${averagingCost(found)}, ${within(found.features!)}. No scaling mends that.`,
  ],
  'loose-edges': (found) => [
    'The edges are held too loosely.',
    `${averagingCost(found)}. No high-contrast feature stands out as the cause.`,
  ],
};

const REPEATED: Verdicts<RepeatedDiagnosis> = {
  healthy: ({ steps }) => [
    'Nothing is slow here.',
    `It takes ${steps} step${steps === 1 ? '' : 's'}, with no Krylov method.`,
  ],
  overshoot: ({ factor, alternates, failure }) => [
    'Each step corrects too much.',
    `It multiplies this error by ${alternates ? '−' : ''}${factorText(factor)}.`,
    failure ?? '',
  ],
  creeping: ({ factor, features }) => [
    'Each step removes little of this error.',
    `It leaves ${factorText(factor)} of it, and nothing learns from the earlier steps, as a Krylov method would.`,
    ...(features ? [`The error’s mass is ∫ αv², with ${within(features)}.`] : []),
  ],
};

export function verdictOn(
  found: Diagnosis,
  isAnisotropic: boolean,
): { headline: string; figures: string; text: string } {
  if (found.kind === 'repeated') {
    const [headline, ...sentences] = REPEATED[found.cause](found);
    return { headline, figures: `last ρ = ${factorText(found.factor)}`, text: sentences.join(' ') };
  }
  // A lower bound cannot show that κ is small.
  const isOpen = !found.settled && (found.cause === 'healthy' || found.cause === 'crowded');
  const verdict = () => (found.kind === 'overlap' ? OVERLAP[found.cause](found) : INTERFACE[found.cause](found));
  const [headline, ...sentences] = isOpen ? ['No slow mode was found.'] : verdict();
  if ((found.cause === 'weak-levels' || found.cause === 'loose-edges') && isAnisotropic) {
    sentences.push('The anisotropy was not examined.');
  }
  if (!found.settled)
    sentences.push('The spectrum did not settle, so the mode is approximate, and there may be slower ones.');
  const [atLeast, atMost] = found.settled ? '==' : '≥≤';
  const end =
    found.kind === 'interface' && found.end === 'largest'
      ? `largest λ ${atLeast} ${rough(found.largest)}`
      : `smallest λ ${atMost} ${rough(found.smallest)}`;
  const figures = `κ ${atLeast} ${numberText(found.condition)}, ${end}`;
  return { headline, figures, text: sentences.join(' ') };
}
