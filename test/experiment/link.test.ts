import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/shared/errors.ts';
import { decodeLink, encodeLink, LINK_LIMITS } from '../../src/experiment/link/link.ts';
import { seal, unseal } from '../../src/experiment/link/envelope.ts';
import { deflate, packJson } from '../../src/experiment/link/json.ts';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { freehand } from './freehand.ts';

const none = new Uint8Array();
const painted = (cells, seed) =>
  parseSetup({ mesh: { cells: [cells, cells] }, medium: { kind: 'blank' }, paint: freehand(cells, 40, seed) });
const withValues = (cells, values) => parseSetup({ mesh: { cells }, medium: { kind: 'values', values } });
const expectRoundTrip = (setup) => {
  const link = encodeLink(setup);
  expect(link).toMatch(/^[\w.-]+[a-z\d]$/);
  expect(decodeLink(link)).toEqual(setup);
  return link;
};

const alpha = fc.double({ min: 1e-60, max: 1e60, noNaN: true });
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const index = fc.oneof(fc.nat(20), fc.nat(16383));
const stroke = fc.record(
  {
    points: fc.array(fc.tuple(index, index), { minLength: 1, maxLength: 30 }),
    tool: fc.constantFrom('brush', 'box', 'fill'),
    value: fc.oneof(fc.constantFrom('high', 'low', 'erase'), alpha),
    width: fc.integer({ min: 1, max: 256 }),
    repeat: fc.boolean(),
    cells: fc.constantFrom([64, 64], [128, 128], [7, 16384]),
  },
  { requiredKeys: ['points'] },
);
const solver = fc.record(
  {
    kind: fc.constant('schwarz'),
    name: fc.string({ maxLength: 20 }),
    subdomains: fc.constantFrom(
      { kind: 'vertex-patches' },
      { kind: 'extended-cells' },
      { kind: 'extended-cells', layers: 3 },
    ),
    coarseSpace: fc.constantFrom({ kind: 'none' }, { kind: 'multiscale' }, { kind: 'multiscale', edges: 'linear' }),
    correction: fc.constantFrom('additive', 'hybrid'),
  },
  { requiredKeys: ['kind'] },
);

describe('a link holds its setup exactly', () => {
  test('for any settings, text and painting', () => {
    const setups = some({
      title: fc.string({ unit: 'binary', maxLength: 50 }),
      mesh: some({ cells: fc.constantFrom([128, 128], [64, 200]), element: fc.constantFrom('p1', 'q1') }),
      coarseMesh: some({ ratio: fc.constantFrom(8, 16), shape: fc.constantFrom('triangles', 'squares') }),
      medium: fc.constantFrom({ kind: 'l-shapes' }, { kind: 'l-shapes', contrast: 3 }, { kind: 'log-normal', seed: 7 }),
      tolerance: fc.double({ min: 1e-30, max: 0.9, noNaN: true }),
      paint: fc.array(stroke, { maxLength: 8 }),
      solvers: fc.array(solver, { minLength: 1, maxLength: 4 }),
    });
    fc.assert(
      fc.property(setups, (input) => void expectRoundTrip(parseSetup(input))),
      { seed: 1, numRuns: 100 },
    );
  });

  test('for any given values, by cell or by triangle', () => {
    const side = fc.integer({ min: 2, max: 24 });
    const value = fc.oneof(
      fc.array(alpha, { minLength: 1, maxLength: 9 }).map((palette) => fc.constantFrom(...palette)),
      fc.constant(alpha),
      fc.constant(fc.integer({ min: 1, max: 1e6 }).map((n) => n / 100)),
    );
    const setups = fc.tuple(side, side, fc.constantFrom(1, 2), value).chain(([nx, ny, parts, entry]) => {
      const length = nx * ny * parts;
      return fc.array(entry, { minLength: length, maxLength: length }).map((values) => withValues([nx, ny], values));
    });
    fc.assert(
      fc.property(setups, (setup) => void expectRoundTrip(setup)),
      { seed: 2, numRuns: 100 },
    );
  });

  test.each([255, 256, 257])('for %i distinct values on a grid of their own', (count) => {
    const values = Array.from({ length: 600 }, (_, k) => Math.PI * (1 + (k % count)));
    expectRoundTrip(parseSetup({ medium: { kind: 'values', values, shape: [1, 600], name: 'core.csv' } }));
  });

  test('inside an address, wrapped by a mail program, or before punctuation', () => {
    const setup = painted(64, 1);
    const link = encodeLink(setup);
    for (const text of [`https://lab.example/a/?b#${link}`, `#${link.replace(/.{72}/g, '$&\r\n')}`, `/%23${link}).`]) {
      expect(decodeLink(text)).toEqual(setup);
    }
  });
});

