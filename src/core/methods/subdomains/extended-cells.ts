import { subdomainsAround } from '../../decomposition/decomposition.ts';
import { citations } from '../../shared/citations.ts';
import { atOnce } from '../../shared/steps.ts';
import { defineSubdomains, grownSize, layersOption, layersTitle } from './subdomain-kind.ts';

export const extendedCells = defineSubdomains({
  kind: 'extended-cells',
  label: 'Extended cells',
  summary: 'Each coarse cell with some rings of fine elements around it.',
  citation: citations.grahamScheichl,
  requires: ['pieces'],
  options: { layers: layersOption(2) },
  title: (options) => layersTitle(options.layers),
  size(options, proportions) {
    const size = grownSize(proportions, proportions.ratio, options.layers);
    return { ...size, cover: size.cover * (proportions.cut ? 1.5 : 1) };
  },
  build: ({ layers }, { arena, pieces }) => atOnce(subdomainsAround(arena, pieces, layers)),
});
