import { describe, expect, test } from 'vitest';
import { challenges } from '../../src/ui/pages/lessons/content/challenges.ts';
import { extrasOf, isAttempt, startOf } from '../../src/ui/pages/lessons/script/lesson.ts';
import { awaited, measure } from '../../src/ui/pages/lessons/script/outcome.ts';
import { changed } from '../../src/ui/pages/lessons/script/paths.ts';
import { lessons } from '../../src/ui/pages/lessons/registry.ts';
import { engine } from '../support/lab.ts';
import { expectControl, expectReadable, expectShowable } from './checks.ts';

test('lessons and challenges have ids of their own', () => {
  const ids = ['contents', ...[...lessons, ...challenges].map(({ id }) => id)];
  expect(new Set(ids).size).toBe(ids.length);
});

describe.for(lessons)('$title', (lesson) => {
  test.for(lesson.steps)('$title', async (step) => {
    const start = startOf(lesson, lesson.steps.indexOf(step));
    const end = changed(start, step.task.set);
    const before = await measure(start, extrasOf(step), engine);
    const after = await measure(end, extrasOf(step), engine);
    const explanation = step.explanation(before, after);
    expect(step.claim(before, after), explanation).toBe(true);

    // The task is noticed, and only the task.
    expect([start, end, changed(end, { scale: 2 })].map((setup) => isAttempt(step, start, setup))).toEqual([
      false,
      true,
      false,
    ]);
    for (const [path, value] of Object.entries(step.task.set)) expectControl(start, path, value);

    const { question, choices, answer } = step.predict;
    expect(choices[answer]).toBeDefined();
    for (const text of [step.text(before), question, ...choices, step.task.text, explanation, lesson.moral])
      expectReadable(text);
    expect(step.text(awaited(start))).not.toContain('NaN');
    expectShowable(start);
    expectShowable(end);
  });

  test('every step names its view', () => {
    for (const index of lesson.steps.keys()) expect(startOf(lesson, index).note).toBeTruthy();
    expect(lesson.steps[lesson.cover]).toBeDefined();
  });
});
