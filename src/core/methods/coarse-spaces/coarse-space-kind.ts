import type { Geometry } from '../../mesh/coarse-mesh.ts';
import type { Kind, Options, Values } from '../../shared/options.ts';
import type { Anatomy, SolverContext } from '../method.ts';
import type { Steps } from '../../shared/steps.ts';
import type { CoarseBasis } from './coarse-basis.ts';
import type { SubdomainSize, Subdomains } from '../subdomains/subdomain-kind.ts';

export interface CoarseSpaceContext extends SolverContext {
  subdomains: Subdomains;
  /** A builder may add whatever else there is to see. */
  anatomy: Anatomy;
}

export interface CoarseSpaceKind<Name extends string = string, Shape extends Options = Options> extends Kind<
  Name,
  Shape
> {
  /** The method's name, and then words that tell its variants apart. Without it, the label. */
  title?(options: Values<Shape>): string[];
  /** Its peak memory in bytes for each node, if that is more than a basis of hats takes. */
  bytesPerNode?(options: Values<Shape>, geometry: Geometry, subdomains: SubdomainSize): number;
  build(options: Values<Shape>, context: CoarseSpaceContext): Steps<CoarseBasis | undefined>;
}

export const defineCoarseSpace = <const Name extends string, Shape extends Options>(
  entry: CoarseSpaceKind<Name, Shape>,
) => entry;
