// What a method is given: the linear system, and whatever else it has declared that it requires.
import { coarseCells } from '../decomposition/coarse-cells.ts';
import { elementPieces, type Decomposition } from '../decomposition/decomposition.ts';
import type { Conductivity } from '../fem/elements.ts';
import type { Problem } from '../fem/problem.ts';
import type { LinearSystem } from '../krylov/system.ts';
import type { CoarseMesh } from '../mesh/coarse-mesh.ts';
import type { Feature } from '../mesh/geometry.ts';
import type { Grid } from '../mesh/grid.ts';
import { Arena } from '../runtime/arena.ts';

export interface Offers extends Record<Feature, unknown> {
  /** The mesh and the coefficient, but not the Neumann matrix, whose memory can then be saved. */
  conductivity: Conductivity;
  problem: Problem;
  grid: Grid;
  coarse: CoarseMesh;
  pieces: Decomposition;
}

export type Requirement = keyof Offers;

export type MethodContext<Needs extends Requirement = Requirement> = Pick<Offers, Needs> & {
  /** Owns whatever the prepared solver keeps. */
  arena: Arena;
  system: LinearSystem;
  /** Tells the user something about this run, in plain words. */
  note: (text: string) => void;
};

function present<Offer>(offer: Offer | undefined, name: Feature): Offer {
  if (!offer) throw new Error(`The requirement "${name}" was not checked`);
  return offer;
}

/** For a method that `refusalOn` has passed. */
export function contextOf(arena: Arena, problem: Problem, note: MethodContext['note']): MethodContext {
  return {
    arena,
    note,
    system: problem.system,
    conductivity: problem,
    problem,
    get grid() {
      return present(problem.mesh.grid, 'grid');
    },
    get coarse() {
      return present(problem.coarse, 'coarse');
    },
    get pieces() {
      return problem.pieces ? elementPieces(problem.mesh, problem.pieces) : coarseCells(this);
    },
  };
}
