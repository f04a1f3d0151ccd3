// The methods without overlap against dense matrices, which are written as in the textbooks: with multipliers for the
// constraints, and with no change of basis.
import { EigenvalueDecomposition, inverse, Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  cells,
  dense,
  denseOfMap,
  examine,
  expectClose,
  inspect,
  productEigenvalues,
  runs,
  schurComplement,
  schwarz,
} from '../support/lab.ts';

const [NX, NY, M] = [15, 11, 4];
const medium = { kind: 'log-normal', variance: 4, correlationLength: 0.1 };
const base = { mesh: { cells: [NX, NY] }, coarseMesh: { ratio: M, shape: 'squares' }, medium };
const PROBLEMS = {
  'fixed sides': base,
  'flow through bilinear cells': {
    ...base,
    mesh: { cells: [NX, NY], element: 'q1' },
    boundary: { kind: 'left-to-right' },
  },
  'a turned tensor': {
    ...base,
    anisotropy: 0.1,
    direction: '60x',
    boundary: { kind: 'sides', source: 1, top: { value: 0 } },
  },
};

const sum = (matrices) => matrices.reduce((total, each) => total.clone().add(each));
const times = (...factors) => factors.reduce((product, each) => product.mmul(each));
const T = (A) => A.transpose();
const picking = (from, wanted) => new Matrix(wanted.map((node) => from.map((each) => Number(each === node))));
const blockOf = (A, nodes, wanted) => times(picking(nodes, wanted), A, T(picking(nodes, wanted)));
const onto = (A, nodes, wanted) =>
  schurComplement(
    A,
    wanted.map((node) => nodes.indexOf(node)),
    [...nodes.keys()].filter((k) => !wanted.includes(nodes[k])),
  );
const placeOf = (node) => [node % (NX + 1), Math.floor(node / (NX + 1))];

/** Each square's Neumann matrix on all its nodes. */
function squaresOf({ mesh, elements }) {
  const squares = new Map();
  for (let element = 0; element < mesh.elementCount; element++) {
    const key = placeOf(mesh.elementNode(element, 0))
      .map((index) => Math.floor(index / M))
      .join();
    if (!squares.has(key)) squares.set(key, []);
    elements.forEachEdge(element, (a, b, weight) => squares.get(key).push([a, b, weight * elements.alphaOf(element)]));
  }
  return [...squares.values()].map((edges) => {
    const nodes = [...new Set(edges.flatMap(([a, b]) => [a, b]))];
    const K = Matrix.zeros(nodes.length, nodes.length);
    for (const [a, b, weight] of edges) {
      for (const [i, j] of [
        [a, a],
        [b, b],
        [a, b],
        [b, a],
      ].map((pair) => pair.map((node) => nodes.indexOf(node)))) {
        K.set(i, j, K.get(i, j) + (i === j ? weight : -weight));
      }
    }
    return { nodes, K };
  });
}

function textbook({ problem, method }) {
  const gamma = Array.from(method.solver.reduced.unknowns, (unknown) => problem.nodes[unknown]);
  const pieces = squaresOf(problem).map(({ nodes, K }) => {
    const free = nodes.filter((node) => !problem.fixed.has(node));
    const own = gamma.filter((node) => nodes.includes(node));
    const S = onto(blockOf(K, nodes, free), free, own);
    return {
      own,
      S,
      R: picking(gamma, own),
      diagonal: Matrix.diag(blockOf(K, nodes, own).diag()),
      floats: free.length === nodes.length,
    };
  });
  const isVertex = (node) => placeOf(node).every((index, axis) => index % M === 0 || index === [NX, NY][axis]);
  const edges = pieces.flatMap((one, k) =>
    pieces.slice(k + 1).flatMap((other) => {
      const shared = one.own.filter((node) => other.own.includes(node));
      const nodes = shared.filter((node) => !isVertex(node));
      return nodes.length > 0 ? { nodes, ends: shared.filter(isVertex), sides: [one, other] } : [];
    }),
  );
  return {
    gamma,
    pieces,
    edges,
    vertices: gamma.filter(isVertex),
    S: sum(pieces.map(({ R, S }) => times(T(R), S, R))),
  };
}

