import type { Subdomains } from '../../decomposition/decomposition.ts';
import type { Geometry, Proportions } from '../../mesh/geometry.ts';
import type { Kind, Options, Values } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import type { MethodContext, Requirement } from '../context.ts';
import type { SubdomainKind, SubdomainSize } from '../subdomains/subdomain-kind.ts';
import type { CoarseBasis } from './coarse-basis.ts';

export interface CoarseSpace<Details> extends CoarseBasis {
  /** Whatever else there is to see. */
  details?: Details;
}

export interface CoarseSpaceKind<
  Name extends string = string,
  Shape extends Options = Options,
  Needs extends Requirement = Requirement,
  Details = unknown,
> extends Kind<Name, Shape> {
  requires: readonly Needs[];
  /** Why it cannot be built with these subdomains on a geometry that meets its requirements, if it cannot. */
  refusal?(options: Values<Shape>, geometry: Geometry, subdomains: SubdomainKind): string | undefined;
  /** The method's name, and then words that tell its variants apart. Without it, the label. */
  title?(options: Values<Shape>): string[];
  /** Its peak memory in bytes for each node, if that is more than a basis of hats takes. */
  bytesPerNode?(
    options: Values<Shape>,
    proportions: Proportions,
    size: SubdomainSize,
    subdomains: SubdomainKind,
  ): number;
  build(
    options: Values<Shape>,
    context: MethodContext<NoInfer<Needs>>,
    subdomains: Subdomains,
  ): Steps<CoarseSpace<Details> | undefined>;
}

export const defineCoarseSpace = <
  const Name extends string,
  Shape extends Options,
  Needs extends Requirement = never,
  Details = never,
>(
  entry: CoarseSpaceKind<Name, Shape, Needs, Details>,
) => entry;
