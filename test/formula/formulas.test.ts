import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { datumOf } from '../../src/core/formula/evaluate.ts';
import { faultIn } from '../../src/core/formula/option.ts';
import { parseFormulas } from '../../src/core/formula/parse.ts';
import { checkFormulas } from '../../src/experiment/setup/check-formulas.ts';
import { problemNotes } from '../../src/experiment/setup/problem-notes.ts';
import { parameterNames, parseSetup } from '../../src/experiment/setup/setup.ts';
import { formulaTex } from '../../src/ui/shared/controls/formula-tex.ts';
import { runs } from '../support/lab.ts';

const at = (text, parameters = {}, [x, y] = [0.3, 2]) => {
  const datum = datumOf(text, parameters);
  return typeof datum === 'number' ? datum : datum(x, y);
};
const { PI, E, sin, cos, exp, log, hypot } = Math;

// prettier-ignore
test.each([
  ['-x^2', -0.09], ['2^3^2', 512], ['2^-y', 0.25], ['2**3', 8], ['1 - 2 - 3', -4], ['8/4/2', 1], ['1/2*4', 2], ['--x', 0.3], ['+x', 0.3],
  ['2x', 0.6], ['2pi x y', 1.2 * PI], ['(1 + x)(1 - y)', -1.3], ['x(1 - x)', 0.21], ['3sin(x)cos(y)', 3 * sin(0.3) * cos(2)],
  ['2e-3', 0.002], ['2e-x', 2 * E - 0.3], ['1.5E+2 + .5 + 1.', 151.5], ['π × y − 1', 2 * PI - 1], ['sin(x)^2', sin(0.3) ** 2], ['-sin(x)^2', -(sin(0.3) ** 2)],
  ['exp(-y) + ln(y) + log(y) + log10(1000)', exp(-2) + 2 * log(2) + 3], ['hypot(x, y, 1)', hypot(0.3, 2, 1)], ['max(x, y, 1) + min(x, y)', 2.3],
  ['mod(-x, 1)', 0.7], ['7 % 4', 3], ['degrees(atan2(1, -1))', 135], ['1 + 9*(x < 0.5)', 10], ['x < 0.5 ? 1e6 : 1', 1e6],
  ['x > 1 ? 1 : y > 1 ? 2 : 3', 2], ['if(x >= 0.3 and y != 2, 1, 5)', 5], ['x > 1 || y == 2', 1], ['not(x < 1) + 1', 1],
  ['0.5 < x < 1', 0], ['0.1 < x < 0.5', 1], ['3 > y > 1', 1], ['(x < 0) == (y < 0)', 1], ['x < 0 and log(-x) > 1', 0],
])('%s is %d', (text, value) => expect(at(text)).toBeCloseTo(value, 13));

test('any other name is a parameter, whatever JavaScript means by it', () => {
  expect(at('a*x + k_1 + θ', { a: 10, k_1: 4, θ: 0.5 })).toBeCloseTo(7.5, 14);
  expect(at('constructor + toString + process + prototype + random + length + gamma')).toBe(7);
  const setup = parseSetup({
    medium: { kind: 'formula', alpha: 'a + b*x + pi' },
    boundary: { kind: 'sides', source: 'c', top: { value: 'a', transfer: 'd' } },
    exact: 'g',
    solvers: [{ kind: 'schwarz', coarseSpace: { kind: 'generated', functions: '1, sin(w*x)' } }],
  });
  expect(parameterNames(setup)).toEqual(['a', 'b', 'c', 'd', 'g', 'w']);
  expect(problemNotes({ ...setup, parameters: { a: 1, b: 2, c: 0, g: 0 } })).toEqual([
    '"parameters" gives no value for d, w, so each is 1.',
  ]);
});

test('a value that is not a number does not hide in a condition', () => {
  for (const text of ['sqrt(-x) < 1 ? 1 : 2', 'if(log(-x), 1, 2)', 'not(0/0)', '1 and 0/0', 'max(1, 0/0)'])
    expect(at(text)).toBeNaN();
});

