import { coarseHats, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import { atOnce } from '../../shared/steps.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

export const linear = defineCoarseSpace({
  kind: 'linear',
  label: 'Linear',
  summary: 'The hat functions of the coarse mesh, bilinear on squares. They take no notice of $\\alpha$.',
  requires: ['grid', 'coarse'],
  options: {},
  build: (_, context) => atOnce({ functions: coarseHats(context.arena, context), anchors: vertexAnchors(context) }),
});
