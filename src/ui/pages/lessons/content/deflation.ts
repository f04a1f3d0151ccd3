import { citations, grid, near, overlap, prose, schwarz, type Lesson } from '../script/authoring.ts';

type Correction = 'additive' | 'hybrid' | 'deflation';

const method = (correction: Correction) => schwarz('multiscale', { ...overlap(2), correction, start: 'coarse' });

const rock = {
  mesh: grid(64),
  medium: { kind: 'log-normal', variance: 20, correlationLength: 1 / 16 } as const,
  maxIterations: 300,
};

export const deflation: Lesson = {
  id: 'deflation',
  title: 'Hybrid against deflation',
  summary: 'Two methods that are equal on paper part ways in floating point.',
  minutes: 8,
  cover: 0,
  steps: [
    {
      title: 'Do not correct twice',
      setup: { ...rock, note: 'Watch both ends of the spectrum.', solvers: [method('additive')] },
      text: ([additive]) => prose`
        Write $Q = R_0^\top A_0^{-1} R_0$ for the coarse solve and $M_1^{-1}$ for the sum of the local ones. The additive
        method, $Q + M_1^{-1}$, lets both act on the same error. The **hybrid** method keeps the local solves out of the
        coarse space:
        $$Q + (I - QA)\,M_1^{-1}(I - AQ).$$
        On this random medium the additive spectrum runs from ${additive.smallest} to ${additive.largest}.`,
      predict: {
        question: 'The hybrid spectrum will…',
        choices: ['lie inside the additive one', 'be shifted to the left', 'be wider'],
        answer: 0,
      },
      task: { text: 'Choose the hybrid correction.', set: { 'solvers.0.correction': 'hybrid' } },
      claim: ([additive], [hybrid]) =>
        hybrid.smallest > additive.smallest &&
        hybrid.largest < additive.largest &&
        hybrid.iterations < additive.iterations,
      explanation: ([additive], [hybrid]) => prose`
        It runs from ${hybrid.smallest} to ${hybrid.largest}, and the count fell from ${additive.iterations} to
        ${hybrid.iterations}. $QA$ is the projection onto the coarse space, so every coarse function is now an eigenvector
        with eigenvalue exactly 1. The hybrid $\kappa$ is never the larger of the two. It costs a second coarse solve and
        further products by $A$.`,
    },
    {
      title: 'A short cut',
      setup: {
        ...rock,
        note: 'Look for two curves in the residual history.',
        solvers: [method('hybrid'), method('additive')],
      },
      text: ([hybrid]) => prose`
        If we start from the coarse solution $Qf$, the residual has no coarse part, and never gains one. Why keep solving
        for it? **Deflation** takes it out of the problem and runs one-level CG on
        $$(I - AQ)\,A\,y = (I - AQ)\,f,$$
        with $u = Qf + (I - QA)\,y$ at the end. That is one coarse solve in each iteration. The hybrid method takes
        ${hybrid.iterations} iterations.`,
      predict: {
        question: 'Deflation will take…',
        choices: ['clearly fewer', 'the same number', 'clearly more'],
        answer: 1,
      },
      task: { text: 'Change the second method to deflation.', set: { 'solvers.1.correction': 'deflation' } },
      claim: (_, [hybrid, deflated]) => near(deflated.iterations, hybrid.iterations, 0.02),
      explanation: (_, [, deflated]) => prose`
        It takes ${deflated.iterations}, and one curve hides the other. In exact arithmetic the two have the same iterates.
        The only difference is where they put the coarse space: the hybrid method at eigenvalue 1, and deflation at
        eigenvalue 0, where CG does not see it as long as the residual has no part there.`,
    },
    {
      title: 'Ask for too much',
      setup: {
        ...rock,
        note: 'Solid curves are the residuals that CG updates. Dashed ones are recomputed.',
        solvers: [method('hybrid'), method('deflation')],
      },
      reads: [],
      text: ([hybrid]) => prose`
        A computer keeps about sixteen digits, and $\alpha$ here spans many orders of magnitude. There is a floor below
        which $f - Au$ cannot be pushed. So far we have stopped well above it, at ${hybrid.trueResidual}.`,
      predict: {
        question: 'With a tolerance below the floor…',
        choices: ['both will level off at the floor', 'the hybrid method will blow up', 'deflation will blow up'],
        answer: 2,
      },
      task: { text: 'Tighten the tolerance to $10^{-14}$.', set: { tolerance: 1e-14 } },
      claim: (_, [hybrid, deflated]) =>
        hybrid.status === 'rounding-limit' &&
        deflated.status === 'diverged' &&
        deflated.trueResidual > 1e3 * hybrid.trueResidual,
      explanation: (_, [hybrid, deflated]) => prose`
        Deflation turns round and climbs; it was stopped at ${deflated.trueResidual}. Rounding leaves a trace of the coarse
        space in the residual. A singular system cannot remove it, and once it is all that is left, CG takes wild steps in
        the attempt.

        The hybrid method removes that trace like any other error, and its true residual rests at ${hybrid.trueResidual}.
        Its *updated* residual sails on downwards, which is why one should always recompute it.`,
    },
    {
      title: 'Cheap and safe',
      setup: {
        ...rock,
        note: 'The tolerance is still below the floor.',
        tolerance: 1e-14,
        solvers: [method('hybrid'), method('deflation')],
      },
      reads: [],
      text: () => prose`
        There is a third way. Drop just the last factor of the hybrid method, which does nothing to a residual without a
        coarse part:
        $$Q + (I - QA)\,M_1^{-1}.$$
        This is called **A-DEF2**. It can be applied with one coarse solve, like deflation. It is not even symmetric, but
        from the coarse start it has the same iterates again.`,
      predict: {
        question: 'Below the floor, A-DEF2 will behave like…',
        choices: ['the hybrid method', 'deflation'],
        answer: 0,
      },
      task: { text: 'Change the second method to A-DEF2.', set: { 'solvers.1.correction': 'a-def2' } },
      claim: (_, [hybrid, adapted]) =>
        adapted.status === 'rounding-limit' && adapted.trueResidual < 10 * hybrid.trueResidual,
      explanation: (_, [hybrid, adapted]) => prose`
        It rests at ${adapted.trueResidual}, beside the hybrid's ${hybrid.trueResidual}. The term $Q$ does nothing in exact
        arithmetic. In floating point it is what keeps the coarse eigenvalues at 1, and so clears away what rounding
        leaves behind.`,
    },
  ],
  moral: prose`Equal on paper is not equal on a computer. Prefer the form that corrects its own rounding errors, and judge
    it by the recomputed residual.`,
  sources: [citations.grahamScheichl],
};
