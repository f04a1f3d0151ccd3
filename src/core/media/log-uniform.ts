import { citations } from '../shared/citations.ts';
import { choiceOption, numberOption } from '../shared/options.ts';
import { createRandom } from '../shared/random.ts';
import { optionalContrast, stretched, withoutContrast } from './contrast.ts';
import { byCell, defineMedium, seed } from './medium-kind.ts';

/** The paper only pictures its inclusions. Ours are discs on a square grid; the radius is a share of the domain's side. */
const DISCS = { aSide: 5, radius: 0.06 };

export const logUniform = defineMedium({
  kind: 'log-uniform',
  label: 'Log-uniform',
  summary: '$\\alpha = 10^{qU}$ with $U$ uniform in $(0, 1]$, drawn for each cell; with 25 round inclusions, or none.',
  citation: citations.krausLymbery,
  requires: ['grid'],
  options: {
    inclusions: choiceOption({
      label: 'Inclusions',
      help: 'The paper’s distributions: [0] none; [1] each with one value $10^{qU}$; [2] all with $10^q$.',
      choices: { none: 'None', random: 'Random', stiff: 'Stiff' },
      default: 'random',
    }),
    exponent: numberOption({
      label: 'Exponent q',
      help: 'The coefficient lies between $1$ and $10^q$.',
      default: 6,
      min: 0,
      max: 20,
      slider: [0, 10],
      applies: withoutContrast,
    }),
    seed,
    contrast: optionalContrast,
  },
  build({ inclusions, exponent, seed, contrast }, { grid, note }) {
    const random = createRandom(seed);
    const draw = () => 10 ** (exponent * (1 - random.uniform()));
    const { aSide, radius } = DISCS;
    if (inclusions !== 'none' && Math.min(grid.nx, grid.ny) * (1 / aSide - 2 * radius) < 1) {
      note(
        'The mesh does not resolve the inclusions: the gaps between them are narrower than a cell, so they vanish or merge.',
      );
    }
    // Everything is drawn whatever the inclusions, so one seed gives the three distributions the same background.
    const discs = Array.from({ length: aSide ** 2 }, draw);
    const alpha = byCell(grid, (i, j) => {
      const background = draw();
      const x = (aSide * (i + 0.5)) / grid.nx;
      const y = (aSide * (j + 0.5)) / grid.ny;
      if (inclusions === 'none' || ((x % 1) - 0.5) ** 2 + ((y % 1) - 0.5) ** 2 > (aSide * radius) ** 2)
        return background;
      return inclusions === 'stiff' ? 10 ** exponent : discs[aSide * Math.floor(y) + Math.floor(x)];
    });
    return stretched(alpha, contrast, note);
  },
});
