import { test } from 'vitest';
import { expectNoFault } from './fuzzing.ts';

test('a damaged file gives a positive medium or a one-line refusal, within caps on time and memory', () =>
  expectNoFault(1));