function weightsOn({ nodes, sides }, scaling) {
  const W = sides.map(({ own, S, diagonal }) =>
    blockOf({ multiplicity: Matrix.eye(own.length), stiffness: diagonal, deluxe: S }[scaling], own, nodes),
  );
  return W.map((each) => inverse(sum(W)).mmul(each));
}

/** The pairs of B v = λ G v. */
function pencil(B, G) {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(inverse(G).mmul(B));
  return realEigenvalues
    .map((value, k) => ({ value, v: eigenvectorMatrix.getColumnVector(k) }))
    .sort((a, b) => a.value - b.value);
}

function rowsOn(edge, { primal, scaling, threshold }) {
  const { nodes, ends, sides } = edge;
  if (primal !== 'adaptive') return primal === 'edges' ? [nodes.map(() => 1)] : [];
  const kept = [...nodes, ...ends];
  const [X, Y] = sides.map(({ own, S }) => onto(S, own, kept));
  const B = blockOf(times(X, pseudoInverse(sum([X, Y]), 1e-13), Y), kept, nodes);
  const D = weightsOn(edge, scaling);
  const G = sum(sides.map(({ own, S }, k) => times(T(D[1 - k]), blockOf(S, own, nodes), D[1 - k])));
  return pencil(B, G).flatMap(({ value, v }) => (value < threshold ? [G.mmul(v).to1DArray()] : []));
}

/** On the torn space: the relaxed solve, the averaging E, the jumps J and the pieces' matrices. */
function dualPrimal({ gamma, pieces, edges, vertices }, options) {
  const torn = pieces.flatMap((piece, k) => piece.own.map((node) => `${k} ${node}`));
  const copyOf = (piece, nodes) =>
    picking(
      torn,
      nodes.map((node) => `${pieces.indexOf(piece)} ${node}`),
    );
  const S = sum(pieces.map((piece) => times(T(copyOf(piece, piece.own)), piece.S, copyOf(piece, piece.own))));
  const holders = (node) => pieces.filter(({ own }) => own.includes(node)).map((piece) => copyOf(piece, [node]));
  const jumpOn = ({ nodes, sides }) => copyOf(sides[0], nodes).sub(copyOf(sides[1], nodes));
  const edgeRows = edges.flatMap((edge) => rowsOn(edge, options).map((row) => new Matrix([row]).mmul(jumpOn(edge))));
  const joints = [
    ...vertices.flatMap((node) =>
      holders(node)
        .slice(1)
        .map((copy) => copy.sub(holders(node)[0])),
    ),
    ...edgeRows,
  ];
  const C = new Matrix(joints.map((row) => row.div(row.norm()).to1DArray()));
  const saddle = Matrix.zeros(torn.length + C.rows, torn.length + C.rows)
    .setSubMatrix(S, 0, 0)
    .setSubMatrix(C, torn.length, 0)
    .setSubMatrix(T(C), 0, torn.length);
  const E = sum([
    ...vertices.map((node) => T(picking(gamma, [node])).mmul(holders(node)[0])),
    ...edges.flatMap((edge) =>
      weightsOn(edge, options.scaling).map((D, k) =>
        times(T(picking(gamma, edge.nodes)), D, copyOf(edge.sides[k], edge.nodes)),
      ),
    ),
  ]);
  const scaledJumpOn = (edge) => {
    const [Di, Dj] = weightsOn(edge, options.scaling);
    return T(Dj)
      .mmul(copyOf(edge.sides[0], edge.nodes))
      .sub(T(Di).mmul(copyOf(edge.sides[1], edge.nodes)));
  };
  const [J, JD] = [jumpOn, scaledJumpOn].map((rowsOf) => new Matrix(edges.flatMap((edge) => rowsOf(edge).to2DArray())));
  const relaxed = inverse(saddle).subMatrix(0, torn.length - 1, 0, torn.length - 1);
  return {
    relaxed,
    E,
    F: times(J, relaxed, T(J)),
    dirichlet: times(JD, S, T(JD)),
    J,
    size: vertices.length + edgeRows.length,
  };
}

const lookAt = (problem, solver) =>
  examine({ ...problem, solvers: [solver] }, (prepared) => {
    const { preconditioner, reduced, coarseDimension } = prepared.method.solver;
    const [ours, S] = [preconditioner, reduced.operator.apply].map((map) =>
      denseOfMap(prepared.arena, reduced.operator.size, map),
    );
    return { ours, S, coarseDimension, parts: textbook(prepared) };
  });

