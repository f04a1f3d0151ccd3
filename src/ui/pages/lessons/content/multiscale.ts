import { box, citations, grid, prose, schwarz, type Lesson } from '../script/authoring.ts';

const mesh = grid(64);
const straightEdges = schwarz({ kind: 'multiscale', edges: 'linear' });

export const multiscale: Lesson = {
  id: 'multiscale',
  title: 'Multiscale functions and their edges',
  summary: 'Solve the equation inside each coarse cell. Then everything hangs on the edges.',
  minutes: 8,
  cover: 2,
  steps: [
    {
      title: 'Terraces',
      setup: {
        note: 'Drag the surface to turn it. The islands are the dark patches.',
        mesh,
        medium: { kind: 'interior-islands' },
        solvers: [schwarz('linear')],
      },
      text: ([linear]) => prose`
        Keep the hat's values on the edges of each coarse triangle $K$, and let the medium decide the inside:
        $$-\nabla\cdot(\alpha\nabla\Phi) = 0 \ \text{ in } K.$$
        Of all functions with those edge values, this **multiscale** one has the least energy. The problems are small and
        independent, and the coarse space is no larger than before. The hat's energy is ${linear.energy}; on a uniform
        medium it would be 4.`,
      predict: {
        question: 'The energy of the multiscale function will be…',
        choices: ['under 10', 'near a thousand, the root of the contrast', 'about half the hat’s'],
        answer: 0,
      },
      task: { text: 'Choose the multiscale coarse space.', set: { 'solvers.0.coarseSpace': { kind: 'multiscale' } } },
      claim: ([linear], [terraced]) => terraced.energy < 10 && terraced.condition < linear.condition / 10,
      explanation: ([linear], [terraced]) => prose`
        It is ${terraced.energy}. Each island has become a terrace, and the slopes between them are only a little steeper.
        Nobody told the method where the islands are: minimising the energy found them.

        $\kappa$ fell from ${linear.condition} to ${terraced.condition}, and the count from ${linear.iterations} to
        ${terraced.iterations}.`,
    },
    {
      title: 'An island on an edge',
      setup: {
        note: 'Look at the function along the diagonal edges.',
        mesh,
        medium: { kind: 'interior-islands' },
        solvers: [straightEdges],
      },
      text: ([inside]) => prose`
        These islands keep clear of the coarse edges, where the function is still a straight line from 1 to 0. Its energy
        is ${inside.energy}. The medium called *diagonal islands* has islands of the same size and contrast, but each lies
        across the diagonal of a coarse square.`,
      predict: {
        question: 'On that medium the energy will…',
        choices: ['stay under 10', 'about double', 'grow more than a thousandfold'],
        answer: 2,
      },
      task: { text: 'Change the medium to diagonal islands.', set: { medium: { kind: 'diagonal-islands' } } },
      claim: ([inside], [across]) => across.energy > 1e3 * inside.energy && across.condition > 5 * inside.condition,
      explanation: (_, [across]) => prose`
        It is ${across.energy}, and $\kappa$ is back at ${across.condition}. The straight edge runs through the island and
        prescribes different values at its two ends. No choice of the inside can make it flat.`,
    },
    {
      title: 'Let the edges bend too',
      setup: {
        note: 'Watch the ridge along the diagonal.',
        mesh,
        medium: { kind: 'diagonal-islands' },
        solvers: [straightEdges],
      },
      text: ([straight]) => prose`
        An edge is a line, and on a line we know the right function. Solve
        $$\frac{d}{ds}\left(\alpha\,\frac{d\Phi}{ds}\right) = 0$$
        along each edge, with the larger $\alpha$ of its two sides, and extend those **oscillatory** values inwards. With
        straight edges the method takes ${straight.iterations} iterations.`,
      predict: {
        question: 'Oscillatory edges will…',
        choices: ['make no difference', 'help a little', 'remove the contrast from the energy'],
        answer: 2,
      },
      task: { text: 'Make the edge values oscillatory.', set: { 'solvers.0.coarseSpace.edges': 'oscillatory' } },
      claim: (_, [bent]) => bent.energy < 10 && bent.condition < 5,
      explanation: (_, [bent]) => prose`
        The energy is ${bent.energy}, $\kappa$ is ${bent.condition}, and the count is ${bent.iterations}. The edge is now
        level where it crosses the island, so the cells on both sides can put their terraces at that same height.`,
    },
    {
      title: 'Break it again',
      setup: {
        note: 'Zoom in on the medium, and paint with a brush one cell wide.',
        mesh: grid(32),
        medium: { kind: 'blank' },
        solvers: [schwarz('multiscale')],
      },
      text: ([bare]) => prose`
        Each edge solves its own problem, and knows nothing of the others. On this empty medium the largest energy is
        ${bare.energy}. Try to find a shape that the oscillatory edges cannot cope with.`,
      predict: {
        question: 'Which island will give a function a large energy?',
        choices: [
          'A large one inside a coarse triangle',
          'One that crosses a single edge, once',
          'One that touches two edges, but not their common corner',
        ],
        answer: 2,
      },
      task: {
        text: 'Paint an island that takes the largest energy above $10^4$.',
        set: { paint: [box([10, 12], [13, 13]), box([10, 14], [11, 15])] },
      },
      claim: (_, [painted]) => painted.energy > 1e4,
      explanation: (_, [painted]) => prose`
        The largest energy is ${painted.energy}. Your paint joins two places on the coarse edges at which some function
        was given different values. It must get from one to the other through the paint, and pays the full contrast.
        Choose the coarse nodes near your paint with the crosshair to find that function.`,
    },
  ],
  moral: prose`Multiscale functions are the best possible *for their edge values*. They are robust as long as those values
    agree wherever high $\alpha$ joins them.`,
  sources: [citations.grahamScheichl, citations.vanLent],
};
