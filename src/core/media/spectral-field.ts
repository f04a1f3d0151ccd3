// A Gaussian field as a sum of waves, which is one function of x and y whatever the mesh.
// A seed fixes a cloud of candidate waves, each with a wave vector, a phase and a height. Those below the graph of the
// spectral density take part, and fade in as it rises above them. So the field also changes smoothly with its options.
// Every constant here is part of the seeded stream.
import { directionAt } from '../fem/tensor.ts';
import { substream } from '../shared/random.ts';
import type { Waves } from './fourier.ts';

export interface Covariance {
  model: 'exponential' | 'gaussian' | 'matern';
  /** Matérn's ν. */
  smoothness: number;
  /** Along the angle, which is in degrees from the x axis, and across it. */
  lengths: [along: number, across: number];
  angle: number;
}

/** About so many waves take part. */
const WAVES = 2 ** 15;
/** Half of the plane of wave vectors is cut into rings and sectors, each with a stream of its own. */
const RINGS_AN_OCTAVE = 2;
const SECTORS = 32;
/** Rings are left out once they and all beyond them hold less than this share of the variance. */
const NEGLIGIBLE = 2 ** -24;

/** For a unit length, as functions of q = |k|²: the spectral density, and the share of the variance beyond |k|. */
function spectrumOf({ model, smoothness }: Covariance): Record<'density' | 'tail', (q: number) => number> {
  if (model === 'gaussian') {
    return { density: (q) => Math.exp(-q / Math.PI) / Math.PI ** 2, tail: (q) => Math.exp(-q / Math.PI) };
  }
  const order = model === 'matern' ? smoothness : 1 / 2;
  const knee = model === 'matern' ? smoothness : 1;
  return {
    density: (q) => (order / (Math.PI * knee)) * (1 + q / knee) ** (-order - 1),
    tail: (q) => (1 + q / knee) ** -order,
  };
}

/** The field has mean 0 and variance 1. Wave numbers count in the inverse of `unit`, so that units do not matter. */
export function wavesOf(covariance: Covariance, seed: number, unit: number): Waves {
  const { density, tail } = spectrumOf(covariance);
  const [along, across] = covariance.lengths.map((length) => length / unit);
  const [cos, sin] = directionAt(covariance.angle);
  const squared = (kx: number, ky: number) =>
    (along * (kx * cos + ky * sin)) ** 2 + (across * (ky * cos - kx * sin)) ** 2;
  /** Waves in a unit of area. */
  const ceiling = (q: number) => 2 * WAVES * along * across * density(q);

  const opening = Math.PI / SECTORS;
  const shorter = Math.min(along, across);
  // The spectrum reaches furthest in the direction of the shorter length.
  const ridge = Math.floor((((covariance.angle % 180) + (along < across ? 180 : 270)) % 180) / (180 / SECTORS));
  const leastOn = (sector: number) =>
    sector === ridge
      ? shorter ** 2
      : Math.min(...[sector, sector + 1].map((side) => squared(Math.cos(side * opening), Math.sin(side * opening))));
  const least = Array.from({ length: SECTORS }, (_, sector) => leastOn(sector));

  const waves: Waves = { kx: [], ky: [], phases: [], amplitudes: [] };
  const squaredRadius = (ring: number) => 2 ** ((2 * ring) / RINGS_AN_OCTAVE);
  const first = Math.floor(RINGS_AN_OCTAVE * Math.log2(Math.sqrt(NEGLIGIBLE) / Math.max(along, across)));
  for (let ring = first; tail(squaredRadius(ring) * shorter ** 2) > NEGLIGIBLE; ring++) {
    const inner = squaredRadius(ring);
    const span = squaredRadius(ring + 1) - inner;
    const area = (opening * span) / 2;
    for (let sector = 0; sector < SECTORS; sector++) {
      const uniform = substream(seed, ring * SECTORS + sector);
      const most = area * ceiling(inner * least[sector]);
      for (let height = uniform(); height < most; height++) {
        const radius = Math.sqrt(inner + span * uniform());
        const direction = opening * (sector + uniform());
        const phase = 2 * Math.PI * uniform();
        const kx = radius * Math.cos(direction);
        const ky = radius * Math.sin(direction);
        const amplitude = 1 - height / (area * ceiling(squared(kx, ky)));
        if (!(amplitude > 0)) continue;
        waves.kx.push(kx / unit);
        waves.ky.push(ky / unit);
        waves.phases.push(phase);
        waves.amplitudes.push(amplitude);
      }
    }
  }
  const deviation = Math.sqrt(waves.amplitudes.reduce((sum, amplitude) => sum + amplitude ** 2 / 2, 0));
  return { ...waves, amplitudes: waves.amplitudes.map((amplitude) => amplitude / deviation) };
}
