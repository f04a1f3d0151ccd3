import { box, citations, grid, near, overlap, prose, schwarz, type Lesson } from '../script/authoring.ts';

const islands = (contrast: number) => ({
  mesh: grid(64),
  medium: { kind: 'interior-islands', contrast } as const,
  solvers: [schwarz('linear', overlap(1)), schwarz('none', { ...overlap(1), name: 'One level' })],
});

export const contrast: Lesson = {
  id: 'contrast',
  title: 'Contrast breaks linear coarsening',
  summary: 'A slope across an island costs so much energy that the coarse space is never used.',
  minutes: 8,
  cover: 2,
  steps: [
    {
      title: 'One island is enough',
      setup: {
        note: 'Drag in the medium to paint. Watch the slowest mode change.',
        mesh: grid(64),
        medium: { kind: 'blank' },
        solvers: [schwarz('linear', overlap(1))],
        view: { stage: 'mode' },
      },
      text: ([linear]) => prose`
        Two-level Schwarz works if every function $u$ can be split into a coarse part and local parts whose energies add
        up to little more than its own:
        $$\sum_{i \ge 0} \|u_i\|_A^2 \le C_0^2\, \|u\|_A^2, \qquad \|u\|_A^2 = \int \alpha\,|\nabla u|^2.$$
        The best constant is $C_0^2 = 1/\lambda_{\min}$. On this uniform medium $\lambda_{\min}$ is ${linear.smallest}.
        Your brush paints $\alpha = 10^6$.`,
      predict: {
        question: 'Can one painted island halve $\\lambda_{\\min}$?',
        choices: ['No: the local solves deal with it exactly', 'Yes, if it lies across coarse cells'],
        answer: 1,
      },
      task: {
        text: 'Paint an island, about a coarse cell wide, that at least halves $\\lambda_{\\min}$.',
        set: { paint: [box([20, 20], [27, 27])] },
      },
      claim: ([bare], [painted]) => painted.smallest <= bare.smallest / 2,
      explanation: ([bare], [painted]) => prose`
        $\lambda_{\min}$ is ${painted.smallest}, and the count went from ${bare.iterations} to ${painted.iterations}.

        Functions of low energy are flat on your paint. The coarse part must be flat there too, or pay a million times
        over. Hats can manage that only by being flat on every coarse triangle that the paint touches, which makes them a
        poor likeness of $u$. The local parts pay for the difference.`,
    },
    {
      title: 'An island in every triangle',
      setup: { ...islands(1), note: 'Compare the two spectra.' },
      text: ([linear, one]) => prose`
        Now every coarse triangle has an island in its middle. At a contrast of 1 they are invisible, and the coarse space
        does its job: $\kappa$ is ${linear.condition} with it and ${one.condition} without.`,
      predict: {
        question: 'At a contrast of $10^6$, the two-level $\\kappa$ will be…',
        choices: ['about as now', 'about that of one level', 'about a million'],
        answer: 1,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: (_, [linear, one]) => near(linear.condition, one.condition, 0.02) && one.condition < 1e3,
      explanation: (_, [linear, one]) => prose`
        It is ${linear.condition}, against ${one.condition} for one level. *Every* combination of hats now slopes across
        some island, so the cheapest splitting leaves the coarse part out. We pay for a coarse solve and get nothing.

        It is no worse than that, because each island lies inside a subdomain, where the local solve treats it exactly.`,
    },
    {
      title: 'A number that warns you',
      setup: {
        ...islands(100),
        note: 'The energy density shows where the hat spends its energy.',
        solvers: [schwarz('linear', overlap(1))],
        view: { stage: 'energy' },
      },
      text: ([linear]) => prose`
        The trouble can be seen without solving anything. Let $\gamma(\alpha)$ be the largest energy of a coarse function.
        For $\alpha \ge 1$, Graham and Scheichl's bound has the form
        $$\kappa \lesssim \pi(\alpha)\,\gamma(1)\left(1 + \frac{H}{\delta}\right) + \gamma(\alpha),$$
        where $\pi(\alpha)$ judges the overlap. At a contrast of 100 the largest energy is ${linear.energy}.`,
      predict: {
        question: 'At a contrast of $10^4$ the largest energy will be…',
        choices: ['about the same', 'about 10 times larger', 'about 100 times larger'],
        answer: 2,
      },
      task: { text: 'Raise the contrast to $10^4$.', set: { 'medium.contrast': 1e4 } },
      claim: ([low], [high]) => near(high.energy, 100 * low.energy) && high.condition < 10 * low.condition,
      explanation: ([low], [high]) => prose`
        It is ${high.energy}. A hat has slope about $1/H$ whatever lies beneath it, so its energy is the contrast times
        the share of the area that the islands cover, up to a constant.

        $\kappa$ rose less, from ${low.condition} to ${high.condition}: it stops near the one-level value. That ceiling
        rises with the number of subdomains, so on a large problem the warning is fully earned.`,
    },
    {
      title: 'Jumps that do no harm',
      setup: {
        note: 'Compare the edges of the layers with the coarse mesh.',
        mesh: grid(64),
        medium: { kind: 'layers', count: 11 },
        solvers: [schwarz('linear')],
      },
      text: ([linear]) => prose`
        Eleven layers lie across eight rows of coarse cells, at a contrast of $10^6$. The hats have energies up to
        ${linear.energy}, and $\kappa$ is ${linear.condition}. With eight layers, each jump would fall on a coarse line.`,
      predict: {
        question: 'With eight layers…',
        choices: [
          'both the energy and $\\kappa$ will stay large',
          'the energy will stay large, but $\\kappa$ will be small',
          'both will be small',
        ],
        answer: 1,
      },
      task: { text: 'Set the number of layers to 8.', set: { 'medium.count': 8 } },
      claim: (_, [aligned]) => aligned.condition < 4 && aligned.energy > 1e6,
      explanation: (_, [aligned]) => prose`
        $\kappa$ is ${aligned.condition}, as good as on a uniform medium, though the largest energy is ${aligned.energy}.
        Single hats are still dear, but *sums* of them are flat on each good layer and free to slope in the poor ones.

        So a small $\gamma$ is sufficient, and not necessary. Alas, real media seldom line up with a coarse mesh.`,
    },
  ],
  moral: prose`Contrast hurts when the coarse mesh does not resolve it. The coarse space must hold functions that are flat
    where $\alpha$ is high and do their sloping elsewhere.`,
  sources: [citations.grahamScheichl],
};
