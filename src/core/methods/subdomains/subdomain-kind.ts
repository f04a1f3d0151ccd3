import type { Subdomains } from '../../decomposition/decomposition.ts';
import type { Proportions } from '../../mesh/geometry.ts';
import { numberOption, type Kind, type Options, type Values } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import type { MethodContext, Requirement } from '../context.ts';

/** For estimates of memory. */
export interface SubdomainSize {
  /** Nodes in a subdomain, and subdomains over a node. */
  nodes: number;
  cover: number;
  /** Each has a shape of its own. */
  irregular?: boolean;
}

export interface SubdomainKind<
  Name extends string = string,
  Shape extends Options = Options,
  Needs extends Requirement = Requirement,
> extends Kind<Name, Shape> {
  requires: readonly Needs[];
  /** They are made from small aggregates. */
  aggregated?: boolean;
  title(options: Values<Shape>): string;
  size(options: Values<Shape>, proportions: Proportions): SubdomainSize;
  build(options: Values<Shape>, context: MethodContext<NoInfer<Needs>>): Steps<Subdomains>;
}

export const defineSubdomains = <const Name extends string, Shape extends Options, Needs extends Requirement>(
  entry: SubdomainKind<Name, Shape, Needs>,
) => entry;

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
export function grownSize({ cells }: Proportions, side: number, count: number): SubdomainSize {
  const extent = (grown: number) => Math.min(grown, cells[0] + 1) * Math.min(grown, cells[1] + 1);
  const nodes = extent(side + 2 * count - 1);
  return { nodes, cover: nodes / extent(side) };
}
