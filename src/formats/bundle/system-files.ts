// The linear system and a method's preconditioner, as Matrix Market files.
import { subdomainsOf } from '../../core/details.ts';
import { submatrix } from '../../core/linalg/sparse.ts';
import { restrictionOf } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import { keptFunctions } from '../../core/methods/coarse-spaces/kept-functions.ts';
import { localUnknowns } from '../../core/methods/schwarz/one-level.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import { gridGeometryOf } from '../../experiment/setup/setup.ts';
import { coarseBasisOf, type PreparedRun } from '../../experiment/solving/solve.ts';
import { writeDenseMarket, writeSparseMarket } from '../write/matrix-market.ts';
import { writeMediumNpy } from '../write/npy.ts';
import { writeMediumVtk } from '../write/vtk.ts';

/** Contents by path. */
export type Files = Record<string, Uint8Array | string>;

export function problemFiles({ setup, problem }: PreparedRun): Steps<Files> {
  const { grid } = gridGeometryOf(setup);
  const { mesh, alpha, nodes, floating } = problem;
  const { matrix, load } = problem.system;
  const places = new Float64Array(mesh.dimension * nodes.length);
  mesh.spacing.forEach((unit, axis) =>
    nodes.forEach((node, unknown) => (places[axis * nodes.length + unknown] = mesh.coordinate(node, axis) * unit)),
  );
  const tie = floating ? `. Unknown ${floating.tie.node + 1} is tied to zero, so subtract the solution's mean` : '';
  return atOnce({
    'medium.npy': writeMediumNpy(grid, alpha),
    'medium.vtk': writeMediumVtk(grid, problem),
    'matrix.mtx': writeSparseMarket(matrix, `The stiffness matrix A, on the nodes that are not fixed${tie}`),
    'load.mtx': writeDenseMarket(load, 1, 'The load f, with the boundary values moved into it'),
    'coordinates.mtx': writeDenseMarket(places, mesh.dimension, 'x and y of each unknown'),
  });
}

export function* preconditionerFiles(prepared: PreparedRun): Steps<Files> {
  const { problem, method, arena } = prepared;
  const basis = coarseBasisOf(prepared);
  const subdomains = subdomainsOf(method.solver.details);
  const files: Files = {};
  if (subdomains) {
    const sets = localUnknowns(arena, problem, subdomains);
    files['subdomains.mtx'] = writeSparseMarket(sets, 'Each row holds the unknowns of one subdomain');
  }
  if (basis) {
    const all = restrictionOf(arena, problem, basis);
    const { rows, shifts } = yield* keptFunctions(arena, problem.system.matrix, all);
    const newIndex = arena.i32From(Array.from({ length: all.columns }, (_, column) => column));
    const R = submatrix(arena, all, arena.i32From(rows), { newIndex, count: all.columns });
    files['coarse-basis.mtx'] = writeSparseMarket(R, 'R0: each row is one coarse function');
    files['coarse-shift.mtx'] = writeDenseMarket(shifts, 1, 'Added to the diagonal of R0 A R0^T');
  }
  return files;
}
