/** Of ascending values, the positive ones that a log axis of this many steps can tell apart, and both ends. */
export function thinned(values: number[], steps = 300): number[] {
  const positive = values.filter((value) => value > 0);
  const ratio = (positive.at(-1)! / positive[0]) ** (1 / steps);
  let last = 0;
  return positive.filter((value, k) => {
    if (value <= last * ratio && k < positive.length - 1) return false;
    last = value;
    return true;
  });
}
