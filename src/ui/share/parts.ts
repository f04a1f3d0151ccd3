// What the author of a link may leave out. The ids travel in `view.hidden`.
import type { View } from '../../experiment/view.ts';
import { leftPlots, rightPlots } from '../plots/registry.ts';
import { entryOrFirst, type Entry } from '../registry.ts';
import { sidebarSections } from '../sidebar/Sidebar.tsx';
import { stageViews } from '../stage/registry.ts';

export const panesOf = (view: View): Entry[] => [
  { id: 'medium', label: 'Medium' },
  { id: 'stage', label: entryOrFirst(stageViews, view.stage).label },
  { id: 'results', label: 'Results' },
  { id: 'leftPlot', label: entryOrFirst(leftPlots, view.leftPlot).label },
  { id: 'rightPlot', label: entryOrFirst(rightPlots, view.rightPlot).label },
];

export const controls: Entry[] = [
  { id: 'paint', label: 'Painting' },
  ...sidebarSections.map(({ id, label }) => ({ id: `controls-${id}`, label })),
  { id: 'menus', label: 'Menus and other pages' },
];
