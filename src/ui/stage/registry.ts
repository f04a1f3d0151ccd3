import type { Tab } from '../controls/Pane.tsx';
import { BasisTools, BasisView, EnergyView, RankStepper } from './Basis.tsx';
import { SolutionTools, SolutionView } from './Solution.tsx';

/** The tabs of the pane beside the medium. */
export const stageViews: Tab[] = [
  {
    id: 'basis',
    label: 'Basis function',
    help:
      'Each method’s coarse function $\\Phi$ at the chosen node, draped with the medium. A good one is flat wherever $\\alpha$ is high. ' +
      'Right-click the medium, or use its crosshair tool, to choose another node. Drag to turn; double-click to turn back.',
    View: BasisView,
    Tools: BasisTools,
  },
  {
    id: 'energy',
    label: 'Energy density',
    help: 'Where each coarse function spends its energy $\\int \\alpha\\,|\\nabla\\Phi|^2$. High $\\alpha$ is outlined.',
    View: EnergyView,
    Tools: RankStepper,
  },
  {
    id: 'solution',
    label: 'Solution',
    help: 'The solution $u$ of the method chosen in the table, with lines that follow the flux $-\\alpha\\nabla u$.',
    View: SolutionView,
    Tools: SolutionTools,
  },
];
