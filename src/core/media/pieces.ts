// Which cells hang together. Two grids that hold the same features have the same pieces.

/**
 * For each label, its number of pieces and the sides of the domain that it touches, as text to compare. Cells of
 * label 0 are joined by edges and the others by corners too, so that a line of them parts the cells around it.
 */
export function piecesOf(labels: Uint8Array, [nx, ny]: readonly number[]): string {
  const counts = new Int32Array(256);
  const sides = new Uint8Array(256);
  // Union-find over the rows' runs of equal labels.
  const parents: number[] = [];
  const rootOf = (run: number) => {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  };
  let startsBelow = new Int32Array(nx + 1);
  let starts = new Int32Array(nx + 1);
  let firstBelow = 0;
  let runsBelow = 0;
  for (let j = 0; j < ny; j++) {
    const row = j * nx;
    const first = parents.length;
    let runs = 0;
    let below = 0;
    for (let from = 0, to = 0; from < nx; from = to) {
      const label = labels[row + from];
      while (to < nx && labels[row + to] === label) to++;
      const run = parents.push(parents.length) - 1;
      starts[runs++] = from;
      counts[label]++;
      sides[label] |= (from === 0 ? 1 : 0) | (to === nx ? 2 : 0) | (j === 0 ? 4 : 0) | (j === ny - 1 ? 8 : 0);
      const slack = label === 0 ? 0 : 1;
      while (below < runsBelow && startsBelow[below + 1] < from) below++;
      for (let k = below; k < runsBelow && startsBelow[k] < to + slack; k++) {
        if (startsBelow[k + 1] + slack <= from || labels[row - nx + startsBelow[k]] !== label) continue;
        const other = rootOf(firstBelow + k);
        const own = rootOf(run);
        if (other === own) continue;
        parents[own] = other;
        counts[label]--;
      }
    }
    starts[runs] = nx;
    [startsBelow, starts] = [starts, startsBelow];
    firstBelow = first;
    runsBelow = runs;
  }
  return `${counts.join()};${sides.join()}`;
}
