import { describe, expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { box } from '../../src/ui/pages/lessons/script/authoring.ts';
import { allMet, goalsOf, openingOf, rulesOf } from '../../src/ui/pages/lessons/script/challenge.ts';
import { challenges } from '../../src/ui/pages/lessons/content/challenges.ts';
import { measure, paintedSquares } from '../../src/ui/pages/lessons/script/outcome.ts';
import { changed } from '../../src/ui/pages/lessons/script/paths.ts';
import { engine } from '../support/lab.ts';
import { expectControl, expectReadable, expectShowable } from './checks.ts';

const dot = (i, j, more = {}) => box([i, j], [i, j], more);
const dots = (count, place) => Array.from({ length: count }, (_, k) => dot(...place(k)));
const besideNodes = (count) => dots(count, (k) => [8 * (k % 7) + 1, 8 * (Math.floor(k / 7) + 1)]);
const sweeps = { 'solvers.0.localSolves': 'symmetric-multiplicative' };

/** A solution, attempts that break a rule, and attempts that keep the rules but miss the goal. */
const PLAYS = {
  'five-stragglers': {
    solution: { paint: dots(5, (k) => [3 + 4 * k, 10]) },
    unfair: [{ paint: dots(5, (k) => [3 + 4 * k, 10]).with(0, dot(3, 10, { value: 1e9 })) }],
    short: [{ paint: dots(6, (k) => [2 + 3 * k, 10]) }, { paint: dots(5, (k) => [4 * k, 10]) }],
  },
  'one-level': {
    solution: { 'solvers.0.subdomains.layers': 3, ...sweeps },
    unfair: [{ 'solvers.0.subdomains.layers': 8, ...sweeps }, { 'solvers.0.subdomains': { kind: 'vertex-patches' } }],
    short: [{ 'solvers.0.subdomains.layers': 3 }, sweeps],
  },
  harmless: {
    solution: { paint: [box([0, 24], [63, 39])] },
    unfair: [{ paint: [box([0, 0], [63, 63])] }, { paint: [box([0, 24], [63, 39], { value: 1.01 })] }],
    short: [{ paint: [box([13, 13], [50, 50])] }],
  },
  surgery: {
    solution: { paint: [box([2, 7], [3, 7], { value: 'low', repeat: true })] },
    unfair: [{ paint: [box([0, 0], [63, 63], { value: 'low' })] }, { paint: [dot(0, 0, { tool: 'fill' })] }],
    short: [{ paint: [box([2, 7], [3, 7], { value: 'low' })] }],
  },
  'forty-squares': {
    solution: { paint: besideNodes(40) },
    unfair: [{ paint: besideNodes(41) }, { paint: [dot(1, 8, { repeat: true })] }],
    short: [{ paint: [box([10, 26], [49, 26])] }],
  },
  upset: {
    solution: { paint: [box([8, 26], [55, 26]), box([8, 29], [55, 29])] },
    unfair: [{ 'solvers.1.coarseSpace.tolerance': 1e-2 }],
    short: [{ paint: besideNodes(40) }],
  },
  'smallest-space': {
    solution: { 'solvers.0.coarseSpace': { kind: 'geneo' }, 'solvers.0.correction': 'hybrid' },
    unfair: [{ 'solvers.0.subdomains.layers': 8 }, { paint: [box([0, 0], [63, 63])] }],
    short: [{ 'solvers.0.coarseSpace': { kind: 'aggregation' }, 'solvers.0.correction': 'hybrid' }],
  },
};

const CHEATS = [
  { 'mesh.cells': [48, 48] },
  { 'mesh.element': 'q1' },
  { 'coarseMesh.ratio': 32 },
  { 'medium.contrast': 1 },
  { tolerance: 0.5 },
  { tolerance: 1e-14 },
  { maxIterations: 5 },
  { anisotropy: 1e3 },
  { 'boundary.source': 0 },
  { wells: [{ at: [0.5, 0.5], rate: 1 }] },
  { 'solvers.0': { kind: 'direct' } },
];

describe.for(challenges)('$title', (challenge) => {
  const opening = openingOf(challenge);
  const { solution, unfair, short } = PLAYS[challenge.id];
  const isFair = (setup) => allMet(rulesOf(challenge, setup));
  const reachesGoal = async (setup) => allMet(goalsOf(challenge, await measure(setup, challenge.reads ?? [], engine)));

  test('the solution wins, also when it comes by link', async () => {
    const shared = decodeLink(encodeLink(changed(opening, solution)));
    expect(shared.view.lesson).toBe(challenge.id);
    expect(isFair(shared)).toBe(true);
    expect(await reachesGoal(shared)).toBe(true);
  });

  test('the start and near misses do not', async () => {
    expect(isFair(opening) && (await reachesGoal(opening))).toBe(false);
    for (const setup of short.map((play) => changed(opening, play))) {
      expect([isFair(setup), await reachesGoal(setup)]).toEqual([true, false]);
    }
  });

  test('cheats break a rule', () => {
    for (const play of [...unfair, ...CHEATS.map((cheat) => ({ ...solution, ...cheat }))]) {
      expect(isFair(changed(opening, play)), JSON.stringify(play)).toBe(false);
    }
  });

  test('it can be shown', () => {
    expectShowable(opening);
    for (const text of [challenge.text, challenge.hint]) expectReadable(text);
    for (const path of challenge.free.paths) expectControl(opening, path);
  });
});

test('a square counts once, and only if the paint changes it', () => {
  const paint = [box([0, 0], [2, 2]), box([2, 2], [3, 3]), dot(0, 0, { value: 'erase' }), dot(9, 9, { value: 'low' })];
  expect(paintedSquares(changed(openingOf(challenges[0]), { paint }))).toBe(9 + 4 - 1 - 1);
});
