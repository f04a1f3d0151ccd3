import { citations, grid, near, overlap, prose, schwarz, squares, type Lesson } from '../script/authoring.ts';

const plate = {
  mesh: grid(64),
  medium: { kind: 'blank' as const },
  view: { stage: 'structure', overlays: ['coarse-mesh', 'subdomain'], at: [0.4, 0.4] as [number, number] },
};

export const oneLevel: Lesson = {
  id: 'overlap',
  title: 'One-level Schwarz and overlap',
  summary: 'Solve exactly on small pieces, and let the pieces talk through their overlap.',
  minutes: 8,
  cover: 3,
  steps: [
    {
      title: 'Pieces that overlap',
      setup: {
        ...plate,
        note: 'One subdomain is outlined in the medium.',
        coarseMesh: squares(16),
        solvers: [schwarz('none', overlap(1))],
      },
      text: ([thin]) => prose`
        Jacobi solves for one node at a time. Schwarz's idea is to solve for a whole region at a time. Cut the square into
        cells of width $H$, and grow each by some layers of elements, so that neighbours **overlap** by a width $\delta$.

        Let $R_i$ pick out the unknowns of subdomain $i$, and let $A_i = R_i A R_i^\top$. Solve all the small problems
        exactly, independently of each other, and add up:
        $$M^{-1} = \sum_i R_i^\top A_i^{-1} R_i.$$
        With one layer, $\kappa$ is ${thin.condition} and CG takes ${thin.iterations} iterations.`,
      predict: {
        question: 'Which end of the spectrum will more overlap move?',
        choices: ['The smallest eigenvalue rises', 'The largest eigenvalue falls', 'Both move inwards'],
        answer: 0,
      },
      task: { text: 'Widen the overlap to 4 layers.', set: { 'solvers.0.subdomains.layers': 4 } },
      claim: ([thin], [wide]) =>
        near(wide.smallest, 4 * thin.smallest, 0.2) && near(wide.largest, 4, 0.01) && near(thin.largest, 4, 0.01),
      explanation: ([thin], [wide]) => prose`
        $\lambda_{\min}$ rose from ${thin.smallest} to ${wide.smallest}, about in proportion to $\delta$. It measures how
        cheaply a function can be split into local pieces. Each piece must drop to zero across the overlap, and a gentle
        drop costs less energy than a steep one.

        $\lambda_{\max}$ is still ${wide.largest}. Each term of $M^{-1}A$ is a projection, and at most four subdomains
        cover any point, so nothing is corrected more than four times over.`,
    },
    {
      title: 'More pieces, slower news',
      setup: {
        ...plate,
        note: 'The overlap stays the same while the subdomains shrink.',
        coarseMesh: squares(16),
        solvers: [schwarz('none', overlap(2))],
      },
      text: ([few]) => prose`
        Small subdomains are cheap to factorise, and a parallel computer wants one for each processor. So we would like
        many. With these sixteen, $\kappa$ is ${few.condition}.`,
      predict: {
        question: 'With subdomains half as wide, and the same overlap, $\\kappa$ will…',
        choices: ['roughly halve', 'stay as it is', 'roughly double'],
        answer: 2,
      },
      task: { text: 'Set the coarse ratio $H/h$ to 8.', set: { 'coarseMesh.ratio': 8 } },
      claim: ([few], [many]) => near(many.condition, 2 * few.condition, 0.2) && many.iterations > few.iterations,
      explanation: ([few], [many]) => prose`
        $\kappa$ went to ${many.condition}, and the count from ${few.iterations} to ${many.iterations}. A smooth function
        must now be cut in twice as many places. Together with the last step, this gives
        $$\kappa \sim \frac{1}{H\delta}.$$
        Put another way: the solution at each point depends on $f$ everywhere, but one iteration carries news only to
        the next subdomain.`,
    },
    {
      title: 'Taking turns',
      setup: {
        ...plate,
        note: 'Watch the right end of the spectrum.',
        coarseMesh: squares(8),
        solvers: [schwarz('none', overlap(2))],
      },
      text: ([added]) => prose`
        So far all subdomains work on the same residual, and none knows what its neighbours have just corrected. In the
        **multiplicative** method they take turns, and each starts from the newest residual. Going through them forwards
        and then backwards keeps $M$ symmetric, as CG needs.

        The additive method has $\lambda_{\max}$ at ${added.largest} and takes ${added.iterations} iterations.`,
      predict: {
        question: 'When the subdomains take turns, $\\lambda_{\\max}$ will be…',
        choices: ['1', '4, as before', '8, for the two sweeps'],
        answer: 0,
      },
      task: {
        text: 'Choose symmetric multiplicative local solves.',
        set: { 'solvers.0.localSolves': 'symmetric-multiplicative' },
      },
      claim: ([added], [swept]) => near(swept.largest, 1, 0.01) && swept.iterations < 0.6 * added.iterations,
      explanation: (_, [swept]) => prose`
        Each turn removes the part $P_i e$ of the error that its subdomain can see. One sweep leaves $Ee$, with
        $E = \prod_i (I - P_i)$, and both together give
        $$M^{-1}A = I - E^*E.$$
        Nothing is corrected twice, so no eigenvalue exceeds 1. The count is ${swept.iterations}. But an iteration now
        costs twice the solves, and neighbours can no longer work at the same time.`,
    },
    {
      title: 'Overlap against islands',
      setup: {
        ...plate,
        note: 'Watch what kind of function the slowest mode is.',
        view: { ...plate.view, stage: 'mode' },
        medium: { kind: 'fine-islands' },
        solvers: [schwarz('none', overlap(1))],
      },
      text: ([thin]) => prose`
        This medium has a tiny island of $\alpha = 10^6$ in every second cell of every second row. With one layer of
        overlap, $\kappa$ is ${thin.condition} and CG takes ${thin.iterations} iterations. On a uniform medium, a second
        layer would halve $\kappa$.`,
      predict: {
        question: 'Here a second layer will divide $\\kappa$ by…',
        choices: ['about two', 'about ten', 'more than ten thousand'],
        answer: 2,
      },
      task: { text: 'Widen the overlap to 2 layers.', set: { 'solvers.0.subdomains.layers': 2 } },
      claim: ([thin], [wide]) => thin.condition > 1e4 * wide.condition,
      explanation: (_, [wide]) => prose`
        $\kappa$ fell to ${wide.condition}, and the count to ${wide.iterations}. The local pieces have to drop to zero
        somewhere in the overlap. With one layer, some must do so on an island, at a million times the usual price. With
        two, every island fits wholly inside some subdomain, and the drop can happen in the gaps.`,
    },
  ],
  moral: prose`Overlap is room in which to cut a function into pieces. With enough of it the contrast may vanish from
    $\kappa$, but the number of subdomains stays in.`,
  sources: [citations.grahamScheichl],
};
