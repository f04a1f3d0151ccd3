import { controlsOf } from '../../src/core/shared/options.ts';

/** Every entry of a registry with its defaults, and with each other choice of one option, at any depth. */
export const variantsOf = (kinds) =>
  kinds.flatMap(({ kind, options }) => [
    { kind },
    ...controlsOf(options).flatMap(([key, control]) => {
      const others =
        control.type === 'kind'
          ? variantsOf(control.kinds)
          : Object.keys(control.choices ?? {}).filter((value) => value !== control.default);
      return others.map((value) => ({ kind, [key]: value }));
    }),
  ]);
