import { coarseCells } from '../../decomposition/coarse-cells.ts';
import { condensationOnto } from '../../decomposition/condensation.ts';
import { interfaceOf, type Interface } from '../../decomposition/interface.ts';
import { connectedParts } from '../../decomposition/vertices.ts';
import { forEachLeak } from '../../fem/grounding.ts';
import type { Problem } from '../../fem/problem.ts';
import { stationary } from '../../krylov/stationary.ts';
import { factorBlocks, principalBlocks } from '../../linalg/blocks.ts';
import { addToDiagonal, rowOf, setsByLabel, valuesOf, type Csr } from '../../linalg/sparse.ts';
import { addScaled, clear, gather, GRAIN, scale, type LinearMap } from '../../linalg/vectors.ts';
import type { Partition } from '../../mesh/mesh.ts';
import { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { InputError } from '../../shared/errors.ts';
import { numberOption } from '../../shared/options.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { defineMethod, type Solver, type Turn } from '../method.ts';
import { condensedBytes, fromZeroOnInterface, NO_INTERFACE, reducedOf, type PiecesContext } from './on-interface.ts';

export interface DirichletNeumannDetails {
  kind: 'dirichlet-neumann';
  cut: Interface;
}

const NO_CONVERGENCE =
  'A step multiplies an error by about 1 − θ (1 + q), where q is α on the Dirichlet side over α on the Neumann side. ' +
  'It is larger if the Neumann side is the wider, or is held only weakly by the boundary. ' +
  'So θ (1 + q) must be below 2 everywhere, and not near 0.';

/** The given pieces, or else the columns of coarse squares. */
function stripsOf(context: PiecesContext): Partition {
  const { mesh, coarse, pieces } = context.problem;
  if (pieces || !mesh.grid || !coarse) return connectedParts(mesh, context.pieces.elements());
  return coarseCells({ grid: mesh.grid, coarse: { ...coarse, shape: 'squares', ys: [0, mesh.grid.ny] } }).elements();
}

/** Each unknown's piece. One on the interface goes to the last that shares it, which takes its flux as Neumann data. */
const ownersOf = ({ nodes }: Problem, { insides, components, piecesOf }: Interface) =>
  nodes.map((node) => piecesOf[components.labels[node]]?.at(-1) ?? insides.labels[node]);

/** A, with the entries between the interface's nodes taken from their owner's elements alone. */
function neumannMatrix(arena: Arena, problem: Problem, { pieces, components }: Interface, owners: Int32Array): Csr {
  const { mesh, elements, system, nodes } = problem;
  const { newIndex } = problem.unknowns;
  const matrix = { ...system.matrix, values: arena.f64From(system.matrix.values) };
  const isHeld = new Uint8Array(pieces.count);
  for (const element of problem.heldElements) isHeld[pieces.labels[element]] = 1;
  nodes.forEach((node, row) => {
    if (components.labels[node] < 0) return;
    const columns = rowOf(matrix, row);
    const values = valuesOf(matrix, row).fill(0);
    mesh.forEachElementAround(node, (element) => {
      const piece = pieces.labels[element];
      if (piece !== owners[row]) return void (isHeld[piece] = 1);
      elements.forEachEdge(element, (first, second, weight) => {
        if (first !== node && second !== node) return;
        const other = newIndex[first + second - node];
        values[columns.indexOf(row)] += weight * elements.alphaOf(element);
        if (other >= 0) values[columns.indexOf(other)] -= weight * elements.alphaOf(element);
      });
    });
  });
  forEachLeak(problem, (node, weight) => {
    if (newIndex[node] < 0) return;
    isHeld[owners[newIndex[node]]] = 1;
    if (components.labels[node] >= 0) addToDiagonal(matrix, newIndex[node], weight);
  });
  // The tie of a floating problem is no condition of the user's, and holds a strip too weakly.
  if (isHeld.includes(0) || (problem.floating && components.count > 0)) {
    throw new InputError(
      'Dirichlet–Neumann cannot run: nothing fixes u in its last strip, so the Neumann problem there has no solution',
    );
  }
  return matrix;
}

export const dirichletNeumann = defineMethod({
  kind: 'dirichlet-neumann',
  label: 'Dirichlet–Neumann',
  summary:
    'The pieces are the columns of coarse squares. Each is solved with the values on its lines, and hands its flux to the next on the right. The step is repeated with no Krylov method.',
  citation: citations.bjorstadWidlund,
  requires: ['problem', 'pieces'],
  options: {
    relaxation: numberOption({
      label: 'Relaxation θ',
      help: 'The share of the Neumann solve’s correction that a line takes. On two equal strips, $\\theta = 1/2$ solves in one step.',
      default: 0.5,
      min: 1e-12,
      max: 2,
      slider: [0.05, 1.2],
    }),
  },
  settings: ({ relaxation }) => ({ relaxation: `θ = ${relaxation}` }),
  bytesPerNode: (_, proportions) => 60 + 2 * condensedBytes(proportions),
  *prepare({ relaxation }, context): Steps<Solver<DirichletNeumannDetails>> {
    const { arena, system, problem, note } = context;
    const cut = interfaceOf(problem, stripsOf(context));
    if (cut.components.count === 0) note(NO_INTERFACE);
    const owners = ownersOf(problem, cut);
    const sets = setsByLabel(arena, owners, cut.pieces.count);
    const takers = new Set(cut.piecesOf.map((sharers) => sharers[sharers.length - 1]));
    const scratch = arena.child();
    const family = principalBlocks(scratch, neumannMatrix(scratch, problem, cut, owners), sets);
    const neumann = yield* inStage('Factorising the Neumann problems', factorBlocks(arena, family, takers));
    scratch.release();
    const condensed = yield* inStage(
      'Factorising the strips',
      condensationOnto(arena, system.matrix, problem.unknowns, cut),
    );
    const { unknowns, operator } = condensed;

    const [load, field] = [0, 1].map(() => arena.f64(system.load.length));
    /** It leaves the Neumann solutions in `field`. */
    const correction: LinearMap = (r, z) => {
      arena.kernels.placeOnInterface(unknowns.length, GRAIN, r, unknowns, load);
      clear(arena, field);
      neumann.add(load, field);
      gather(arena, field, unknowns, z);
      scale(arena, relaxation, z, z);
    };

    function* inTurn(run: Arena, x: Float64Array): Iterable<Turn> {
      const base = run.f64From(x);
      const [r, z] = [0, 1].map(() => run.f64(unknowns.length));
      system.operator.residual(system.load, x, field);
      gather(run, field, unknowns, r);
      correction(r, z);
      for (const subdomain of new Set(cut.piecesOf.flatMap((sharers) => sharers.slice(0, -1)))) {
        const own = rowOf(sets, subdomain);
        yield {
          role: 'dirichlet',
          local: { subdomain, unknowns: own, correction: new Float64Array(own.length), base },
        };
      }
      for (const subdomain of takers) {
        const own = rowOf(sets, subdomain);
        for (const unknown of own) x[unknown] += field[unknown];
        yield {
          role: 'neumann',
          local: { subdomain, unknowns: own, correction: Float64Array.from(own, (unknown) => field[unknown]), base },
        };
      }
      condensed.extend(undefined, z, x);
      addScaled(run, 1, base, x);
      yield { role: 'relaxation' };
    }

    return {
      begin: fromZeroOnInterface(system, condensed, (owner, g) => stationary(owner, { operator, load: g }, correction)),
      reduced: reducedOf(context, condensed),
      repeats: { correction, inTurn, failure: NO_CONVERGENCE },
      coarseDimension: 0,
      details: { kind: 'dirichlet-neumann', cut },
    };
  },
});
