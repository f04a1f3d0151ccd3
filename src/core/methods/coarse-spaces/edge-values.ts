// The values of the multiscale functions along the coarse edges.
import { z } from 'zod';
import { parityOf } from '../../decomposition/vertex-fields.ts';
import type { Conductivity } from '../../fem/elements.ts';
import { tensorOn } from '../../fem/tensor.ts';
import type { CoarseMesh } from '../../mesh/coarse-mesh.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import { nodeCount } from '../../mesh/grid.ts';

/** The steps from a coarse vertex to the other end of each edge that starts there. */
export const EDGE_STEPS = { horizontal: [1, 0], vertical: [0, 1], diagonal: [1, 1] } as const;
export type EdgeDirection = keyof typeof EDGE_STEPS;

const vertexIndex = z.int().min(0).max(16384);

export const edgeEditSchema = z.strictObject({
  direction: z.enum(Object.keys(EDGE_STEPS) as EdgeDirection[]),
  /** The coarse vertex at the edge's left or lower end. Without it, every edge of this direction. */
  from: z.tuple([vertexIndex, vertexIndex]).optional(),
  /** That vertex's function at equal steps between the ends. The other end's function makes up the sum of 1. */
  values: z.array(z.number().min(-10).max(10)).min(1).max(1024),
});

export type EdgeEdit = z.output<typeof edgeEditSchema>;

export interface CoarseEdge {
  direction: EdgeDirection;
  from: [column: number, row: number];
  /** In fine edges. */
  length: number;
}

/** Undefined if the coarse mesh has no such edge. */
export function coarseEdge(
  coarse: CoarseMesh,
  direction: EdgeDirection,
  from: CoarseEdge['from'],
): CoarseEdge | undefined {
  const [column, row] = from;
  const [di, dj] = EDGE_STEPS[direction];
  const width = coarse.xs[column + di] - coarse.xs[column];
  const height = coarse.ys[row + dj] - coarse.ys[row];
  const exists = di && dj ? coarse.shape === 'triangles' && width === height : width + height > 0;
  return exists ? { direction, from, length: Math.max(width, height) } : undefined;
}

function forEachEdge(coarse: CoarseMesh, visit: (edge: CoarseEdge) => void): void {
  for (const direction of Object.keys(EDGE_STEPS) as EdgeDirection[]) {
    for (let row = 0; row < coarse.ys.length; row++) {
      for (let column = 0; column < coarse.xs.length; column++) {
        const edge = coarseEdge(coarse, direction, [column, row]);
        if (edge) visit(edge);
      }
    }
  }
}

/** Where the four fields hold the edge's first node, for the functions of its two ends, and the step to the next. */
function placesOf({ grid, coarse }: GridGeometry, { direction, from: [column, row] }: CoarseEdge) {
  const [di, dj] = EDGE_STEPS[direction];
  const first = coarse.ys[row] * (grid.nx + 1) + coarse.xs[column];
  const size = nodeCount(grid);
  return {
    near: first + size * parityOf(column, row),
    far: first + size * parityOf(column + di, row + dj),
    stride: dj * (grid.nx + 1) + di,
  };
}

/** Of the k-th fine edge of a coarse one: the larger conductivity along it in the two triangles beside it. */
export function edgeConductivity(
  { grid: { nx, ny, hx, hy }, coarse }: GridGeometry,
  { alpha, anisotropy }: Pick<Conductivity, 'alpha' | 'anisotropy'>,
): (edge: CoarseEdge, k: number) => number {
  function along(i: number, j: number, upper: number, dx: number, dy: number): number {
    if (i < 0 || j < 0 || i >= nx || j >= ny) return 0;
    const triangle = 2 * (j * nx + i) + upper;
    // A factor that is the same all along the edge changes nothing.
    if (typeof anisotropy === 'number') return alpha[triangle];
    const { xx, xy, yy } = tensorOn(anisotropy, triangle);
    return (alpha[triangle] * (xx * dx * dx + 2 * xy * dx * dy + yy * dy * dy)) / (dx * dx + dy * dy);
  }
  return ({ direction, from }, k) => {
    const di = EDGE_STEPS[direction][0];
    const dj = EDGE_STEPS[direction][1];
    const i = coarse.xs[from[0]] + k * di;
    const j = coarse.ys[from[1]] + k * dj;
    return Math.max(along(i - 1 + di, j, 0, di * hx, dj * hy), along(i, j - 1 + dj, 1, di * hx, dj * hy));
  };
}

/** Solves (c u')' = 0 along each coarse edge. */
export function setOscillatoryEdges(geometry: GridGeometry, conductivity: Conductivity, fields: Float64Array): void {
  const conductivityOn = edgeConductivity(geometry, conductivity);
  const resistances = new Float64Array(geometry.coarse.ratio);
  forEachEdge(geometry.coarse, (edge) => {
    const { length } = edge;
    let total = 0;
    for (let k = 0; k < length; k++) {
      resistances[k] = 1 / conductivityOn(edge, k);
      total += resistances[k];
    }
    const { near, far, stride } = placesOf(geometry, edge);
    // Each function is summed from the end where it is zero, so that its small values keep their digits.
    for (let k = 1, before = 0, after = 0; k < length; k++) {
      before += resistances[k - 1];
      after += resistances[length - k];
      fields[far + k * stride] = before / total;
      fields[near + (length - k) * stride] = after / total;
    }
  });
}

/** Returns the function that gives an edge's edit. One of its own comes before one of all edges. */
export function editFinder(edits: readonly EdgeEdit[]): (edge: CoarseEdge) => EdgeEdit | undefined {
  const byEdge = new Map(edits.map((edit) => [`${edit.direction} ${edit.from?.join() ?? 'all'}`, edit]));
  return ({ direction, from }) => byEdge.get(`${direction} ${from.join()}`) ?? byEdge.get(`${direction} all`);
}

/** An edit's values at all nodes of an edge of this length, joined by straight lines. */
export function profileOf({ values }: EdgeEdit, length: number): number[] {
  const knots = [1, ...values, 0];
  return Array.from({ length: length + 1 }, (_, k) => {
    const at = (k * (knots.length - 1)) / length;
    const below = Math.floor(at);
    return at === below ? knots[below] : knots[below] + (at - below) * (knots[below + 1] - knots[below]);
  });
}

export function setEditedEdges(geometry: GridGeometry, edits: readonly EdgeEdit[], fields: Float64Array): void {
  const editOf = editFinder(edits);
  forEachEdge(geometry.coarse, (edge) => {
    const edit = editOf(edge);
    if (!edit) return;
    const { near, far, stride } = placesOf(geometry, edge);
    profileOf(edit, edge.length).forEach((value, k) => {
      fields[near + k * stride] = value;
      fields[far + k * stride] = 1 - value;
    });
  });
}
