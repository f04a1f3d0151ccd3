// What the author of a link may leave out. The ids travel in `view.hidden`.
import type { Setup } from '../../../experiment/setup/setup.ts';
import { entryOrFirst, type Entry } from '../../shared/registry.ts';
import { offeredFor } from '../../views/common/applies.ts';
import type { Tab } from '../../views/common/Pane.tsx';
import { leftPlots, rightPlots } from '../../views/convergence/registry.ts';
import { fieldViews } from '../../views/field-views.ts';
import { sidebarSections } from '../sidebar/Sidebar.tsx';

const labelOf = (setup: Setup, tabs: Tab[], chosen: string) => entryOrFirst(offeredFor(setup, tabs), chosen).label;

export const panesOf = (setup: Setup): Entry[] => [
  { id: 'medium', label: 'Medium' },
  { id: 'stage', label: labelOf(setup, fieldViews, setup.view.stage) },
  { id: 'results', label: 'Results' },
  { id: 'leftPlot', label: labelOf(setup, leftPlots, setup.view.leftPlot) },
  { id: 'rightPlot', label: labelOf(setup, rightPlots, setup.view.rightPlot) },
];

export const controlPartsOf = (setup: Setup): Entry[] => [
  { id: 'paint', label: 'Painting' },
  ...offeredFor(setup, sidebarSections).map(({ id, label }) => ({ id: `controls-${id}`, label })),
  { id: 'menus', label: 'Menus and other pages' },
];
