/**
 * CG's bound 2 ((√κ - 1) / (√κ + 1))ᵏ on the error's energy norm. On a log axis it is a straight line, so two points
 * give it: its start, and where it meets `floor` or the last iteration.
 */
export function boundLine(condition: number, lastIteration: number, floor: number): { x: number[]; y: number[] } {
  const logRate = Math.log1p(-2 / (Math.sqrt(Math.max(condition, 1 + 1e-12)) + 1));
  const end = Math.min(lastIteration, Math.log(floor / 2) / logRate);
  return { x: [0, end], y: [2, 2 * Math.exp(end * logRate)] };
}
