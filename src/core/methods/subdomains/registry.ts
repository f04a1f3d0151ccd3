import { entryOf } from '../../shared/options.ts';
import { aggregates } from './aggregates.ts';
import { extendedCells } from './extended-cells.ts';
import { partition } from './partition.ts';
import type { SubdomainKind } from './subdomain-kind.ts';
import { vertexPatches } from './vertex-patches.ts';

export const subdomainKinds = [vertexPatches, extendedCells, aggregates, partition];

export const subdomainKindOf = (spec: { kind: string }) => entryOf<SubdomainKind>(subdomainKinds, spec);
