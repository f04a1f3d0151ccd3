import { citations } from '../shared/citations.ts';
import { choiceOption, numberOption } from '../shared/options.ts';
import { createRandom } from '../shared/random.ts';
import { optionalContrast, stretched } from './contrast.ts';
import { defineMedium, seed } from './medium-kind.ts';

/** α from the random number k, in the outermost ring of a coarse cell's fine cells or inside it. */
const patterns = {
  power: (k: number, power: number) => k ** power,
  'high-rim': (k: number, power: number, onRim: boolean) => (onRim ? k * 10 ** power : k),
  'high-core': (k: number, power: number, onRim: boolean) => (onRim ? k : k * 10 ** power),
};

export const periodic = defineMedium({
  kind: 'periodic',
  label: 'Periodic cells',
  summary: 'One random coarse cell, repeated. Its rim is its outermost ring of fine cells.',
  citation: citations.aarnesHou,
  requires: ['grid', 'coarse'],
  options: {
    pattern: choiceOption({
      label: 'Pattern',
      help: 'With $k$ uniform in $(0, 1]$: $a_{h,1} = k^p$; $a_{h,2} = k$, times $10^p$ on the rim; $a_{h,3} = k$, times $10^p$ inside the rim.',
      choices: { power: 'Power of k', 'high-rim': 'High rim', 'high-core': 'High core' },
      default: 'high-core',
    }),
    power: numberOption({
      label: 'Power p',
      help: 'The exponent in $k^p$ or $10^p$.',
      default: 2,
      min: 0,
      max: 12,
      slider: [0, 6],
    }),
    draw: choiceOption({
      label: 'Random k',
      help: 'One value of $k$ for each fine triangle, one for each fine square, or $k = 1$ throughout.',
      choices: { triangle: 'By triangle', square: 'By square', none: 'k = 1' },
      default: 'triangle',
    }),
    cellFactor: choiceOption({
      label: 'Factor by coarse cell',
      help: 'The quasi-homogeneous factor $a_H = (100\\,U)^2$, with $U$ uniform in $(0, 1]$ and drawn for each coarse cell.',
      choices: { none: 'None', random: 'Random' },
      default: 'none',
    }),
    seed,
    contrast: optionalContrast,
  },
  build({ pattern, power, draw, cellFactor, seed, contrast }, { grid: { nx, ny }, coarse: { ratio, xs, ys }, note }) {
    const random = createRandom(seed);
    const positive = () => 1 - random.uniform();
    const width = Math.min(ratio, nx);
    const height = Math.min(ratio, ny);
    if (pattern !== 'power' && Math.min(width, height) < 3) {
      note('The mesh does not resolve the pattern: a coarse cell under 3 cells wide is all rim, so its core vanishes.');
    }
    const cell = new Float64Array(2 * width * height);
    for (let j = 0, triangle = 0; j < height; j++) {
      for (let i = 0; i < width; i++) {
        const onRim = i === 0 || j === 0 || i === width - 1 || j === height - 1;
        const lower = draw === 'none' ? 1 : positive();
        const upper = draw === 'triangle' ? positive() : lower;
        cell[triangle++] = patterns[pattern](lower, power, onRim);
        cell[triangle++] = patterns[pattern](upper, power, onRim);
      }
    }
    const alpha = new Float64Array(2 * nx * ny);
    for (let row = 1; row < ys.length; row++) {
      for (let column = 1; column < xs.length; column++) {
        const factor = cellFactor === 'random' ? (100 * positive()) ** 2 : 1;
        const x = xs[column - 1];
        const y = ys[row - 1];
        for (let j = y; j < ys[row]; j++) {
          for (let k = 0; k < 2 * (xs[column] - x); k++)
            alpha[2 * (j * nx + x) + k] = factor * cell[2 * (j - y) * width + k];
        }
      }
    }
    return stretched(alpha, contrast, note);
  },
});