// The place of the fault is marked by « and ».
// prettier-ignore
test.each([
  ['1 + «*» x', /value is missing before/], ['1 «+»', /missing after/], ['sin«(»x', /never closed/], ['x«)»', /closes no/], ['(«)»', /missing/],
  ['1 + «sin» x', /needs brackets/], ['«foo»(x)', /no function foo/], ['2 + «xy»', /x\*y/], ['«sinx»', /sin\(x\)/], ['«z»', /no z/],
  ['1/2«x»', /needs \* or brackets/], ['e^2«x»', /needs \*/], ['x «2»', /operator is missing/], ['1«,»5', /decimal point/], ['2*«(»1,5)', /decimal point/],
  ['«atan2»(x)', /takes 2 values, not 1/], ['«sin»(x, y)', /takes one value/], ['max(1 «2»)', /operator/], ['x «?» 1', /condition \? a : b/], ['1 + x «:» 2', /condition/],
  ['u «=» x', /equals sign/], ['«|»x|', /abs/], ['«1e999»', /too large/], ['«»', /empty/],
  ['x«.»constructor', /no meaning/], ['«"»a"', /no meaning/], ['«[»1]', /round brackets/], ['1«;» 2', /no meaning/], ['«_»_proto__', /no meaning/], ['1 /«*» a */', /missing/],
  ['«eval»(1)', /no function/], ['«random»(1)', /no function/], ['«f»(x) == 1', /no function/], ['3«!»', /no meaning/],
])('%s is refused there', (marked, cause) => {
  const fault = faultIn(marked.replace(/[«»]/g, ''));
  expect(fault?.message).toMatch(cause);
  expect([fault.from, fault.to]).toEqual([marked.indexOf('«'), marked.indexOf('»') - 1]);
});

test.each([
  ['1+'.repeat(2000) + '1', /4000 characters/],
  ['('.repeat(41) + 'x' + ')'.repeat(41), /40 deep/],
  ['-'.repeat(3900) + 'x', /at most 200 operations|too deeply/],
  ['2^'.repeat(1900) + 'x', /at most 200 operations|too deeply/],
  ['x?1:'.repeat(990) + 'x', /at most 200 operations|too deeply/],
  ['1+'.repeat(1900) + '1', /at most 200 operations/],
  [Array.from({ length: 25 }, (_, k) => `a${k}`).join('+'), /at most 24 parameters/],
])('a formula past the limits is refused (%#)', (alpha, cause) => {
  expect(() => parseSetup({ medium: { kind: 'formula', alpha } })).toThrow(cause);
});

test('a fault in a setup names its key and its character', () => {
  expect(() => parseSetup({ boundary: { kind: 'sides', top: { flux: '1 + * x' } } })).toThrow(
    'boundary.top.flux cannot be read at character 5: a value is missing before "*"',
  );
  expect(() => parseSetup({ anisotropy: true })).toThrow('anisotropy must be a number or a formula');
  expect(() => parseSetup({ anisotropy: 0 })).toThrow('anisotropy must be at least 1e-8, not 0');
  for (const top of [{}, { transfer: 1 }, { value: 0, flux: 0 }])
    expect(() => parseSetup({ boundary: { kind: 'sides', top } })).toThrow(/boundary.top must have "value", "flux"/);
});

describe.each([
  [
    { medium: { kind: 'formula', alpha: '0.5 - x' } },
    'α must be positive and finite, but is -0.1667 at x = 0.6667, y = 0.08333',
  ],
  [
    { medium: { kind: 'formula', alpha: 'sqrt(y - 0.5)' } },
    'α must be positive and finite, but is undefined at x = 0.1667, y = 0.08333',
  ],
  [
    { medium: { kind: 'formula', alpha: '1/a' }, parameters: { a: 0 } },
    'α must be positive and finite, but is infinite everywhere',
  ],
  [
    { medium: { kind: 'formula', alpha: 'exp(200x)' } },
    'α must be between 1e-60 and 1e60, but is 4.175e79 at x = 0.9167, y = 0.08333',
  ],
  [{ anisotropy: 'floor(x + 0.5)' }, 'The anisotropy must be positive and finite, but is 0 at x = 0.1667, y = 0.08333'],
  [
    { boundary: { kind: 'dirichlet', source: '1/(x - 0.5)' } },
    'The source f must be finite, but is infinite at x = 0.5, y = 0.25',
  ],
  [
    { boundary: { kind: 'sides', left: { value: 'log(y)' } } },
    'The value on the left must be finite, but is infinite at x = 0, y = 0',
  ],
  [
    { boundary: { kind: 'sides', top: { value: 0, transfer: '0.5 - x' } } },
    'The transfer on the top must be zero or positive, but is -0.25 at x = 0.75, y = 1',
  ],
  [{ exact: 'sin(x)/x' }, 'The exact solution must be finite, but is undefined at x = 0, y = 0'],
])('%j', (input, message) => {
  const setup = { mesh: { cells: [4, 4] }, solvers: [{ kind: 'direct' }], ...input };
  test('is refused by a run, with the place', () => expect(runs(setup)).rejects.toThrow(message));
  test('and by the page before it runs', () => expect(() => checkFormulas(parseSetup(setup))).toThrow(message));
});

