import { test } from 'vitest';
import { expectNoFault } from '../formats/read/fuzzing.ts';

test.each(Array.from({ length: 12 }, (_, k) => k + 2))('the readers bear the damage of seed %i', (seed) =>
  expectNoFault(seed),
);