const aboveOne = (values) => values.filter((value) => value > 1 + 1e-6);

describe.each(Object.entries(PROBLEMS))('with %s', (_, problem) => {
  test.each([
    ['vertices', 'multiplicity'],
    ['edges', 'deluxe'],
    ['adaptive', 'stiffness'],
    ['adaptive', 'deluxe'],
  ])('BDDC with %s and %s is the textbook’s, and FETI-DP has its spectrum', async (primal, scaling) => {
    const options = { primal, scaling, threshold: 0.6 };
    const { ours, S, coarseDimension, parts } = await lookAt(problem, { kind: 'bddc', ...options });
    const { relaxed, E, F, dirichlet, size } = dualPrimal(parts, options);
    expect(coarseDimension).toBe(size);
    expectClose(S, parts.S, 1e-12);
    expectClose(ours, times(E, relaxed, T(E)), 1e-9);

    const input = { ...problem, tolerance: 1e-12, solvers: [{ kind: 'feti-dp', ...options }] };
    const { values } = await inspect(input, 'spectrum', { kind: 'whole' });
    expect(values[0]).toBeGreaterThan(1 - 1e-9);
    expectClose(aboveOne(values), aboveOne(productEigenvalues(F, dirichlet)), 1e-8);
    // These come from FETI-DP's own iteration.
    const [{ spectrum }] = await runs(input);
    expect(spectrum.values[0]).toBeGreaterThan(1 - 1e-9);
    expectClose(spectrum.values.slice(-1), values.slice(-1), 2e-3);
  });

  test.each(['none', 'balancing'])('Neumann–Neumann with the coarse step %s is the textbook’s', async (coarse) => {
    const { ours, parts } = await lookAt(problem, { kind: 'neumann-neumann', coarse });
    const { pieces, S } = parts;
    const diagonal = sum(pieces.map(({ R, diagonal: own }) => times(T(R), own, R)));
    const weighted = pieces.map(({ R, diagonal: own }) => times(inverse(diagonal), T(R), own));
    const local = sum(pieces.map((piece, k) => times(weighted[k], pseudoInverse(piece.S, 1e-13), T(weighted[k]))));
    const Z = new Matrix(pieces.flatMap(({ floats }, k) => (floats ? [weighted[k].sum('row')] : [])));
    const Q = times(T(Z), inverse(times(Z, S, T(Z))), Z);
    const P = Matrix.eye(S.rows).sub(Q.mmul(S));
    expectClose(ours, coarse === 'none' ? local : Q.add(times(P, local, T(P))), 1e-9);
  });
});

test('adaptive GDSW has the eigenvalues of its definition, and holds the GDSW space', async () => {
  const input = { ...base, solvers: [schwarz({ kind: 'agdsw', threshold: 0.8 }, cells(1)), schwarz('gdsw', cells(1))] };
  const squares = await examine(input, ({ problem }) => squaresOf(problem));
  const { eigenvalues, paths, vertices } = await inspect(input, 'edgeSpectra');
  let count = vertices;
  paths.forEach((path, k) => {
    const edge = path.map(([i, j]) => j * (NX + 1) + i);
    const sides = squares.filter(({ nodes }) => nodes.includes(edge[0]));
    const nodes = [...new Set(sides.flatMap((side) => side.nodes))];
    const K = sum(sides.map((side) => times(T(picking(nodes, side.nodes)), side.K, picking(nodes, side.nodes))));
    const expected = pencil(onto(K, nodes, edge), blockOf(K, nodes, edge)).map(({ value }) => value);
    expectClose(
      eigenvalues[k],
      expected.filter((value) => value < 0.995),
      1e-9,
    );
    count += expected.filter((value) => value < 0.8).length;
  });
  const [adaptive, plain] = await Promise.all(
    [0, 1].map(async (k) => dense((await inspect(input, 'matrices', {}, k)).basis)),
  );
  expect(adaptive.rows).toBe(count);
  expect(count).toBeGreaterThan(plain.rows + 5);
  expectClose(times(plain, pseudoInverse(adaptive), adaptive), plain, 1e-10);
});
