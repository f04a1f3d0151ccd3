// Records that TypeScript passes to kernels as plain objects. Their TypeScript types are generated from this file.
import { F64s, I32s } from './arrays';

/** Row i holds the column indices indices[starts[i] .. starts[i + 1]). Also a list of index sets. */
@unmanaged
export class Pattern {
  rows!: i32;
  columns!: i32;
  starts!: I32s;
  indices!: I32s;
}

/** A sparse matrix in compressed rows. */
@unmanaged
export class Csr {
  rows!: i32;
  columns!: i32;
  starts!: I32s;
  indices!: I32s;
  values!: F64s;
}

/** Rows of unknown length, written by each thread into its own `capacity` entries. */
@unmanaged
export class RowPool {
  capacity!: i32;
  /** Entries that each thread has written, or would have had there been room. */
  used!: I32s;
  /** Where each row begins. */
  places!: I32s;
  lengths!: I32s;
  indices!: I32s;
  values!: F64s;
}

/** A Cholesky factor as dense row-major panels. A panel's rows are its own columns and then the rows below them. */
@unmanaged
export class Panels {
  count!: i32;
  firstColumn!: I32s;
  rowStarts!: I32s;
  rows!: I32s;
  valueStarts!: I32s;
  /** The diagonal holds reciprocals; 0 marks a dropped column. */
  values!: F64s;
  /** For each panel, the earlier panels that update it, and the first of their rows that does. */
  updateStarts!: I32s;
  updatePanels!: I32s;
  updateRows!: I32s;
}

/** The state of a minimum degree ordering: variables, and the elements (cliques) that eliminated variables leave. */
@unmanaged
export class QuotientGraph {
  size!: i32;
  /** Node v's list is pool[start[v] ..][0 .. length[v]); a variable's list begins with its elements. */
  pool!: I32s;
  start!: I32s;
  length!: I32s;
  elementCount!: I32s;
  state!: I32s;
  /** How many indistinguishable variables a variable stands for, and the ring that links them. */
  weight!: I32s;
  twin!: I32s;
  /** Of a variable, its approximate degree; of an element, its weight. */
  degree!: I32s;
  /** Added to the degree when choosing a pivot. */
  delay!: I32s;
  /** Variables by degree + delay, in doubly linked lists. */
  head!: I32s;
  next!: I32s;
  previous!: I32s;
  mark!: I32s;
  /** Of an element, its weight outside the newest element; of a variable, a hash of its list. */
  outside!: I32s;
  hashHead!: I32s;
}

/** A matrix as a sum of small graphs, each on a square of `span` cells. Their origins are `stride` cells apart. */
@unmanaged
export class Pieces {
  span!: i32;
  stride!: i32;
  across!: i32;
  /** For each piece, the strict lower triangle of weights by rows. Its nodes go x fastest, and the ground is last. */
  weights!: F64s;
}

/** The factorised windows of one multigrid level. What belongs to a pair of windows is interleaved. */
@unmanaged
export class Windows {
  across!: i32;
  up!: i32;
  /** Pairs in a row. */
  pairs!: i32;
  /** The place of each node of a window: the fine ones in the order of elimination, then the coarse ones. */
  position!: I32s;
  /** The later places that each fine place is joined to when it is eliminated. The factor keeps those before keptEnds. */
  starts!: I32s;
  keptEnds!: I32s;
  rows!: I32s;
  /** Numbers in one window's factor: for each fine place, the reciprocal pivot and then the multipliers. */
  entries!: i32;
  factors!: F64s;
  /** At each place, the index among the level's fine or coarse unknowns; -1 if the node is fixed. */
  slots!: I32s;
  weights!: F64s;
}

/** The problems K v = λ W K W v on the diagonal blocks of K, and room for each thread to solve one. */
@unmanaged
export class LocalPencils {
  blockStarts!: I32s;
  weights!: F64s;
  /** Numbers in a vector (even), and in a factor; and the most Lanczos steps (even). */
  longest!: i32;
  envelope!: i32;
  steps!: i32;
  /** For each thread: `longest` integers; and envelope + (steps + 4) (longest + steps) numbers. */
  integers!: I32s;
  numbers!: F64s;
}

/** Block j has the pairs from starts[j]. Its vectors follow each other from vectorStarts[j]. */
@unmanaged
export class Eigenpairs {
  starts!: I32s;
  values!: F64s;
  /** ‖S y - θ y‖ / θ, recomputed for each pair. */
  residuals!: F64s;
  vectorStarts!: I32s;
  vectors!: F64s;
}

/**
 * The pieces' Schur complements. Each piece has its own copy of every component of the interface that it touches, and a
 * torn vector has a place for each node of each copy, piece after piece.
 */
@unmanaged
export class Substructures {
  pieceStarts!: I32s;
  /** Each piece's matrix in full, as a network: its diagonal holds the row sums. */
  blockStarts!: I32s;
  blocks!: F64s;
  /** Where each component begins in a vector on the interface, and in the list of copies. */
  componentStarts!: I32s;
  copyStarts!: I32s;
  /** Each copy's piece, and its first place in a torn vector. */
  copyPieces!: I32s;
  copyPlaces!: I32s;
}

/** The weights D with which the copies of a component are averaged. */
@unmanaged
export class Scaling {
  /** For each component, the copy that the others are measured from. */
  references!: I32s;
  /** For each copy, its D by columns. */
  starts!: I32s;
  weights!: F64s;
}

/** Each piece's matrix in a basis of primal and dual values, with the dual ones eliminated. */
@unmanaged
export class PieceFactors {
  pieceStarts!: I32s;
  /** For each place of a torn vector, its position in its piece's factor. The primal values come first. */
  positions!: I32s;
  primalCounts!: I32s;
  /** For each position of each piece, its coarse unknown; -1 if it is held at zero. */
  coarseOf!: I32s;
  factorStarts!: I32s;
  factors!: F64s;
}

/** Room for each thread to work on one component, whose matrices have `side` rows at most. */
@unmanaged
export class ComponentRoom {
  /** Even. */
  side!: i32;
  /** Places in the largest piece, plus `side`. */
  longest!: i32;
  /** For each thread: 8 side (side + 1) + longest² numbers, and 2 · longest integers. */
  numbers!: F64s;
  integers!: I32s;
}

/** A component of n nodes has n pairs of B v = λ G v, ascending. Its vectors begin at `starts`. */
@unmanaged
export class ComponentPairs {
  starts!: I32s;
  /** Laid out as a vector on the interface. */
  values!: F64s;
  vectors!: F64s;
  /** G v. */
  images!: F64s;
}
