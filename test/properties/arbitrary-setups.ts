// Setups drawn from the registries themselves, so that a new medium, option or method is covered when it is added.
import { solvers } from '../../src/core/catalogue.ts';
import { boundaries } from '../../src/core/fem/boundaries.ts';
import { media } from '../../src/core/media/registry.ts';
import { controlsOf } from '../../src/core/shared/options.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { stripes } from '../support/variants.ts';

const POSITIVE = ['1 + x*y', 'exp(9 sin(7x) cos(5y))', 'if(hypot(x - 0.5, y - 0.4) < 0.3, 1e6, a)'];

/** Sources that balance, with nothing that fixes u. */
const FLOATING = [
  { kind: 'sides' },
  { kind: 'sides', left: { flux: 1 }, right: { flux: -1 } },
  { kind: 'sides', source: 2, top: { flux: '-2y' } },
];

export function drawSetup(seed) {
  const { uniform } = createRandom(seed);
  const integer = (least, most) => least + Math.floor(uniform() * (most - least + 1));
  const pick = (list) => list[integer(0, list.length - 1)];
  const rarely = (rare, usual, chance = 0.15) => (uniform() < chance ? rare() : usual);

  function drawValue(control) {
    if (control.type === 'side') return drawSide();
    if (control.isList) return pick(['1', '1, x, y', '1, x, y, x*y, 2x', 'sin(9x) + y^2, 1']);
    if (control.type === 'formula' && uniform() < 0.5) return pick(POSITIVE);
    if (control.otherwise && uniform() < 0.6) return undefined;
    if (control.type === 'kind') return drawKind(pick(control.kinds));
    if (control.type === 'choice') return pick(Object.keys(control.choices));
    if (uniform() < 0.4 && !control.otherwise) return control.default;
    const [least, most] = control.slider ?? [Math.max(control.min, -3), Math.min(control.max, 50)];
    if (control.integer) return rarely(() => Math.min(control.max, 60), integer(least, most), 0.04);
    const share = rarely(() => integer(0, 1), uniform());
    const value = control.logarithmic ? least * (most / least) ** share : least + share * (most - least);
    return Math.min(most, Math.max(least, value));
  }
  const datum = () => pick([0, 1, -2.5, 'sin(5x + 3y)', 'a*x - y']);
  function drawSide() {
    const transfer = () => scale * pick([1, 1e-6, 1e6, 30]);
    return pick([
      () => undefined,
      () => ({ value: datum() }),
      () => ({ flux: datum() }),
      () => ({ value: datum(), transfer: transfer() }),
    ])();
  }
  const scale = pick([1, 1, 1e-15, 1e12]);

  function drawKind({ kind, options }) {
    return { kind, ...Object.fromEntries(controlsOf(options).map(([key, control]) => [key, drawValue(control)])) };
  }

  // Half of the methods are Schwarz methods, which have the most parts to combine.
  const solver = drawKind(uniform() < 0.5 ? solvers[0] : pick(solvers));
  // Most iterations without Krylov acceleration run to the limit.
  if (solver.kind === 'schwarz') solver.acceleration = rarely(() => 'none', 'krylov');
  const side = () =>
    solver.kind === 'asmg' && uniform() < 0.9 ? 8 * integer(1, 4) : rarely(() => integer(2, 4), integer(5, 36));
  const across = side();
  const cells = [across, uniform() < 0.4 ? across : side()];
  const medium = drawKind(pick(media));
  if (medium.kind === 'values')
    medium.values = Array.from({ length: cells[0] * cells[1] }, () => 10 ** (5 * uniform()));
  if (medium.kind === 'values' && uniform() < 0.5)
    medium.vertical = medium.values.map((value) => value * 10 ** (-3 * uniform()));
  if (solver.coarseSpace?.kind === 'given') solver.coarseSpace.basis = stripes(cells);
  if (solver.coarseSpace?.kind === 'multiscale')
    solver.coarseSpace.edits = rarely(() => [{ direction: 'vertical', values: [uniform(), uniform()] }]);
  if ('correlationLength' in medium) medium.spectral = uniform() < 0.3;
  if (medium.contrast) medium.contrast = rarely(() => pick([1e-12, 1e-6, 1e16]), medium.contrast);
  if ('correlationLength' in medium) medium.correlationLength = rarely(() => 1.2, medium.correlationLength, 0.02);
  // Not drawn, so that each seed keeps its other choices.
  const connected = seed % 2 === 1 || undefined;
  if (medium.kind === 'channels') medium.connected = connected;
  const place = () => cells.map((count) => integer(0, count - 1));
  return {
    mesh: { cells, size: rarely(() => [1 + 3 * uniform(), 1 + uniform()], [1, 1]), element: pick(['p1', 'p1', 'q1']) },
    coarseMesh: { ratio: rarely(() => pick([1, 50]), integer(2, 12)), shape: pick(['triangles', 'squares']) },
    medium,
    scale,
    anisotropy: rarely(() => pick([10 ** (6 * uniform() - 3), 10 ** (6 * uniform() - 3), '0.01 + 10x^2']), 1, 0.3),
    direction: rarely(() => pick([30, -45, 90, 'degrees(atan2(y - 0.5, x - 0.4))']), undefined, 0.4),
    boundary: rarely(() => pick(FLOATING), drawKind(pick(boundaries))),
    parameters: { a: 2 },
    paint: rarely(() => [{ points: [place(), place()], width: integer(1, 3), repeat: uniform() < 0.3, connected }], []),
    wells: rarely(() => [1, -1].map((rate) => ({ at: [uniform(), uniform()], rate })), []),
    tolerance: pick([1e-6, 1e-6, 1e-9, 1e-9, 1e-18]),
    maxIterations: 600,
    solvers: [solver],
  };
}

/** The same, as flow from left to right at a contrast between 1e-10 and 1e10. */
export function drawFlow(seed) {
  const setup = drawSetup(seed);
  const { uniform } = createRandom(seed + 1e6);
  const contrast = 10 ** (Math.floor(21 * uniform()) - 10);
  return {
    ...setup,
    medium: { ...setup.medium, contrast },
    boundary: { kind: 'left-to-right' },
    wells: [],
    tolerance: 1e-6,
  };
}
