// The interface torn apart: each piece gets its own copy of it, and its own dense Schur complement Sᵢ.
import { forEachLeak, groundingOf } from '../fem/grounding.ts';
import type { Problem } from '../fem/problem.ts';
import type { Substructures } from '../generated/kernels.ts';
import { operatorOfMap, type Operator } from '../linalg/operator.ts';
import {
  allocatePattern,
  multiply,
  transpose,
  withValues,
  type Csr,
  type Pattern,
  type Renumbering,
} from '../linalg/sparse.ts';
import { stackOf, type Stack } from '../linalg/stack.ts';
import { clear, type LinearMap } from '../linalg/vectors.ts';
import { elementsAround } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import { OutOfMemory } from '../shared/errors.ts';
import { inStage, type Steps } from '../shared/steps.ts';
import { condensationOnto, type InterfaceCondensation } from './condensation.ts';
import type { Interface } from './interface.ts';

/** A stiffness matrix with the elements that it comes from. */
export interface Assembly extends Pick<Problem, 'mesh' | 'elements'> {
  matrix: Csr;
  /** The row of each node that is not fixed, and the node of each row. */
  rows: Renumbering;
  nodes: Int32Array;
  /** The matrix's row sums, and the part of them that is on no edge, by node. */
  grounding: Float64Array;
  leaks: Map<number, number>;
}

export interface Tearing {
  parts: Substructures;
  condensed: InterfaceCondensation;
  /** Between a vector on the interface and a torn one. `sources` has the interface's place for each torn place. */
  stack: Stack;
  sources: Int32Array;
  /** The place of a piece's copy of a node on the interface, or -1 if it has none. */
  placeOf: (piece: number, node: number) => number;
  /** The diagonal of each piece's own stiffness matrix Kᵢ. */
  diagonal: Float64Array;
  /** A_IΓ, from a torn vector to the insides of its pieces. */
  coupling: Csr;
  /** w -> (Sᵢ wᵢ)ᵢ. */
  multiply: LinearMap;
  /** S = Σ Rᵢᵀ Sᵢ Rᵢ. */
  operator: Operator;
}

/** Multiplications in one task. */
const WORK_PER_TASK = 1 << 17;

export const sizeOfPiece = ({ pieceStarts }: Substructures, piece: number): number =>
  pieceStarts[piece + 1] - pieceStarts[piece];

export const largestPiece = ({ pieceStarts }: Substructures): number =>
  pieceStarts.reduce((most, start, k) => Math.max(most, k && start - pieceStarts[k - 1]), 0);

/** Pieces for each task that goes once over their matrices. */
export const pieceGrain = ({ pieceStarts, blocks }: Substructures): number =>
  Math.ceil((WORK_PER_TASK * pieceStarts.length) / (blocks.length + 1));

/** Where each of some lists begins, if they have these lengths. */
export function startsOf(arena: Arena, lengths: ArrayLike<number>): Int32Array {
  const starts = arena.i32(lengths.length + 1);
  let total = 0;
  for (let k = 0; k < lengths.length; k++) {
    total += lengths[k];
    starts[k + 1] = total;
  }
  if (total >= 2 ** 29) throw new OutOfMemory(`this run needs dense matrices of ${total} entries`);
  return starts;
}

function layOut(arena: Arena, { pieces, piecesOf }: Interface, components: Pattern) {
  const sizes = new Int32Array(pieces.count);
  const copyPieces = arena.i32From(piecesOf.flat());
  const copyStarts = startsOf(
    arena,
    piecesOf.map(({ length }) => length),
  );
  const sizeOf = (component: number) => components.starts[component + 1] - components.starts[component];
  piecesOf.forEach((sharers, component) => sharers.forEach((piece) => (sizes[piece] += sizeOf(component))));
  const pieceStarts = startsOf(arena, sizes);
  const blockStarts = startsOf(
    arena,
    Array.from(sizes, (size) => size * size),
  );
  const copyPlaces = arena.i32(copyPieces.length);
  const sources = arena.i32(pieceStarts[pieces.count]);
  const next = pieceStarts.slice();
  piecesOf.forEach((sharers, component) =>
    sharers.forEach((piece, k) => {
      copyPlaces[copyStarts[component] + k] = next[piece];
      for (let at = components.starts[component]; at < components.starts[component + 1]; at++)
        sources[next[piece]++] = at;
    }),
  );
  const blocks = arena.f64(blockStarts[pieces.count]);
  const parts = {
    pieceStarts,
    blockStarts,
    blocks,
    componentStarts: components.starts,
    copyStarts,
    copyPieces,
    copyPlaces,
  };
  return { parts, sources };
}

/** A_ΓI, with a row for each torn place. */
function forcesOn(
  arena: Arena,
  { matrix, nodes }: Assembly,
  { insides }: Interface,
  { parts, sources, condensed }: Pick<Tearing, 'parts' | 'sources' | 'condensed'>,
): Csr {
  const forEachEntry = (visit: (place: number, at: number) => void) => {
    for (let piece = 0; piece < insides.count; piece++) {
      for (let place = parts.pieceStarts[piece]; place < parts.pieceStarts[piece + 1]; place++) {
        const row = condensed.unknowns[sources[place]];
        for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
          if (insides.labels[nodes[matrix.indices[at]]] === piece) visit(place, at);
        }
      }
    }
  };
  const starts = arena.i32(sources.length + 1);
  forEachEntry((place) => starts[place + 1]++);
  const forces = withValues(arena, allocatePattern(arena, starts, matrix.rows));
  let next = 0;
  forEachEntry((_, at) => {
    forces.indices[next] = matrix.indices[at];
    forces.values[next++] = matrix.values[at];
  });
  return forces;
}

