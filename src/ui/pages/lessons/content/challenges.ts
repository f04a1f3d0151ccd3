import type { Setup } from '../../../../experiment/setup/setup.ts';
import { grid, overlap, prose, schwarz, squares } from '../script/authoring.ts';
import type { Challenge, Condition } from '../script/challenge.ts';
import { paintedSquares, type Outcome } from '../script/outcome.ts';
import { valueAt } from '../script/paths.ts';

/** A condition on a number, which is shown beside it. */
const counted = (text: string, value: number, met: (value: number) => boolean): Condition => ({
  text,
  met: !Number.isNaN(value) && met(value),
  found: prose`${value}`,
});

const paintRules = (least: number, most: number) => (setup: Setup) => [
  counted(
    least ? `Paint from ${least} to ${most} squares` : `Paint at most ${most} squares`,
    paintedSquares(setup),
    (count) => count >= least && count <= most,
  ),
  { text: 'Use only the high and low paint', met: setup.paint.every(({ value }) => typeof value === 'string') },
];

const painting = {
  free: { paths: ['paint'], text: 'the paint' },
  score: { unit: 'squares', of: (_: Outcome, setup: Setup) => paintedSquares(setup) },
};

const underTwenty = ([run]: Outcome) => [counted('Under 20 iterations', run.iterations, (count) => count < 20)];
const iterations = { unit: 'iterations', of: ([run]: Outcome) => run.iterations };
const blank = { kind: 'blank' } as const;

/** From easy to hard. */
export const challenges: Challenge[] = [
  {
    id: 'five-stragglers',
    title: 'Five stragglers',
    summary: 'Paint a medium that has exactly five tiny eigenvalues.',
    text: prose`With Jacobi's scaling, the eigenvalues of a uniform medium form one band. Paint so that exactly five of them
      leave it and fall below $10^{-4}$.`,
    hint: prose`A function that is constant on an island has little energy, unless the boundary holds that island at zero.
      Squares that share a corner are one island.`,
    setup: {
      mesh: grid(24),
      medium: blank,
      solvers: [{ kind: 'jacobi' }],
      view: { stage: 'solution', flat: true, overlays: [], spectrum: 'whole' },
    },
    ...painting,
    reads: ['spectrum'],
    rules: paintRules(0, 60),
    goals: ([{ eigenvalues }]) => [
      counted(
        'Exactly five eigenvalues below $10^{-4}$',
        eigenvalues.length ? eigenvalues.filter((value) => value < 1e-4).length : NaN,
        (count) => count === 5,
      ),
    ],
  },
  {
    id: 'one-level',
    title: 'No coarse space',
    summary: 'Get a one-level method under 20 iterations on the fine islands.',
    text: prose`There are a thousand islands and no coarse space. You may choose the overlap, within reason, and the way in
      which the local solves are combined.`,
    hint: prose`First make room for every island inside some subdomain. Then stop the subdomains from correcting the same
      error twice.`,
    setup: {
      mesh: grid(64),
      medium: { kind: 'fine-islands' },
      solvers: [schwarz('none', overlap(1))],
      view: { stage: 'structure', overlays: ['coarse-mesh', 'subdomain'] },
    },
    free: { paths: ['solvers.0.subdomains.layers', 'solvers.0.localSolves'], text: 'the overlap and the local solves' },
    rules: (setup) => [
      counted('At most 3 layers', Number(valueAt(setup, 'solvers.0.subdomains.layers')), (layers) => layers <= 3),
    ],
    goals: underTwenty,
    score: iterations,
  },
  {
    id: 'harmless',
    title: 'Harmless contrast',
    summary: 'Cover a quarter of the square in high α, and keep linear coarsening as good as ever.',
    text: prose`Hats are said to fail at high contrast. Show that they need not. Paint between a quarter and a half of the
      domain with $\alpha = 10^6$, and keep the condition number as low as on a uniform medium.`,
    hint: prose`Sums of hats can be flat on whole coarse cells, and on nothing smaller. The box tool helps.`,
    setup: { mesh: grid(64), medium: blank, solvers: [schwarz('linear')] },
    ...painting,
    reads: ['spectrum'],
    rules: paintRules(1024, 2048),
    goals: ([run]) => [counted('$\\kappa$ under 4', run.condition, (condition) => condition < 4)],
    score: iterations,
  },
  {
    id: 'surgery',
    title: 'Surgery on the L',
    summary: 'Change two squares of each L so that multiscale coarsening is fast again.',
    text: prose`The L-shapes defeat the multiscale functions. Cure the medium instead of the method. There are 64 of them,
      and you may change 128 squares in all.`,
    hint: prose`Press X for the low paint, and G to repeat each stroke in every coarse square. Which part of an L makes the
      edges disagree?`,
    setup: { mesh: grid(64), medium: { kind: 'l-shapes' }, solvers: [schwarz('multiscale')] },
    ...painting,
    rules: paintRules(0, 128),
    goals: underTwenty,
  },
  {
    id: 'forty-squares',
    title: 'Forty squares',
    summary: 'Paint at most 40 squares so that multiscale coarsening needs over 60 iterations.',
    text: prose`Multiscale functions shrug off most islands. You have forty squares of $\alpha = 10^6$ with which to find
      their weak spot. The subdomains overlap by one layer.`,
    hint: prose`Many small faults cost CG more than one large one. A single square can touch two coarse edges, if it sits
      near a coarse node but not on it.`,
    setup: { mesh: grid(64), medium: blank, solvers: [schwarz('multiscale', overlap(1))] },
    ...painting,
    rules: paintRules(0, 40),
    goals: ([run]) => [counted('Over 60 iterations', run.iterations, (count) => count > 60)],
  },
  {
    id: 'upset',
    title: 'An upset',
    summary: 'Find a medium on which energy minimisation loses to multiscale coarsening.',
    text: prose`The energy-minimising functions have the least total energy that their supports allow. That does not make
      them the best preconditioner. Paint a medium that proves it.`,
    hint: prose`The minimiser counts the energy of each function, and not that of their combinations. Try two long channels, close
      together and clear of the boundary.`,
    setup: { mesh: grid(64), medium: blank, solvers: [schwarz('multiscale'), schwarz('energy-minimising')] },
    ...painting,
    rules: paintRules(0, 100),
    goals: ([multiscale, least]) => [
      counted(
        'The minimiser needs at least 6 more iterations',
        least.iterations - multiscale.iterations,
        (gap) => gap >= 6,
      ),
    ],
  },
  {
    id: 'smallest-space',
    title: 'The smallest coarse space',
    summary: 'Get under 20 iterations on a clipped random field, with as few functions as you can.',
    text: prose`The medium is a maze at a contrast of $10^6$, and the sixteen subdomains are fixed. Any coarse space is
      allowed, applied in any way. A huge one would make it easy, so there is a limit.`,
    hint: prose`One coarse space has a dial for its size. And a correction that does not just add the levels saves a few
      iterations.`,
    setup: {
      mesh: grid(64),
      coarseMesh: squares(16),
      medium: { kind: 'clipped', correlationLength: 1 / 32 },
      solvers: [schwarz('linear', overlap(2))],
    },
    free: { paths: ['solvers.0.coarseSpace', 'solvers.0.correction'], text: 'the coarse space and its correction' },
    goals: (outcome) => [
      ...underTwenty(outcome),
      counted('At most 130 coarse functions', outcome[0].coarseSize, (size) => size <= 130),
    ],
    score: { unit: 'functions', of: ([run]) => run.coarseSize },
  },
];
