import { createRandom } from '../../src/core/shared/random.ts';

/** Wandering strokes of 5 to 20 points, each about as long as the mesh is wide. */
export function freehand(cells, count, seed) {
  const { uniform, normal } = createRandom(seed);
  const inside = (x) => x >= 0 && x <= cells - 1;
  return Array.from({ length: count }, () => {
    const length = 5 + Math.floor(16 * uniform());
    let [x, y, heading] = [uniform() * (cells - 1), uniform() * (cells - 1), 2 * Math.PI * uniform()];
    const points = Array.from({ length }, () => {
      const step = ((0.5 + uniform()) * cells) / length;
      do heading += 0.6 * normal();
      while (!inside(x + step * Math.cos(heading)) || !inside(y + step * Math.sin(heading)));
      [x, y] = [x + step * Math.cos(heading), y + step * Math.sin(heading)];
      return [Math.round(x), Math.round(y)];
    });
    return {
      points,
      width: 1 + Math.floor(4 * uniform()),
      value: uniform() < 0.8 ? 'high' : 'low',
      cells: [cells, cells],
    };
  });
}
