// The star of a coarse vertex is the part of the interface where its hat θ is positive.
import { coarseHats, parityOf } from '../../decomposition/vertex-fields.ts';
import type { Problem } from '../../fem/problem.ts';
import type { BlockFamily } from '../../linalg/block-batches.ts';
import { noEntries, type BlockShape } from '../../linalg/block-plan.ts';
import { factorBlocks, principalBlocks, type BlockSolver } from '../../linalg/blocks.ts';
import { submatrix, type Csr, type Pattern } from '../../linalg/sparse.ts';
import { GRAIN, type LinearMap } from '../../linalg/vectors.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import type { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';
import type { InterfaceSystem } from './schur-complement.ts';

/** The same block, with only these of its ports left in view. */
function showing(shape: BlockShape, isShown: (port: number) => boolean): BlockShape {
  const all = [...shape.ports.keys()];
  const hidden = all.filter((unknown) => !isShown(shape.ports[unknown]));
  const order = [...hidden, ...all.filter((unknown) => isShown(shape.ports[unknown]))];
  const position = new Int32Array(order.length);
  order.forEach((unknown, k) => (position[unknown] = k));
  const matrix = noEntries();
  for (const unknown of order) {
    for (let at = shape.matrix.starts[unknown]; at < shape.matrix.starts[unknown + 1]; at++) {
      matrix.indices.push(position[shape.matrix.indices[at]]);
      matrix.slots.push(shape.matrix.slots[at]);
      matrix.weights.push(shape.matrix.weights[at]);
    }
    matrix.starts.push(matrix.indices.length);
  }
  return { hidden: hidden.length, ports: order.map((unknown) => shape.ports[unknown]), matrix };
}

/** S on a star is what is left of A on the vertex's patch when the cells' interiors are eliminated. */
function starBlocks(arena: Arena, A: Csr, patches: Pattern, stars: Pattern, system: InterfaceSystem): BlockFamily {
  const family = principalBlocks(arena, A, patches);
  const { bases, hashes } = family;
  // Patches of one shape differ if their stars lie differently in them.
  const words = new Int32Array(hashes.buffer, hashes.byteOffset, 2 * hashes.length);
  for (let vertex = 0; vertex < stars.rows; vertex++) {
    let salt = 1;
    for (let at = stars.starts[vertex]; at < stars.starts[vertex + 1]; at++) {
      salt = Math.imul(salt ^ (salt >>> 15), 0x2c1b3c6d) + system.unknowns[stars.indices[at]] - bases[vertex];
    }
    words[4 * vertex] ^= salt;
    words[4 * vertex + 2] ^= salt;
  }
  const shapeOf = (vertex: number) =>
    showing(family.shapeOf(vertex), (port) => system.places.newIndex[bases[vertex] + port] >= 0);
  return { ...family, shapeOf };
}

/** z += Σ θᵥ Sᵥ⁻¹ r, over all coarse vertices, those on the boundary too. */
export function* starSolves(
  arena: Arena,
  problem: Problem,
  squares: GridGeometry,
  system: InterfaceSystem,
): Steps<LinearMap> {
  const { unknowns } = system;
  const across = squares.coarse.xs.length;
  const scratch = arena.child();
  const hats = submatrix(scratch, coarseHats(scratch, squares), undefined, problem.unknowns);
  const stars = submatrix(scratch, hats, undefined, system.places);
  const family = starBlocks(scratch, problem.system.matrix, hats, stars, system);

  // Stars of one parity never meet, so their solutions share a vector until they are weighted.
  const groups: { solver: BlockSolver; weights: Float64Array }[] = [];
  for (let parity = 0; parity < 4; parity++) {
    const weights = arena.f64(unknowns.length);
    const vertices: number[] = [];
    for (let vertex = 0; vertex < stars.rows; vertex++) {
      const from = stars.starts[vertex];
      const to = stars.starts[vertex + 1];
      if (from === to || parityOf(vertex % across, Math.floor(vertex / across)) !== parity) continue;
      vertices.push(vertex);
      for (let at = from; at < to; at++) weights[stars.indices[at]] = stars.values[at];
    }
    yield { fraction: parity / 4 };
    const factoring = factorBlocks(arena, family, vertices);
    let step = factoring.next();
    for (; !step.done; step = factoring.next()) yield { fraction: (parity + (step.value?.fraction ?? 0)) / 4 };
    groups.push({ solver: step.value, weights });
  }
  scratch.release();

  const [forces, field] = [0, 1].map(() => arena.f64(problem.system.matrix.rows));
  return (r, z) => {
    arena.kernels.placeOnInterface(unknowns.length, GRAIN, r, unknowns, forces);
    for (const { solver, weights } of groups) {
      solver.add(forces, field);
      arena.kernels.takeFromInterface(unknowns.length, GRAIN, field, unknowns, weights, z);
    }
  };
}
