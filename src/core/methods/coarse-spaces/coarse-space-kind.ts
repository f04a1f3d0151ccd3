import type { GridGeometry } from '../../mesh/coarse-mesh.ts';
import type { Kind, Options, Values } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import type { Anatomy, MethodContext } from '../method.ts';
import type { Subdomains, SubdomainSize } from '../subdomains/subdomain-kind.ts';
import type { CoarseBasis } from './coarse-basis.ts';

export interface CoarseSpaceContext extends MethodContext {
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
  bytesPerNode?(options: Values<Shape>, geometry: GridGeometry, subdomains: SubdomainSize): number;
  build(options: Values<Shape>, context: CoarseSpaceContext): Steps<CoarseBasis | undefined>;
}

export const defineCoarseSpace = <const Name extends string, Shape extends Options>(
  entry: CoarseSpaceKind<Name, Shape>,
) => entry;
