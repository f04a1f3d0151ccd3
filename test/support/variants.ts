import { controlsOf } from '../../src/core/shared/options.ts';

/** A basis on all nodes of a mesh: the indicators of some stripes. */
export function stripes([nx, ny], count = 3) {
  const columns = (nx + 1) * (ny + 1);
  const starts = Array.from({ length: count + 1 }, (_, k) => Math.round((k * columns) / count));
  return { columns, starts, indices: [...Array(columns).keys()], values: Array(columns).fill(1) };
}

export const CELLS = [32, 24];

/** What the kinds that need data get, on a mesh of these cells. */
const dataOn = (cells) => ({
  values: { values: Array.from({ length: cells[0] * cells[1] }, (_, k) => 1 + ((k * k) % 7)) },
  given: { basis: stripes(cells) },
  sides: { top: { value: 1 } },
});

/** Every entry of a registry with its defaults, and with each other choice of one option, at any depth. */
export const variantsOf = (kinds, cells = CELLS) =>
  kinds.flatMap(({ kind, options }) => {
    const usual = { kind, ...dataOn(cells)[kind] };
    const varied = controlsOf(options).flatMap(([key, control]) => {
      const others =
        control.type === 'kind'
          ? variantsOf(control.kinds, cells)
          : Object.keys(control.choices ?? {}).filter((value) => value !== control.default);
      return others.map((value) => ({ ...usual, [key]: value }));
    });
    return [usual, ...varied];
  });

/** A variant as JSON, without its data. */
export const nameOfVariant = (variant) =>
  JSON.stringify(variant, (key, value) => (key === 'values' || key === 'basis' ? undefined : value));

export const namedVariants = (kinds, cells = CELLS) =>
  variantsOf(kinds, cells).map((each) => [nameOfVariant(each), convergent(each)]);

/** Without Krylov acceleration, additive corrections and too large a relaxation diverge. These options do not. */
export function convergent(method) {
  if (method.kind === 'dirichlet-neumann') return { ...method, relaxation: 0.1 };
  return method.acceleration === 'none' && method.kind === 'schwarz'
    ? { ...method, localSolves: 'multiplicative', correction: 'hybrid' }
    : method;
}
