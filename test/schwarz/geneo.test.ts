import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { elementsAround } from '../../src/core/mesh/mesh.ts';
import { cells, examine, inspect, productEigenvalues, runs, schwarz, setsOf } from '../support/lab.ts';

/** K v = λ D K D v for each subdomain, assembled element by element and solved densely. */
function denseEigenvalues({ problem, method }) {
  const sets = setsOf(method.solver.details.subdomains.nodes);
  return sets.map((set) => {
    const K = Matrix.zeros(problem.neumann.rows, problem.neumann.rows);
    for (const element of elementsAround(problem.mesh, set)) {
      problem.elements.forEachEdge(element, (p, q, weight) => {
        const entry = weight * problem.elements.alphaOf(element);
        for (const [i, j, sign] of [
          [p, p, 1],
          [q, q, 1],
          [p, q, -1],
          [q, p, -1],
        ])
          K.set(i, j, K.get(i, j) + sign * entry);
      });
    }
    const nodes = [...problem.nodes].filter((node) => K.get(node, node) > 0);
    const D = Matrix.diag(
      nodes.map((node) => (set.includes(node) ? 1 / sets.filter((s) => s.includes(node)).length : 0)),
    );
    const local = K.selection(nodes, nodes);
    const B = D.mmul(local).mmul(D);
    // B v = μ (K + B) v, with μ = 1 / (1 + λ).
    const sum = B.clone().add(local);
    const mus = productEigenvalues(inverse(sum).mmul(B).mmul(inverse(sum)), sum);
    return mus.map((mu) => 1 / mu - 1).toReversed();
  });
}

describe.each([
  { medium: { kind: 'clipped', contrast: 1e5, correlationLength: 0.1 }, coarseMesh: { ratio: 6, shape: 'squares' } },
  { medium: { kind: 'fine-islands', contrast: 1e4 }, coarseMesh: { ratio: 6 } },
  { medium: { kind: 'blank' }, coarseMesh: { ratio: 5, shape: 'squares' }, element: 'q1' },
])('GenEO on $medium.kind', ({ element, ...rest }) => {
  const input = (more = {}) => ({
    mesh: { cells: [18, 16], element },
    ...rest,
    solvers: [schwarz({ kind: 'geneo', threshold: 0.55 }, { ...cells(2), ...more })],
  });

  test('finds every eigenvalue below the threshold, multiple ones too', async () => {
    const expected = await examine(input(), denseEigenvalues);
    const found = await inspect(input(), 'geneoEigenvalues', { upTo: 0.9 });
    const summary = await inspect(input(), 'geneoSummary');
    expect(summary.largestResidual).toBeLessThan(1e-4);
    expected.forEach((all, set) => {
      const below = (limit) => all.filter((value) => value > -1e-6 && value < limit);
      expect(summary.counts[set]).toBe(below(0.55).length);
      expect(found[set]).toEqual(below(0.9).map((value) => expect.closeTo(value, 5)));
    });
  });

  test.each([
    { correction: 'additive' },
    { correction: 'hybrid' },
    { correction: 'hybrid', subdomains: { kind: 'partition' } },
  ])('keeps κ within the bound with %j', async (more) => {
    const { condition } = await inspect(input(more), 'spectrum', { kind: 'whole' });
    expect(condition).toBeLessThan((await inspect(input(more), 'geneoSummary')).bound.condition);
  });
});

test('the bound is withheld where the theorem does not apply', async () => {
  const input = { mesh: { cells: [16, 16] }, solvers: [schwarz('geneo', { localSolves: 'restricted' })] };
  expect((await inspect(input, 'geneoSummary')).bound.reason).toMatch(/additive/);
});

test('hundreds of dependent functions are dropped, and the rest still work', async () => {
  const [result] = await runs({
    mesh: { cells: [64, 64] },
    coarseMesh: { ratio: 8, shape: 'squares' },
    medium: { kind: 'fine-islands' },
    solvers: [schwarz({ kind: 'geneo', threshold: 0.9 }, { correction: 'hybrid' })],
  });
  expect(result.notes.join()).toMatch(/Dropped \d\d\d+ of the coarse functions/);
  expect(result.status).toBe('converged');
  expect(result.condition).toBeLessThan(6);
});
