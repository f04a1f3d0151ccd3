// A solution with no symmetry, and the data that it needs under any tensor, all as formulas.

const U = 'exp(x/2)*sin(2y + x) + x*y^2';
const UX = '(exp(x/2)*(sin(2y + x)/2 + cos(2y + x)) + y^2)';
const UY = '(2exp(x/2)*cos(2y + x) + 2x*y)';

/** A central difference of a formula, with a step that leaves about eight digits. */
function derivative(text, axis) {
  const shifted = (sign) => text.replaceAll(new RegExp(`(?<![a-z])${axis}(?![a-z])`, 'g'), `(${axis} ${sign} 1e-5)`);
  return `((${shifted('+')}) - (${shifted('-')}))/2e-5`;
}

/** `kinds` gives each side's condition: value, flux or robin. */
export function manufactured(kinds, { alpha = '1 + x + y^2', anisotropy = 1, direction = 0 } = {}) {
  const [cos, sin] = ['cos', 'sin'].map((name) => `${name}((${direction})*pi/180)`);
  const along = `(${cos}*${UX} + ${sin}*${UY})`;
  const across = `(${anisotropy})*(${cos}*${UY} - ${sin}*${UX})`;
  const qx = `(${alpha})*(${cos}*${along} - ${sin}*${across})`;
  const qy = `(${alpha})*(${sin}*${along} + ${cos}*${across})`;
  const inflows = { left: `-${qx}`, right: qx, bottom: `-${qy}`, top: qy };
  const sides = Object.entries(inflows).map(([side, flux], k) => {
    const robin = { value: `${U} + (${flux})/(2 + x)`, transfer: '2 + x' };
    return [side, { value: { value: U }, flux: { flux }, robin }[kinds[k]]];
  });
  return {
    inflows,
    input: {
      medium: { kind: 'formula', alpha },
      anisotropy,
      direction,
      exact: U,
      boundary: {
        kind: 'sides',
        source: `-${derivative(qx, 'x')} - ${derivative(qy, 'y')}`,
        ...Object.fromEntries(sides),
      },
    },
  };
}
