import { box, grid, near, prose, type Lesson } from '../script/authoring.ts';

const blank = { kind: 'blank' } as const;
const island = { mesh: grid(24), paint: [box([8, 8], [13, 13])] };

export const spectrum: Lesson = {
  id: 'spectrum',
  title: 'CG and the spectrum',
  summary: 'What the condition number says about conjugate gradients, and what it leaves out.',
  minutes: 8,
  cover: 2,
  steps: [
    {
      title: 'A finer mesh is a harder problem',
      setup: {
        note: 'Watch the left end of the spectrum.',
        mesh: grid(32),
        medium: blank,
        solvers: [{ kind: 'cg' }],
        view: { stage: 'solution', flat: true, overlays: [] },
      },
      text: ([cg]) => prose`
        Heat in a plate, or water in rock, settles according to
        $$-\nabla\cdot(\alpha\nabla u) = f,$$
        where $\alpha$ says how well each place conducts. Finite elements on a mesh of width $h$ turn this into
        $Au = f$, with $A$ sparse, symmetric and positive definite.

        Conjugate gradients (CG) solves that system with one product by $A$ in each iteration. Its pace is set by the
        eigenvalues of $A$, and above all by the **condition number** $\kappa = \lambda_{\max}/\lambda_{\min}$. Here
        $\alpha = 1$, $\kappa$ is ${cg.condition}, and CG takes ${cg.iterations} iterations.`,
      predict: {
        question: 'If $h$ is halved, the number of iterations will…',
        choices: ['stay about the same', 'double', 'grow fourfold'],
        answer: 1,
      },
      task: { text: 'Refine the mesh to 64 cells a side.', set: { 'mesh.cells': [64, 64] } },
      claim: ([coarse], [fine]) =>
        near(fine.iterations, 2 * coarse.iterations) &&
        near(fine.condition, 4 * coarse.condition) &&
        near(fine.largest, coarse.largest),
      explanation: ([coarse], [fine]) => prose`
        The largest eigenvalue belongs to a zigzag from node to node, and stays at ${fine.largest}. The smallest belongs
        to one smooth bump, which changes ever less between neighbours: it fell from ${coarse.smallest} to
        ${fine.smallest}. So $\kappa \propto h^{-2}$, and it is now ${fine.condition}.

        CG pays only the square root of that: ${fine.iterations} iterations against ${coarse.iterations}.`,
    },
    {
      title: 'CG gathers speed',
      setup: {
        note: 'Compare the slope of the residual with that of the dotted bound.',
        mesh: grid(64),
        medium: blank,
        solvers: [{ kind: 'cg' }],
        view: { stage: 'solution', flat: true, overlays: [], bound: true },
      },
      text: ([cg]) => prose`
        After $k$ iterations the error is $p(A)\,e_0$, where $p$ has degree $k$ and $p(0) = 1$. CG finds the best such
        polynomial in the energy norm $\|e\|_A^2 = e^\top\! A e$. A Chebyshev polynomial is small on all of
        $[\lambda_{\min}, \lambda_{\max}]$, and CG can do no worse:
        $$\frac{\|e_k\|_A}{\|e_0\|_A} \le 2\left(\frac{\sqrt\kappa - 1}{\sqrt\kappa + 1}\right)^{k}.$$
        By this bound every digit costs the same. Six digits of the residual take ${cg.iterations} iterations.`,
      predict: {
        question: 'The next six digits will cost…',
        choices: ['clearly less than the first six', 'the same again', 'clearly more'],
        answer: 0,
      },
      task: { text: 'Tighten the tolerance to $10^{-12}$.', set: { tolerance: 1e-12 } },
      claim: ([six], [twelve]) => twelve.iterations < 1.6 * six.iterations,
      explanation: ([six], [twelve]) => prose`
        Only ${twelve.iterations - six.iterations} more. The polynomial need not be small on the whole interval, just at
        the eigenvalues. The low ones lie far apart, and once $p$ has a root on each of the first few, CG goes on as if
        they were gone and $\kappa$ were smaller. That is why the curve bends downwards.`,
    },
    {
      title: 'A first preconditioner',
      setup: {
        note: 'Every eigenvalue is drawn, with the eigenvector of the smallest.',
        ...island,
        medium: blank,
        solvers: [{ kind: 'cg' }],
        view: { stage: 'mode', overlays: [], spectrum: 'whole' },
      },
      text: ([cg]) => prose`
        Now an island conducts a million times better than its surroundings. The rows of $A$ on the island are a million
        times larger, a group of eigenvalues has moved far to the right, and $\kappa$ is ${cg.condition}.

        A **preconditioner** $M$ is a cheap likeness of $A$. With it, CG sees the eigenvalues of $M^{-1}A$. The simplest is
        Jacobi's, the diagonal of $A$, which brings every row to the same scale.`,
      predict: {
        question: 'With Jacobi’s scaling, how many eigenvalues will lie far from the rest?',
        choices: ['None', 'One', 'One for each node of the island'],
        answer: 1,
      },
      task: { text: 'Change the solver to Jacobi CG.', set: { 'solvers.0': { kind: 'jacobi' } } },
      claim: (_, [{ eigenvalues, largest }]) => eigenvalues[0] < 1e-6 && eigenvalues[1] > 1e-2 && largest <= 2.001,
      explanation: (_, [jacobi]) => prose`
        All but one now lie between ${jacobi.eigenvalues[1]} and ${jacobi.largest}. The straggler is at
        ${jacobi.smallest}.

        Its eigenvector is *constant on the island*. Such a function has no gradient where $\alpha$ is large, so $A$ finds
        it cheap, while the diagonal charges the full million for each node. Remember this function: most of what follows
        is about it.`,
    },
    {
      title: 'One bad eigenvalue is cheap',
      setup: {
        note: 'Play the replay, and see which part of the error lingers.',
        ...island,
        medium: { kind: 'blank', contrast: 100 },
        solvers: [{ kind: 'jacobi' }],
        view: { stage: 'replay', overlays: [], spectrum: 'whole' },
      },
      text: ([jacobi]) => prose`
        The ratio of high to low $\alpha$ is the **contrast** $\hat\alpha$. At a contrast of 100, the straggler pushes
        $\kappa$ to ${jacobi.condition}, and CG takes ${jacobi.iterations} iterations. Raising the contrast to $10^6$ will
        multiply $\kappa$ by about ten thousand, and the bound on the iterations by a hundred.`,
      predict: {
        question: 'The true number of iterations will grow…',
        choices: ['by less than half', 'about tenfold', 'about a hundredfold'],
        answer: 0,
      },
      task: { text: 'Raise the contrast to $10^6$.', set: { 'medium.contrast': 1e6 } },
      claim: ([low], [high]) => high.iterations < 1.5 * low.iterations && near(high.condition, 1e4 * low.condition),
      explanation: ([low], [high]) => prose`
        $\kappa$ is ${high.condition}, yet the count went only from ${low.iterations} to ${high.iterations}. One factor
        $1 - \lambda/\lambda_{\min}$ in the polynomial removes the straggler. That factor is large on the other
        eigenvalues, and taming it there takes a number of iterations that grows like $\log\hat\alpha$.

        Each further island brings an eigenvalue of its own, and real rock has thousands.`,
    },
  ],
  moral: prose`A small $\kappa$ guarantees a fast solve. A large one only allows a slow solve: look at how many
    eigenvalues are small, and at the functions that they belong to.`,
  sources: ['Hestenes and Stiefel, Methods of conjugate gradients for solving linear systems (1952)'],
};
