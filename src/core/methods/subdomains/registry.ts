import { aggregates } from './aggregates.ts';
import { extendedCells } from './extended-cells.ts';
import { partition } from './partition.ts';
import { vertexPatches } from './vertex-patches.ts';

export const subdomainKinds = [vertexPatches, extendedCells, aggregates, partition];
