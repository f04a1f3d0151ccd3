import { numberOption } from '../options.ts';
import { createRandom } from '../random.ts';
import { byCell, contrast, defineMedium, seed } from './medium-kind.ts';

/** Channels stop this share of the width short of each side, so that the boundary does not pin them. */
const MARGIN = 0.05;

export const channels = defineMedium({
  kind: 'channels',
  label: 'Channels',
  summary: 'Long winding channels that cross many subdomains and stop short of the boundary.',
  options: {
    contrast,
    count: numberOption({
      label: 'Channels',
      help: 'Each winds within its own horizontal strip.',
      default: 8,
      min: 1,
      max: 1024,
      slider: [1, 32],
      integer: true,
    }),
    thickness: numberOption({
      label: 'Thickness',
      help: 'As a share of the distance between channels. A channel is never thinner than one cell.',
      default: 0.15,
      min: 0.01,
      max: 0.9,
      slider: [0.05, 0.5],
    }),
    seed,
  },
  build(options, { mesh }) {
    const { uniform } = createRandom(options.seed);
    const waves = Array.from({ length: options.count }, () => ({ turns: 1 + 2 * uniform(), phase: uniform() }));
    const spacing = mesh.ny / options.count;
    const halfThickness = Math.max(0.5, (options.thickness * spacing) / 2);
    return byCell(mesh, (i, j) => {
      const x = (i + 0.5) / mesh.nx;
      const strip = Math.floor((j + 0.5) / spacing);
      const { turns, phase } = waves[strip];
      const swing = 0.35 * (1 - options.thickness) * Math.sin(2 * Math.PI * (turns * x + phase));
      const inside = Math.abs(j + 0.5 - spacing * (strip + 0.5 + swing)) <= halfThickness;
      return inside && x > MARGIN && x < 1 - MARGIN ? options.contrast : 1;
    });
  },
});
