import { Matrix } from 'ml-matrix';
import { dense, expectClose } from '../support/lab.ts';
import { describe, expect, test } from 'vitest';
import * as anywhere from '../../src/api/index.ts';
import * as inNode from '../../src/api/node.ts';

const input = { mesh: { cells: [24, 24] }, solvers: [{ kind: 'direct' }, { kind: 'schwarz' }] };

describe.each(Object.entries({ anywhere, inNode }))('the API %s', (_, api) => {
  const { decodeLink, encodeLink, InputError, parseSetup, run } = api;

  test('reads a setup as an object, as text and as a link', () => {
    expect(parseSetup(JSON.stringify(input))).toEqual(parseSetup(input));
    expect(decodeLink(new URL(`https://example.org/#${encodeLink(input)}`))).toEqual(parseSetup(input));
    expect(decodeLink(`https://example.org/#${encodeLink(input)}`)).toEqual(parseSetup(input));
  });

  test('reports progress, and its methods agree', async () => {
    const seen = new Set();
    const { runs } = await run(input, { onProgress: ({ solver, stage }) => seen.add(`${solver} ${stage}`) });
    expect([...seen]).toEqual(expect.arrayContaining(['0 Assembling', '1 Iterating']));
    expect(runs[1].solution.max / runs[0].solution.max).toBeCloseTo(1, 5);
  });

  test('returns the fields as typed arrays, and takes them back', async () => {
    const problem = { ...input, medium: { kind: 'formula', alpha: '1 + 9x' }, anisotropy: 0.25, direction: 45 };
    expect(JSON.stringify(await run(problem))).not.toContain('fields');
    const { fields, runs } = await run(problem, { fields: true });
    const { cells, medium, anisotropy, matrix, load, nodes } = fields;
    expect(cells).toEqual([24, 24]);
    expectClose([medium[0], medium[1], anisotropy.xy[0]], [1.25, 1.125, 0.375], 1e-14);
    const u = Array.from(nodes, (node) => runs[0].fields.solution[node]);
    expectClose(dense(matrix).mmul(Matrix.columnVector(u)), load, 1e-10);
    expect(runs[0].fields.basis).toBeNull();
    const { basis, solution, subdomains } = runs[1].fields;
    expect([medium, load, solution, matrix.values, basis.values].every((array) => array instanceof Float64Array)).toBe(
      true,
    );
    expect([basis.rows, basis.columns, subdomains.rows]).toEqual([4, 23 * 23, 16]);
    const given = {
      medium: { kind: 'values', values: medium },
      solvers: [{ kind: 'schwarz', coarseSpace: { kind: 'given', basis } }],
    };
    expect((await run({ ...problem, ...given })).runs[0].history).toEqual(runs[1].history);
  });

  test("stops with the signal's reason", async () => {
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === 'Iterating' && stop.abort(new Error('enough'));
    await expect(run(input, { signal: stop.signal, onProgress })).rejects.toThrow('enough');
  });

  test('refuses bad input with an InputError', async () => {
    expect(() => parseSetup('{"mesh":')).toThrow(InputError);
    expect(() => decodeLink(undefined)).toThrow(InputError);
    await expect(run({ colour: 1 })).rejects.toThrow(InputError);
  });
});

test('Node refuses a number of threads that makes no sense', () =>
  expect(inNode.run(input, { threads: 0.5 })).rejects.toThrow(/whole number/));

test.each([
  [{ mesh: { cells: [1e30, 4] } }, 'mesh.cells[0] must be at most 16384, not 1e+30'],
  [{ solvers: [] }, 'solvers must have at least 1 entry'],
  [{ paint: [{ points: [[1, 1]], value: 'hi' }] }, 'must be "high" or "low" or "erase", or a finite number, not "hi"'],
])('the refusal of %j says what is allowed', (setup, message) =>
  expect(() => anywhere.parseSetup(setup)).toThrow(message),
);
