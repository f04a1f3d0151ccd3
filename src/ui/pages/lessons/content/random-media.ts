import { citations, grid, overlap, prose, schwarz, squares, type Lesson } from '../script/authoring.ts';

const clipped = (contrast: number) => ({
  mesh: grid(64),
  medium: { kind: 'clipped', contrast, correlationLength: 1 / 32 } as const,
});

export const randomMedia: Lesson = {
  id: 'random-media',
  title: 'Random media, aggregation and GenEO',
  summary: 'When no coarse mesh fits, let the matrix or an eigenproblem choose the functions.',
  minutes: 10,
  cover: 1,
  steps: [
    {
      title: 'Rock is not periodic',
      setup: {
        note: 'Watch the colour bar of the medium.',
        mesh: grid(64),
        medium: { kind: 'log-normal', variance: 1, correlationLength: 1 / 16 },
        solvers: [schwarz('linear'), schwarz('multiscale')],
      },
      reads: [],
      text: ([linear, multiscale]) => prose`
        A common model of rock is $\alpha = e^Z$, where $Z$ is a Gaussian random field with covariance
        $$\sigma^2 \exp\left(-|x - y| / \ell\right).$$
        The variance $\sigma^2$ sets the contrast, and $\ell$ the size of the features. At $\sigma^2 = 1$ there is little to
        choose: ${linear.iterations} iterations with hats and ${multiscale.iterations} with multiscale functions.`,
      predict: {
        question: 'At $\\sigma^2 = 20$…',
        choices: ['only the hats will slow down', 'both will slow down, the hats more', 'both will slow down alike'],
        answer: 1,
      },
      task: { text: 'Raise the variance to 20.', set: { 'medium.variance': 20 } },
      claim: ([, mild], [linear, multiscale]) =>
        multiscale.iterations > 1.5 * mild.iterations && linear.iterations > 1.3 * multiscale.iterations,
      explanation: (_, [linear, multiscale]) => prose`
        Hats take ${linear.iterations} and multiscale functions ${multiscale.iterations}. Adapting to the medium helps, but
        is no longer a cure. A random field has every awkward shape somewhere: ridges that touch two edges, and pairs of
        them that share a cell.`,
    },
    {
      title: 'Let the matrix draw the cells',
      setup: {
        ...clipped(1e6),
        note: 'The aggregates will be drawn over the medium.',
        solvers: [schwarz('energy-minimising')],
        view: { overlays: ['aggregates', 'support'] },
      },
      reads: [],
      text: ([least]) => prose`
        Clipping the field at its median leaves a maze of high and low $\alpha$. Even energy minimisation takes
        ${least.iterations} iterations, with its ${least.coarseSize} functions.

        **Aggregation** forgets the coarse mesh. It calls two unknowns *strongly connected* if their entry in the scaled
        matrix is among the largest in its row, and grows small clusters along strong connections only. Each cluster gives
        one function: its indicator, slightly smoothed.`,
      predict: {
        question: 'Aggregation will take…',
        choices: [
          'more iterations, as its functions are cruder',
          'far fewer, with about as many functions',
          'far fewer, with many more functions',
        ],
        answer: 2,
      },
      task: { text: 'Choose the aggregation coarse space.', set: { 'solvers.0.coarseSpace': { kind: 'aggregation' } } },
      claim: ([least], [clusters]) =>
        clusters.iterations < least.iterations / 2 && clusters.coarseSize > 5 * least.coarseSize,
      explanation: (_, [clusters]) => prose`
        It takes ${clusters.iterations}, with ${clusters.coarseSize} functions. Strong connections seldom cross a jump in
        $\alpha$, so each island is a union of clusters, and the function that is constant on it lies in the coarse space,
        or nearly. The rule is cheap and needs only $A$. But it is a heuristic, and it spends functions where none are
        needed.`,
    },
    {
      title: 'Ask each subdomain what it cannot do',
      setup: {
        ...clipped(100),
        note: 'Each subdomain’s eigenvalues are drawn against the threshold.',
        coarseMesh: squares(16),
        solvers: [schwarz('geneo', overlap(2)), schwarz('gdsw', overlap(2))],
        view: { stage: 'geneo' },
      },
      text: ([geneo, gdsw]) => prose`
        A function is troublesome if cutting it off, by a partition of unity $D_i$, raises its energy a lot. **GenEO** finds
        those functions. With the subdomain's Neumann matrix $K_i$, it solves
        $$K_i v = \lambda\, D_i K_i D_i\, v$$
        and keeps $D_i v$ whenever $\lambda$ is below a threshold $\theta$.

        At a contrast of 100 its $\kappa$ is ${geneo.condition}. GDSW, which has one function for each coarse edge and
        corner whatever the medium, has ${gdsw.condition}.`,
      predict: {
        question: 'At a contrast of $10^6$, which will keep its $\\kappa$ within a factor of two?',
        choices: ['Both', 'Only GenEO', 'Neither'],
        answer: 1,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: ([geneo, gdsw], [geneoHigh, gdswHigh]) =>
        geneoHigh.condition < 2 * geneo.condition && gdswHigh.condition > 100 * gdsw.condition,
      explanation: ([low], [geneo, gdsw]) => prose`
        GenEO's $\kappa$ is ${geneo.condition}, with ${geneo.coarseSize} functions where it had ${low.coarseSize}. GDSW's is
        ${gdsw.condition}. Look at the band of tiny eigenvalues. They belong to functions that are constant on separate
        pieces of high $\alpha$, and that would be dear to cut off. GenEO counts those pieces for us.`,
    },
    {
      title: 'A dial for the condition number',
      setup: {
        ...clipped(1e6),
        note: 'Count the eigenvalues between the old threshold and the new.',
        coarseMesh: squares(16),
        solvers: [schwarz({ kind: 'geneo', threshold: 0.01 }, overlap(2))],
        view: { stage: 'geneo' },
      },
      text: ([few]) => prose`
        Whatever GenEO leaves out can be cut off at no more than $1/\theta$ times its energy. So there is a guarantee for
        *any* medium,
        $$\kappa \le C\left(1 + \frac{1}{\theta}\right),$$
        where $C$ depends only on how many subdomains meet. At $\theta = 0.01$ there are ${few.coarseSize} functions, and
        $\kappa$ is ${few.condition}.`,
      predict: {
        question: 'To bring $\\kappa$ down tenfold, the coarse space must grow…',
        choices: ['about twofold', 'about tenfold', 'about a hundredfold'],
        answer: 0,
      },
      task: { text: 'Raise the threshold to 0.5.', set: { 'solvers.0.coarseSpace.threshold': 0.5 } },
      claim: ([few], [many]) => many.condition < few.condition / 10 && many.coarseSize < 2.5 * few.coarseSize,
      explanation: ([few], [many]) => prose`
        With ${many.coarseSize} functions $\kappa$ is ${many.condition}, and the count fell from ${few.iterations} to
        ${many.iterations}. Few local eigenvalues are small, so each added function buys a lot. The bill comes in the
        set-up: an eigenproblem in every subdomain.`,
    },
  ],
  moral: prose`The medium decides how many coarse functions are needed. Aggregation guesses them cheaply from the matrix.
    GenEO computes them, and gives a bound in return.`,
  sources: [citations.slides, citations.spillane, citations.dohrmann],
};
