import { transferHandlers } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { strokeSchema } from '../../src/core/media/paint.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import '../../src/browser/messaging/posting.ts';
import { pictureMedium, withStroke } from '../../src/browser/pictures/medium-picture.ts';

afterEach(() => vi.unstubAllGlobals());

// prettier-ignore
test.each([
  { points: [[3, 9], [20, 14]], width: 6 },
  { points: [[0, 0], [5, 23]], width: 3, value: 'low' },
  { points: [[2, 2], [4, 3]], tool: 'box', repeat: true },
  { points: [[0, 0]], tool: 'fill', value: 40 },
])('a draft has the colours of the finished stroke, and all that changes is redrawn: %j', (input) => {
  const base = { mesh: { cells: [32, 24] } };
  const stroke = strokeSchema.parse(input);
  const before = pictureMedium(parseSetup(base));
  const { picture, changed } = withStroke(before, stroke);
  expect(picture.levels).toEqual(pictureMedium(parseSetup({ ...base, paint: [stroke] })).levels);
  const cells = [...before.levels.keys()].filter((k) => before.levels[k] !== picture.levels[k]).map((k) => k >> 1);
  const [xs, ys] = [cells.map((cell) => cell % 32), cells.map((cell) => Math.floor(cell / 32))];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  expect(changed).toEqual({ x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1 });
});

test.each([true, false])('given values are packed once and arrive exactly, with isolation %s', (isolated) => {
  vi.stubGlobal('crossOriginIsolated', isolated);
  const values = Array.from({ length: 128 * 128 }, (_, k) => 1e-15 * Math.exp(Math.sin(k)));
  const request = { setup: parseSetup({ medium: { kind: 'values', values } }), solverIndex: 2 };
  const handler = transferHandlers.get('values');
  expect([request, request.setup, parseSetup({}), null, 3].map((each) => handler.canHandle(each))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);

  const [[first], [second]] = [handler.serialize(request), handler.serialize(request.setup)];
  expect(first.setup.medium.values).toBe(second.medium.values);
  const arrived = handler.deserialize(structuredClone(first));
  expect(arrived).toEqual(request);
  expect(handler.deserialize(structuredClone(second)).medium.values).toBe(arrived.setup.medium.values);
});
