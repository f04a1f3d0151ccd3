import { atOnce } from '../../shared/steps.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

export const none = defineCoarseSpace({
  kind: 'none',
  label: 'None',
  summary:
    'One-level Schwarz. Information crosses one subdomain in each iteration, so $\\kappa$ grows as $1/(H\\delta)$.',
  requires: [],
  options: {},
  title: () => ['One-level'],
  build: () => atOnce(undefined),
});
