// Runs methods on a problem that no Setup can describe yet.
import { methodOf } from '../../src/core/catalogue.ts';
import { assemble } from '../../src/core/fem/problem.ts';
import { contextOf } from '../../src/core/methods/context.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { arena as root } from '../support/lab.ts';

/** Calls `look` with what an inspection is given. */
export function examineOn(data, spec, look) {
  const setup = parseSetup({ solvers: [spec] });
  const [options] = setup.solvers;
  return root.scratch((arena) => {
    const problem = assemble(arena, data);
    const context = contextOf(arena, problem, () => {});
    const solver = finish(methodOf(options).prepare(options, context));
    const method = { arena, solver, notes: [], setupSeconds: 0, memory: {} };
    return look({ setup, solverIndex: 0, problem, method, arena });
  });
}

/** The triangles of a grid's cells, or of those that are kept, as a plain list. `moved` gives a node's place. */
export function listTriangles(nx, ny, moved, isKept = (_i, _j) => true) {
  const cells = [];
  const corners = [];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      if (!isKept(i, j)) continue;
      const first = j * (nx + 1) + i;
      cells.push([i, j], [i, j]);
      corners.push(first, first + 1, first + nx + 2, first, first + nx + 1, first + nx + 2);
    }
  }
  const used = [...new Set(corners)].sort((a, b) => a - b);
  const numbers = new Map(used.map((node, k) => [node, k]));
  return {
    points: Float64Array.from(used.flatMap((node) => moved(node % (nx + 1), Math.floor(node / (nx + 1))))),
    triangles: Int32Array.from(corners, (node) => numbers.get(node)),
    cells,
  };
}