/** Sets the Sᵢ to -A_ΓI A_II⁻¹ A_IΓ, with the row sums that reach them from inside. One solve gives a row of every piece. */
function* eliminateInsides(
  arena: Arena,
  { grounding }: Assembly,
  forces: Csr,
  { parts, condensed, coupling }: Pick<Tearing, 'parts' | 'condensed' | 'coupling'>,
): Steps<void> {
  const { pieceStarts, blockStarts, blocks } = parts;
  const count = pieceStarts.length - 1;
  const [unit, column] = [0, 1].map(() => arena.f64(forces.rows));
  const [load, field] = [0, 1].map(() => arena.f64(forces.columns));
  const respondTo = (source: Float64Array) => {
    clear(arena, field);
    condensed.insides.add(source, field, -1);
    multiply(arena, forces, field, column);
  };
  const rows = largestPiece(parts);
  for (let row = 1; row < rows; row++) {
    unit.fill(0);
    for (let piece = 0; piece < count; piece++) if (row < sizeOfPiece(parts, piece)) unit[pieceStarts[piece] + row] = 1;
    multiply(arena, coupling, unit, load);
    respondTo(load);
    arena.kernels.setPieceRows(count, 8 * pieceGrain(parts), parts, row, column);
    yield { fraction: row / rows };
  }
  respondTo(grounding);
  for (let piece = 0; piece < count; piece++) {
    const size = sizeOfPiece(parts, piece);
    for (let k = 0; k < size; k++) blocks[blockStarts[piece] + k * (size + 1)] = column[pieceStarts[piece] + k];
  }
}

/** Adds the edges between the interface's nodes, and from them to the ground. The pieces at a node share its leak. */
function addOwnEdges(
  { mesh, elements, rows, leaks }: Assembly,
  { pieces, components, piecesOf }: Interface,
  { parts, condensed, placeOf, diagonal }: Pick<Tearing, 'parts' | 'condensed' | 'placeOf' | 'diagonal'>,
): void {
  const add = (piece: number, row: number, column: number, amount: number) => {
    const first = parts.pieceStarts[piece];
    parts.blocks[parts.blockStarts[piece] + (row - first) * sizeOfPiece(parts, piece) + column - first] += amount;
  };
  let piece = 0;
  let alpha = 0;
  function addEnd(place: number, other: number, weight: number) {
    diagonal[place] += weight;
    if (rows.newIndex[other] < 0) add(piece, place, place, weight);
    else if (components.labels[other] >= 0) add(piece, place, placeOf(piece, other), -weight);
  }
  function addEdge(first: number, second: number, weight: number) {
    if (components.labels[first] >= 0) addEnd(placeOf(piece, first), second, weight * alpha);
    if (components.labels[second] >= 0) addEnd(placeOf(piece, second), first, weight * alpha);
  }
  for (const element of elementsAround(mesh, condensed.components.indices)) {
    piece = pieces.labels[element];
    alpha = elements.alphaOf(element);
    elements.forEachEdge(element, addEdge);
  }
  for (const [node, leak] of leaks) {
    const sharers = piecesOf[components.labels[node]] ?? [];
    for (const sharer of sharers) {
      const place = placeOf(sharer, node);
      add(sharer, place, place, leak / sharers.length);
      diagonal[place] += leak / sharers.length;
    }
  }
}

export function* tear(arena: Arena, assembly: Assembly, cut: Interface): Steps<Tearing> {
  const { matrix, rows } = assembly;
  const condensed = yield* inStage('Factorising the pieces', condensationOnto(arena, matrix, rows, cut));
  const { parts, sources } = layOut(arena, cut, condensed.components);
  const placeOf = (piece: number, node: number) => {
    const component = cut.components.labels[node];
    const sharer = component < 0 ? -1 : cut.piecesOf[component].indexOf(piece);
    if (sharer < 0) return -1;
    const offset = condensed.places.newIndex[rows.newIndex[node]] - parts.componentStarts[component];
    return parts.copyPlaces[parts.copyStarts[component] + sharer] + offset;
  };

  const scratch = arena.child();
  const forces = forcesOn(scratch, assembly, cut, { parts, sources, condensed });
  const filled = {
    parts,
    sources,
    condensed,
    placeOf,
    coupling: transpose(arena, forces),
    diagonal: arena.f64(sources.length),
  };
  yield* inStage('Forming the Schur complements', eliminateInsides(scratch, assembly, forces, filled));
  scratch.release();
  addOwnEdges(assembly, cut, filled);

  const { count } = cut.pieces;
  const size = condensed.unknowns.length;
  const stack = stackOf(arena, { rows: count, columns: size, starts: parts.pieceStarts, indices: sources });
  const multiplyPieces: LinearMap = (w, y) => arena.kernels.multiplyPieces(count, pieceGrain(parts), parts, w, y);
  const [copies, images] = [0, 1].map(() => arena.f64(sources.length));
  const operator = operatorOfMap(arena, size, (mu, y) => {
    stack.spread(mu, copies);
    multiplyPieces(copies, images);
    stack.sum(images, y);
  });
  return { ...filled, stack, multiply: multiplyPieces, operator };
}

export function assemblyOf(arena: Arena, problem: Problem): Assembly {
  const { mesh, elements, system, unknowns, nodes } = problem;
  const leaks = new Map<number, number>();
  forEachLeak(problem, (node, weight) => leaks.set(node, (leaks.get(node) ?? 0) + weight));
  return {
    mesh,
    elements,
    matrix: system.matrix,
    rows: unknowns,
    nodes,
    grounding: groundingOf(arena, problem),
    leaks,
  };
}