test('a source may be singular where u is fixed', async () => {
  const [{ status }] = await runs({
    mesh: { cells: [8, 8] },
    boundary: { kind: 'dirichlet', source: 'log(x)' },
    solvers: [{ kind: 'direct' }],
  });
  expect(status).toBe('converged');
});

test.each([
  ['(1 + x)/(2y) - 1e-3 x^(a_1 + 1)', '\\frac{1 + x}{2 \\, y} - 10^{-3} \\, {x}^{{a}_{1} + 1}'],
  ['2*3*sqrt(theta)', '2 \\cdot 3 \\, \\sqrt{\\theta }'],
  ['x*-y', 'x \\cdot \\left(-y\\right)'],
  ['0 < x <= 1', '0 < x \\le 1'],
])('%s is typeset', (text, tex) => expect(formulaTex(parseFormulas(text))).toBe(tex));

const { formula } = fc.letrec((tie) => {
  const inner = tie('formula');
  const leaf = fc
    .constantFrom('x', 'y', '2', '0.5', '3e1')
    .map((text) => ({ text, value: { x: 0.3, y: 2 }[text] ?? Number(text) }));
  const pairs = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b };
  const binary = fc
    .tuple(inner, fc.constantFrom(...Object.keys(pairs)), inner)
    .map(([a, sign, b]) => ({ text: `(${a.text} ${sign} ${b.text})`, value: pairs[sign](a.value, b.value) }));
  const call = fc
    .tuple(fc.constantFrom('sin', 'abs', 'floor', 'atan'), inner)
    .map(([name, a]) => ({ text: `${name}(${a.text})`, value: Math[name](a.value) }));
  return { formula: fc.oneof({ maxDepth: 7 }, leaf, binary, call) };
});

test('drawn formulas have the value that they were drawn with', () =>
  fc.assert(
    fc.property(formula, ({ text, value }) => Object.is(at(text), value)),
    { seed: 1, numRuns: 500 },
  ));

test('any text is refused with a place, or is a formula that can be worked out and typeset', () => {
  // prettier-ignore
  const words = ['x', 'y', 'a_b_', 'k2', 'Ω', 'valueOf', '1', '2e3', '(', ')', '(', ')', ',', '+', '-', '*', '/', '^', '%', '<', '==', '?', ':', ' and ', 'sin(', 'max(', 'if(', 'not(', ' ', '\\', '$', '.'];
  let passed = 0;
  const text = fc.array(fc.constantFrom(...words), { maxLength: 9 }).map((list) => list.join(''));
  fc.assert(
    fc.property(text, (given) => {
      const fault = faultIn(given);
      if (fault) return fault.from <= fault.to && fault.to <= given.length;
      passed++;
      katex.renderToString(formulaTex(parseFormulas(given)), { throwOnError: true, strict: false });
      return typeof at(given) === 'number';
    }),
    { seed: 1, numRuns: 20_000 },
  );
  expect(passed).toBeGreaterThan(500);
});

test('the deepest formulas can be typeset', () => {
  for (const text of ['x' + '/x'.repeat(199), 'x^'.repeat(199) + 'x', 'x?1:'.repeat(199) + 'x'])
    expect(katex.renderToString(formulaTex(parseFormulas(text)), { throwOnError: true })).toContain('katex');
});
