import { citations, grid, near, prose, schwarz, squares, type Lesson } from '../script/authoring.ts';

const layers = (contrast: number) => ({
  mesh: grid(64),
  coarseMesh: squares(16),
  medium: { kind: 'layers', direction: 'vertical', count: 13, contrast } as const,
  solvers: [schwarz('linear'), schwarz('multiscale')],
  view: { stage: 'one-dimension', overlays: ['coarse-mesh'] },
});

const ROUNDING = 1e-12;

export const oneDimension: Lesson = {
  id: 'one-dimension',
  title: 'Exactness in 1D',
  summary: 'On a line, the right coarse functions give the exact answer at any contrast.',
  minutes: 7,
  cover: 1,
  steps: [
    {
      title: 'Hats cannot bend',
      setup: { ...layers(1), note: 'The 1D case is solved on the row of cells that is marked in the medium.' },
      reads: ['line'],
      text: ({ line }) => prose`
        Take one row of the medium and solve $-(\alpha u')' = 1$ along it, with $u = 0$ at both ends. How well can a
        coarse space do *alone*, with no local solves? Its answer $u_H$ is the combination of coarse functions that is
        nearest to $u$ in energy, $\int \alpha\,(u' - u_H')^2$.

        For constant $\alpha$, hats do remarkably well: their relative error at the coarse nodes is
        ${line.linear.nodalError}. But thin layers are hidden in this medium, for now at a contrast of 1.`,
      predict: {
        question: 'When every second layer conducts 100 times better, the hats’ solution will be…',
        choices: ['still exact at the coarse nodes', 'a few per cent off', 'almost wholly wrong'],
        answer: 2,
      },
      task: { text: 'Raise the contrast to 100.', set: { 'medium.contrast': 100 } },
      claim: (before, after) => before.line.linear.nodalError < ROUNDING && after.line.linear.nodalError > 0.9,
      explanation: (_, { line }) => prose`
        It misses by ${100 * line.linear.nodalError}% of the peak. The true $u$ is a staircase, steep in the poor layers
        and flat in the good ones. A hat has one slope for the whole cell, so it feels the *arithmetic* mean of $\alpha$,
        which the good layers dominate. Layers in series conduct like their *harmonic* mean, which the poor ones dominate.
        The hats see a medium that is far too stiff.`,
    },
    {
      title: 'Let the medium shape the function',
      setup: { ...layers(100), note: 'Compare the two coarse solutions at the coarse nodes.' },
      reads: ['line'],
      text: ({ line }) => prose`
        A hat solves $\Phi'' = 0$ in each cell. Let it solve $(\alpha\Phi')' = 0$ instead. Then the flux $\alpha\Phi'$ is
        constant, and on a cell $[a, b]$ the function rises in step with the resistance:
        $$\Phi(x) = \int_a^x \frac{ds}{\alpha} \bigg/ \int_a^b \frac{ds}{\alpha}.$$
        This is a **multiscale** function. Its error at the coarse nodes is ${line.multiscale.nodalError}.`,
      predict: {
        question: 'At a contrast of $10^6$ that error will be…',
        choices: ['still mere rounding', 'ten thousand times larger', 'as bad as the hats’'],
        answer: 0,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: (before, after) => [before, after].every(({ line }) => line.multiscale.nodalError < ROUNDING),
      explanation: (_, { line }) => prose`
        It is ${line.multiscale.nodalError}, and would be zero in exact arithmetic. The response $G_j$ to a point source at
        coarse node $x_j$ solves $(\alpha G_j')' = 0$ inside every cell, so it lies in the coarse space. The error
        $e = u - u_H$ is orthogonal to that space, and so
        $$e(x_j) = \int \alpha\, e'\, G_j' = 0.$$
        The argument asks nothing of $\alpha$.`,
    },
    {
      title: 'What remains is local',
      setup: { ...layers(1e6), note: 'The multiscale error is a row of separate bubbles.' },
      reads: ['line'],
      text: ({ line }) => prose`
        Between the coarse nodes the multiscale solution is not exact, because its functions know nothing of the source
        $f$. In the energy norm its relative error is ${line.multiscale.energyError}. That of the hats is
        ${line.linear.energyError}.`,
      predict: {
        question: 'Halving $H$ will clearly reduce the energy error of…',
        choices: ['both coarse spaces', 'the multiscale space only', 'neither'],
        answer: 1,
      },
      task: { text: 'Set the coarse ratio $H/h$ to 8.', set: { 'coarseMesh.ratio': 8 } },
      claim: (before, after) =>
        after.line.multiscale.energyError < 0.6 * before.line.multiscale.energyError &&
        near(after.line.linear.energyError, before.line.linear.energyError, 0.01),
      explanation: (_, { line }) => prose`
        The multiscale error fell to ${line.multiscale.energyError}. The hats are still at ${line.linear.energyError}, and
        stay there as long as every cell holds part of a good layer.

        Better still, the multiscale error vanishes at both ends of each cell. One local solve in each cell therefore
        removes all of it. In 1D, a coarse solve followed by local solves is a *direct* method.`,
    },
    {
      title: 'The second dimension',
      setup: {
        ...layers(1),
        note: 'The table counts iterations on the whole square.',
        coarseMesh: squares(8),
        view: { stage: 'basis' },
      },
      text: ([linear]) => prose`
        In the plane, cells meet along edges and not at points. One number for each coarse node cannot give the solution
        along a whole edge, so exactness is lost even for constant $\alpha$: both methods take ${linear.iterations}
        iterations here. We can still hope that the contrast does no harm.`,
      predict: {
        question: 'At a contrast of $10^6$, which method will keep $\\kappa$ under 10?',
        choices: ['Both', 'Only the multiscale one', 'Neither'],
        answer: 1,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: (_, [linear, multiscale]) => multiscale.condition < 10 && linear.condition > 10,
      explanation: (_, [linear, multiscale]) => prose`
        The multiscale space has $\kappa$ at ${multiscale.condition}, and the linear one at ${linear.condition}. Turn the
        two basis functions: across the layers, the multiscale one is the staircase from the line, flat on every
        good layer.`,
    },
  ],
  moral: prose`Coarse functions should solve the equation locally. In 1D that is the whole story. In 2D one must also
    choose their values on the coarse edges.`,
  sources: [citations.aarnesHou],
};