describe('a link is short', () => {
  test('for the default setup', () => expect(encodeLink(parseSetup({})).length).toBeLessThan(25));

  test.each([64, 128])('for 40 long strokes on %i² cells, as paint and as values', (cells) => {
    for (const seed of [1, 2, 3]) {
      const setup = painted(cells, seed);
      const values = [...buildMedium(setup).alpha].filter((_, triangle) => triangle % 2 === 0);
      expect(expectRoundTrip(setup).length).toBeLessThan(1900);
      expect(expectRoundTrip(withValues([cells, cells], values)).length).toBeLessThan(1900);
    }
  });
});

describe('a bad link says what is wrong', () => {
  const values = Array.from({ length: 144 }, (_, k) => 1 + ((k * k) % 3));
  const link = encodeLink({ ...withValues([12, 12], values), paint: painted(64, 1).paint.slice(0, 4) });

  test('when cut anywhere', () => {
    for (let length = 1; length < link.length; length++)
      expect(() => decodeLink(link.slice(0, length))).toThrow(/cut short/);
  });

  test('when any character has changed', () => {
    for (let at = 0; at < link.length; at++) {
      const changed = link.slice(0, at) + (link[at] === 'a' ? 'b' : 'a') + link.slice(at + 1);
      expect(() => decodeLink(changed)).toThrow(at > link.indexOf('.', 3) ? /damaged/ : InputError);
    }
  });

  const ofValues = (outline, bytes = none) =>
    seal([packJson({ medium: { kind: 'values', values: outline } }), none, bytes]);
  test.each([
    ['no fragment', () => 'https://lab.example/', /not a Schwarz Lab link/],
    ['a later format', () => 'v2.abc', /newer Schwarz Lab/],
    ['an unknown key', () => seal([packJson({ colour: 1 })]), /unknown key "colour"/],
    ['too many characters', () => `v1.${'a'.repeat(LINK_LIMITS.characters)}`, /2,000,000 characters/],
    ['settings that inflate', () => seal([deflate(new Uint8Array(3e7).fill(32))]), /bytes of settings/],
    ['doubles that inflate', () => ofValues({ count: 4 }, deflate(new Uint8Array(1e7))), /damaged/],
    ['a vast picture', () => ofValues({ count: 1e12, width: 1, palette: [1] }), /values of α/],
    ['a vast row', () => ofValues({ count: 4, width: 1e12, palette: [1, 2] }), /damaged/],
    ['broken JSON', () => seal([deflate(strToU8('{"a":'))]), /damaged/],
  ])('with %s', (_, make, message) => expect(() => decodeLink(make())).toThrow(message));

  test('when its sections hold anything at all under a valid check', () => {
    const sections = unseal(link, 3);
    const edit = fc.tuple(fc.nat(2), fc.nat(), fc.nat(255));
    const mutated = fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
      const copy = sections.map((section) => section.slice());
      for (const [section, at, byte] of edits) copy[section][at % copy[section].length] = byte;
      return seal(copy);
    });
    const noise = fc.array(fc.uint8Array(), { maxLength: 4 }).map(seal);
    const anyJson = fc.tuple(fc.jsonValue(), fc.uint8Array()).chain(([json, bytes]) => {
      const outlines = [json, { paint: json }, { medium: { kind: 'values', values: json } }];
      return fc.constantFrom(...outlines.map((outline) => seal([packJson(outline), bytes, bytes])));
    });
    const outcome = (text) => {
      try {
        return decodeLink(text).version === 1;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.oneof(mutated, noise, anyJson, fc.string()), outcome), { seed: 3, numRuns: 2000 });
  });

  test('and none is written that could not be read', () => {
    const vast = withValues([2048, 1025], Array(2048 * 1025).fill(1));
    expect(() => encodeLink(vast)).toThrow(/Too large for a link/);
  });
});

test('version 1 links keep their meaning', () => {
  const paint = [{ points: [[3, 4], [9, 2], [9, 300]], width: 2 }, { tool: 'box', points: [[0, 0], [1, 1]] }]; // prettier-ignore
  const picture = Array.from({ length: 400 }, (_, k) => [1, 1e6, 0.5][Math.floor(((k % 20) * k) / 500) % 3]);
  expect(
    decodeLink(
      'v1.3m.wxI_BjpGoOyLGcS4SwATAwMdeHIAMrEUCOBCG-gFpMQJ04CUMsEJNbYWAA.Oc5eGjULqLY.mt8atG06JPrnetWmN27ipCpeUh0-gDdQ2j3WW3qf_o0ROKkX6sb10kl89yy',
    ),
  ).toEqual(parseSetup({ paint, mesh: { cells: [20, 20] }, medium: { kind: 'values', values: picture } }));
  const doubles = Array.from({ length: 289 }, (_, k) => 1 + k * 2 ** -40);
  expect(
    decodeLink(
      'v1.4a.w4wfQ3MdQ3Ng_GIGMe4SwMjCsra2FgA..7cdJAUBQAEVR8zwnEEEDIogggggiiCCCCCKIIMKPYH8X387qnd0Zxc6InSMif3LBAx8CCCGCGBJIIYMcCiihghoaaKFzmn6Y5mXd9uO87sfouHx4AQ0s91rug',
    ),
  ).toEqual(withValues([17, 17], doubles));
});
