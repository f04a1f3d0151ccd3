import { citations, grid, prose, squares, type Lesson } from '../script/authoring.ts';

const cores = (power: number) => ({
  mesh: grid(64),
  coarseMesh: squares(8),
  medium: { kind: 'periodic', power } as const,
  view: { stage: 'structure', overlays: ['coarse-mesh', 'subdomain'] },
});

const noise = (cells: number, exponent: number) => ({
  mesh: grid(cells, 'q1'),
  medium: { kind: 'log-uniform', exponent } as const,
  view: { stage: 'structure', overlays: [] },
});

export const schur: Lesson = {
  id: 'schur',
  title: 'Substructuring and auxiliary space multigrid',
  summary: 'Eliminate unknowns exactly, and the Schur complement does the coarsening.',
  minutes: 10,
  cover: 0,
  steps: [
    {
      title: 'Iterate on the interface',
      setup: {
        ...cores(1),
        note: 'Only the nodes on the coarse lines are unknowns of the iteration.',
        solvers: [
          { kind: 'substructuring', coarseSolver: 'multiscale' },
          { kind: 'substructuring', coarseSolver: 'bilinear' },
        ],
      },
      reads: [],
      text: ([multiscale, bilinear]) => prose`
        The inside $I$ of each coarse cell can be eliminated exactly. What remains is a system on the coarse lines
        $\Gamma$, with the **Schur complement**
        $$S = A_{\Gamma\Gamma} - A_{\Gamma I} A_{II}^{-1} A_{I\Gamma}.$$
        Aarnes and Hou alternate a coarse solve with local solves on the cross around each coarse node. These two methods
        use the same hats $\Phi$ on $\Gamma$. The multiscale one takes $\Phi^\top\! S\,\Phi$ as its coarse matrix and needs
        ${multiscale.iterations} iterations. The other takes the bilinear element matrix and needs ${bilinear.iterations}.`,
      predict: {
        question: 'If the core of each cell conducts ten times better still…',
        choices: ['both will slow down', 'only the bilinear method will', 'neither will, as the cores are eliminated'],
        answer: 1,
      },
      task: { text: 'Raise the power $p$ to 2.', set: { 'medium.power': 2 } },
      claim: ([multiscale, bilinear], [multiscaleHigh, bilinearHigh]) =>
        multiscaleHigh.iterations <= multiscale.iterations + 2 && bilinearHigh.iterations > 3 * bilinear.iterations,
      explanation: (_, [multiscale, bilinear]) => prose`
        The counts are ${multiscale.iterations} and ${bilinear.iterations}. $S$ measures the energy of the *harmonic
        extension* of values on $\Gamma$, so $\Phi^\top\! S\,\Phi$ is just the matrix of the multiscale functions. The
        bilinear matrix charges for a slope across each core. It is far too stiff, and its corrections are far too small.`,
    },
    {
      title: 'A Krylov method forgives',
      setup: {
        ...cores(2),
        note: 'The residual falls along a straight line.',
        solvers: [{ kind: 'substructuring', coarseSolver: 'bilinear' }],
      },
      reads: [],
      text: ([plain]) => prose`
        That was a *stationary* iteration: it applies the same correction again and again, and goes at the pace of its
        slowest mode, for ${plain.iterations} iterations. The correction is not symmetric, so CG cannot use it. GMRES can:
        it takes the best combination of all corrections so far.`,
      predict: {
        question: 'With GMRES the count will…',
        choices: ['hardly change', 'fall by about a third', 'fall to under a quarter'],
        answer: 2,
      },
      task: { text: 'Accelerate with GMRES.', set: { 'solvers.0.acceleration': 'gmres' } },
      claim: ([plain], [accelerated]) => accelerated.iterations < plain.iterations / 4,
      explanation: (_, [accelerated]) => prose`
        It takes ${accelerated.iterations}. The coarse corrections pointed the right way and were merely too short, and a
        Krylov method finds the right length. So when you compare published counts, check what the outer iteration was.`,
    },
    {
      title: 'Schur complements all the way down',
      setup: {
        ...noise(64, 1),
        note: 'Step through the levels to see their windows.',
        solvers: [{ kind: 'asmg' }, { kind: 'jacobi' }],
      },
      reads: [],
      text: ([asmg, jacobi]) => prose`
        Eliminate all but every second node each way, and the Schur complement is a perfect coarse matrix, but a dense one.
        **Auxiliary space multigrid** shares $A$ out among small overlapping windows, eliminates exactly in each, and adds
        up the results:
        $$S \approx \sum_i R_i^\top S_i\, R_i.$$
        That sum is sparse, so the trick can be repeated on it. Here $\alpha$ jumps at random from cell to cell, between 1
        and $10^q$, around some uniform discs.
        At $q = 1$ the method takes ${asmg.iterations} iterations, and Jacobi CG ${jacobi.iterations}.`,
      predict: {
        question: 'At $q = 6$, auxiliary space multigrid will take…',
        choices: ['a dozen at most', 'about fifty', 'hundreds'],
        answer: 0,
      },
      task: { text: 'Raise the exponent $q$ to 6.', set: { 'medium.exponent': 6 } },
      claim: ([, jacobi], [asmg, jacobiHigh]) => asmg.iterations <= 12 && jacobiHigh.iterations > 3 * jacobi.iterations,
      explanation: (_, [asmg, jacobi]) => prose`
        It takes ${asmg.iterations}, where Jacobi CG takes ${jacobi.iterations}. Exact elimination is energy minimisation
        by another name: it gives the eliminated nodes their cheapest values. Each window does so with the true $\alpha$,
        and as the windows overlap by half, what one cuts off at its rim is in the middle of another.`,
    },
    {
      title: 'V or W?',
      setup: {
        ...noise(128, 6),
        note: 'There are five levels, from 128 cells a side down to 8.',
        solvers: [
          { kind: 'asmg', variant: 'I', cycle: 'V' },
          { kind: 'asmg', variant: 'I', cycle: 'two-grid' },
        ],
      },
      reads: [],
      text: ([v, exact]) => prose`
        The two-grid method solves its coarse problem exactly, and takes ${exact.iterations} iterations. A **V-cycle**
        replaces that solve by one step of the same method on the next level. The errors of the levels add up, and it
        takes ${v.iterations}. A **W-cycle** takes two steps on each coarser level.`,
      predict: {
        question: 'The W-cycle’s count will be…',
        choices: ['nearer the V-cycle’s', 'nearer the two-grid method’s', 'below both'],
        answer: 1,
      },
      task: { text: 'Change the first method to a W-cycle.', set: { 'solvers.0.cycle': 'W' } },
      claim: ([v], [w, exact]) =>
        w.iterations >= exact.iterations && w.iterations < (v.iterations + exact.iterations) / 2,
      explanation: (_, [w]) => prose`
        It takes ${w.iterations}. Two steps solve each coarse problem well enough that the depth matters much less. And they
        are affordable: each level is visited twice as often as the one above, but has a quarter of the unknowns, so the
        work is a series like $1 + \tfrac12 + \tfrac14 + \cdots$.`,
    },
  ],
  moral: prose`Multiscale functions, energy minimisation and Schur complements are one idea: fix a few values, and let the
    equation choose the rest.`,
  sources: [citations.aarnesHou, citations.krausLymbery],
};
