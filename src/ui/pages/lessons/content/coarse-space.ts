import { citations, grid, near, overlap, prose, schwarz, type Lesson } from '../script/authoring.ts';

const medium = { kind: 'blank' } as const;

export const coarseSpace: Lesson = {
  id: 'coarse-space',
  title: 'Why a coarse space',
  summary: 'A few global functions make the count independent of the size of the problem.',
  minutes: 7,
  cover: 0,
  steps: [
    {
      title: 'The function that no subdomain sees',
      setup: {
        note: 'The mode shown is the eigenvector of the smallest eigenvalue.',
        mesh: grid(64),
        medium,
        solvers: [schwarz('none')],
        view: { stage: 'mode', overlays: ['coarse-mesh', 'subdomain'] },
      },
      text: ([one]) => prose`
        A method **scales** if a larger problem, cut into more subdomains of the same size, takes no more iterations.
        Each processor then has the same work, however large the whole.

        From now on a subdomain is usually the patch of coarse triangles around a coarse node, so that the overlap is as
        wide as a coarse cell. That is generous, and the one-level method takes just ${one.iterations} iterations.`,
      predict: {
        question: 'With four times as many subdomains of the same size, it will take…',
        choices: ['about as many', 'twice as many', 'four times as many'],
        answer: 1,
      },
      task: { text: 'Refine the mesh to 128 cells a side.', set: { 'mesh.cells': [128, 128] } },
      claim: ([small], [large]) =>
        near(large.iterations, 2 * small.iterations) && near(large.condition, 4 * small.condition),
      explanation: ([small], [large]) => prose`
        It takes ${large.iterations}, and $\kappa$ went from ${small.condition} to ${large.condition}. This is plain CG's
        law again, with $H$ in the place of $h$.

        The slowest mode is one smooth bump over the whole square. To each subdomain it looks almost constant, and a
        local solve, which is pinned to zero on its rim, can hardly shift a constant.`,
    },
    {
      title: 'Solve for it directly',
      setup: {
        note: 'Watch the left end of the spectrum, and the slowest mode.',
        mesh: grid(128),
        medium,
        solvers: [schwarz('none')],
        view: { stage: 'mode' },
      },
      text: ([one]) => prose`
        Smooth functions need few numbers to describe them. Take one hat function $\Phi_j$ for each coarse node, and put
        their values in the rows of $R_0$. The **coarse matrix** $A_0 = R_0 A R_0^\top$ is small enough to factorise, and
        joins the sum as if it were one more subdomain:
        $$M^{-1} = R_0^\top A_0^{-1} R_0 + \sum_i R_i^\top A_i^{-1} R_i.$$
        Without it, $\lambda_{\min}$ is ${one.smallest}. The hats number fewer than one for every sixty unknowns.`,
      predict: {
        question: 'They will lift $\\lambda_{\\min}$…',
        choices: ['by a sixtieth', 'to about twice its value', 'to nearly 1'],
        answer: 2,
      },
      task: { text: 'Choose the linear coarse space.', set: { 'solvers.0.coarseSpace': { kind: 'linear' } } },
      claim: ([one], [two]) => near(two.smallest, 1) && two.iterations < one.iterations / 2,
      explanation: ([one], [two]) => prose`
        With ${two.coarseSize} coarse functions, $\lambda_{\min}$ is ${two.smallest}, and the count falls from
        ${one.iterations} to ${two.iterations}.

        The coarse space takes over the local averages of a function. What is left has a small mean on every subdomain,
        so by Poincaré's inequality it is no larger than $H$ times its gradient. Cutting *that* into pieces is cheap.`,
    },
    {
      title: 'Does it scale?',
      setup: {
        note: 'Compare the two rows of the table.',
        mesh: grid(32),
        medium,
        solvers: [schwarz('none', { name: 'One level' }), schwarz('linear', { name: 'Two levels' })],
      },
      text: ([one, two]) => prose`
        On a small problem the coarse space hardly earns its keep: ${two.iterations} iterations with it, and
        ${one.iterations} without. News crosses so few subdomains quickly enough.`,
      predict: {
        question: 'On a problem sixteen times as large, two levels will take…',
        choices: ['at most two more iterations', 'about twice as many', 'about four times as many'],
        answer: 0,
      },
      task: { text: 'Refine the mesh to 128 cells a side.', set: { 'mesh.cells': [128, 128] } },
      claim: ([one, two], [oneLarge, twoLarge]) =>
        twoLarge.iterations <= two.iterations + 2 && oneLarge.iterations > 2 * one.iterations,
      explanation: (_, [one, two]) => prose`
        Two levels take ${two.iterations}, where one level takes ${one.iterations}. For constant $\alpha$ the theory gives
        $$\kappa \le C\left(1 + \frac{H}{\delta}\right),$$
        in which neither $h$ nor the number of subdomains appears. The price is a coarse problem that grows with that
        number.`,
    },
    {
      title: 'What is left in the bound',
      setup: {
        note: 'The overlap stays at one layer.',
        mesh: grid(64),
        coarseMesh: { ratio: 4 },
        medium,
        solvers: [schwarz('linear', overlap(1))],
        view: { overlays: ['coarse-mesh', 'subdomain'] },
      },
      text: ([two]) => prose`
        Overlap costs memory and communication, so in practice it is kept thin. These subdomains are coarse triangles with
        one extra layer, and $\kappa$ is ${two.condition}. For the one-level method, larger subdomains were better.`,
      predict: {
        question: 'With two levels, making $H$ four times as large will make $\\kappa$…',
        choices: ['smaller', 'no different', 'larger'],
        answer: 2,
      },
      task: { text: 'Set the coarse ratio $H/h$ to 16.', set: { 'coarseMesh.ratio': 16 } },
      claim: ([small], [large]) => near(large.condition / small.condition, 3.2, 0.25),
      explanation: ([small], [large]) => prose`
        $\kappa$ rose to ${large.condition}, as $1 + H/\delta$ suggests. The coarse space has shrunk from
        ${small.coarseSize} functions to ${large.coarseSize}, so it leaves more behind, and that remainder must still be
        cut off within the same thin overlap.`,
    },
  ],
  moral: prose`Local solves remove the rough part of the error. The coarse space must hold whatever they cannot see.
    For constant $\alpha$, that means the smooth functions.`,
  sources: [citations.grahamScheichl],
};
