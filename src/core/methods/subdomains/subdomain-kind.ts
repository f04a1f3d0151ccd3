import type { Pattern } from '../../linalg/sparse.ts';
import type { GridGeometry } from '../../mesh/coarse-mesh.ts';
import { numberOption, type Kind, type Options, type Values } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import type { MethodContext } from '../method.ts';

/** Non-overlapping pieces: the piece of each node, or -1. */
export interface Partition {
  labels: Int32Array;
  count: number;
}

export interface Subdomains {
  /** Sorted sets of nodes, fixed ones too. A subdomain consists of the elements around its nodes. */
  nodes: Pattern;
  /** For each node, the one subdomain that answers for it. */
  owners: () => Partition;
  /** They are made from the coarse mesh alone. */
  geometric: boolean;
  /** The width δ of the overlap, in fine cells. */
  overlap?: number;
  /** The small aggregates that they were made from, if any. */
  aggregates?: Partition;
}

/** For estimates of memory. */
export interface SubdomainSize {
  /** Nodes in a subdomain, and subdomains over a node. */
  nodes: number;
  cover: number;
  /** Each has a shape of its own. */
  irregular?: boolean;
  /** They are made from small aggregates. */
  aggregated?: boolean;
}

export interface SubdomainKind<Name extends string = string, Shape extends Options = Options> extends Kind<
  Name,
  Shape
> {
  title(options: Values<Shape>): string;
  size(options: Values<Shape>, geometry: GridGeometry): SubdomainSize;
  build(options: Values<Shape>, context: MethodContext): Steps<Subdomains>;
}

export const defineSubdomains = <const Name extends string, Shape extends Options>(entry: SubdomainKind<Name, Shape>) =>
  entry;

export const layersOption = (usual: number) =>
  numberOption({
    label: 'Overlap layers',
    help: 'Rings of fine elements added around each piece. Neighbours overlap by $\\delta = 2 \\cdot \\text{layers} \\cdot h$.',
    default: usual,
    min: 1,
    max: 4096,
    slider: [1, 8],
    integer: true,
  });

export const layersTitle = (count: number): string => `${count} layer${count === 1 ? '' : 's'}`;

/** The size of square pieces of this side, each with `count` layers, as far as the mesh allows. */
export function grownSize({ mesh }: GridGeometry, side: number, count: number): SubdomainSize {
  const extent = (grown: number) => Math.min(grown, mesh.nx + 1) * Math.min(grown, mesh.ny + 1);
  const nodes = extent(side + 2 * count - 1);
  return { nodes, cover: nodes / extent(side) };
}
