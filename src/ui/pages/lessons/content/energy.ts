import { box, citations, grid, near, prose, schwarz, type Lesson } from '../script/authoring.ts';

const lShapes = (contrast: number) => ({ mesh: grid(64), medium: { kind: 'l-shapes', contrast } as const });

export const energy: Lesson = {
  id: 'energy',
  title: 'The L-shape and energy minimisation',
  summary: 'Stop guessing the edge values, and minimise the energy of all functions at once.',
  minutes: 9,
  cover: 0,
  steps: [
    {
      title: 'Two edges, one island',
      setup: { ...lShapes(1e6), note: 'Find the L on which the function slopes.', solvers: [schwarz('multiscale')] },
      text: ([multiscale]) => prose`
        Each L touches two coarse edges, which give it two different heights. The multiscale function has energy
        ${multiscale.energy}, and the solve takes ${multiscale.iterations} iterations.

        What did we need of the coarse functions? Local supports, low energy, and a sum of 1, so that constants are in the
        space. We can ask for exactly that:
        $$\min \sum_j \int \alpha\,|\nabla\Phi_j|^2 \quad \text{with} \quad \sum_j \Phi_j = 1,$$
        where each $\Phi_j$ keeps the support of its hat.`,
      predict: {
        question: 'With the same supports and the same number of functions, the largest energy will be…',
        choices: ['about half as large', 'about a hundred times smaller', 'free of the contrast'],
        answer: 2,
      },
      task: {
        text: 'Choose the energy-minimising coarse space.',
        set: { 'solvers.0.coarseSpace': { kind: 'energy-minimising' } },
      },
      claim: ([multiscale], [least]) =>
        least.energy < 20 &&
        least.coarseSize === multiscale.coarseSize &&
        least.iterations < 0.6 * multiscale.iterations,
      explanation: (_, [least]) => prose`
        It is ${least.energy}, and the count is ${least.iterations}. The function no longer looks like a hat. It is level
        on each L that lies inside its support, and zero on each L that reaches the rim. The constraint makes its
        neighbours take up the rest.`,
    },
    {
      title: 'Is it robust?',
      setup: {
        ...lShapes(1e4),
        note: 'Compare the largest energies in the table.',
        solvers: [schwarz('multiscale'), schwarz('energy-minimising')],
        view: { stage: 'energy' },
      },
      text: ([multiscale, least]) => prose`
        A method is **robust** if its cost has a bound that does not depend on the contrast. One good result does not show
        that. At a contrast of $10^4$, the largest energies are ${multiscale.energy} for the multiscale space and
        ${least.energy} for the minimiser.`,
      predict: {
        question: 'At a hundred times the contrast, the minimiser’s energy will…',
        choices: ['change by less than 1%', 'grow like the logarithm, by half', 'grow tenfold'],
        answer: 0,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: ([multiscale, least], [multiscaleHigh, leastHigh]) =>
        near(leastHigh.energy, least.energy, 0.01) && near(multiscaleHigh.energy, 100 * multiscale.energy),
      explanation: (_, [multiscale, least]) => prose`
        It is ${least.energy}, while the multiscale energy followed the contrast to ${multiscale.energy}. Each L fits inside
        some support, so there *exist* admissible functions that are level on all of them. Their energy does not involve
        $\hat\alpha$, and the minimum of the sum can only be lower.`,
    },
    {
      title: 'The price of the constraint',
      setup: {
        ...lShapes(1e6),
        note: 'The multipliers’ plot shows the solve that builds the basis.',
        solvers: [schwarz({ kind: 'energy-minimising', preconditioner: 'D' })],
        view: { leftPlot: 'multipliers' },
      },
      text: ([diagonal]) => prose`
        The constraint ties all the functions together. With a Lagrange multiplier $g$, each is a local solve,
        $\Phi_j = R_j^\top A_j^{-1} R_j\, g$, and their sum is 1 if
        $$Bg = 1, \qquad B = \sum_j R_j^\top A_j^{-1} R_j.$$
        This system is as large as the one we set out to solve! CG with the diagonal of $B$ needs
        ${diagonal.multiplierIterations} iterations for it.`,
      predict: {
        question: 'One-level Schwarz on $B$, with no coarse space, will need…',
        choices: ['about as many', 'about half as many', 'under a tenth as many'],
        answer: 2,
      },
      task: {
        text: 'Choose multiplier preconditioner C, which is one-level Schwarz.',
        set: { 'solvers.0.coarseSpace.preconditioner': 'C' },
      },
      claim: ([diagonal], [blocks]) =>
        blocks.multiplierIterations < diagonal.multiplierIterations / 10 && near(blocks.energy, diagonal.energy, 0.01),
      explanation: (_, [blocks]) => prose`
        It needs ${blocks.multiplierIterations}, and finds the same basis. $B$ is a sum of local inverses, so it acts rather
        like a mass matrix on the scale of $H$. Smooth functions are not its weak point, and there is nothing for a coarse
        space to do. The basis can then serve for any number of right-hand sides.`,
    },
    {
      title: 'Too few functions',
      setup: {
        note: 'Both channels pass through the support of the function shown.',
        mesh: grid(64),
        medium: { kind: 'blank', contrast: 100 },
        paint: [box([8, 26], [55, 26]), box([8, 29], [55, 29])],
        solvers: [schwarz('energy-minimising')],
      },
      text: ([least]) => prose`
        Here two long channels run side by side through one row of coarse cells. Neither fits inside a support. At a
        contrast of 100, $\kappa$ is ${least.condition}.`,
      predict: {
        question: 'At a contrast of $10^6$, $\\kappa$ will…',
        choices: ['stay much the same', 'about double', 'grow more than a hundredfold'],
        answer: 2,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: ([low], [high]) => high.condition > 100 * low.condition,
      explanation: (_, [high]) => prose`
        $\kappa$ is ${high.condition}. A function that is 1 on one channel and 0 on the other has little energy, and no
        subdomain holds it, so the coarse space must. But each coarse function has to slope along the channels, and
        a small total of their energies does not make any *combination* level on both at different heights.`,
    },
  ],
  moral: prose`Energy minimisation finds the best functions for given supports. When high $\alpha$ outruns the supports,
    the medium must also decide how many functions there are, and where.`,
  sources: [citations.vanLent],
};
