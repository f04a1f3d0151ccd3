import { extendedCells } from './extended-cells.ts';
import { vertexPatches } from './vertex-patches.ts';

export const subdomainKinds = [vertexPatches, extendedCells];
