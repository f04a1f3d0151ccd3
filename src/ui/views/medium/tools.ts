import {
  Brush,
  CircleMinus,
  CirclePlus,
  Crosshair,
  Eraser,
  Hand,
  PaintBucket,
  Slash,
  Square,
  type LucideIcon,
} from 'lucide-react';
import type { Stroke } from '../../../core/media/paint.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import type { Entry } from '../../shared/registry.ts';
import { currentSetup, edit, setView } from '../../state/experiment.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { simplify } from './simplify.ts';

type Cells = Stroke['points'];

export interface Tool extends Entry {
  icon: LucideIcon;
  shortcut: string;
  /** Whether the brush's width applies. */
  wide?: boolean;
  /** What a drag through these cells paints. */
  stroke?: (path: Cells) => Partial<Stroke> & { points: Cells };
  /** Called on a press, and along the drag unless the tool acts `once`. */
  touch?: (place: Place) => void;
  once?: boolean;
}

const ends = (path: Cells) => [path[0], path.at(-1)!];

/** The nearest fine node, as shares of the domain with just enough digits to name it. */
function nodeShares(place: Place): [number, number] {
  const { cells } = currentSetup().mesh;
  const share = (axis: number) =>
    Number((Math.round(place[axis]) / cells[axis]).toFixed(String(cells[axis]).length + 1));
  return [share(0), share(1)];
}

function choosePlace(place: Place): void {
  const at = nodeShares(place);
  if (at.join() !== currentSetup().view.at.join()) setView({ at, rank: 0 });
}

/** A press on a well takes it away. */
const toggleWell = (rate: number) => (place: Place) => {
  const at = nodeShares(place);
  const { wells } = currentSetup();
  const reach = 0.025 * useWorkspace.getState().zoom.side;
  const others = wells.filter((well) => Math.hypot(well.at[0] - at[0], well.at[1] - at[1]) > reach);
  edit({ wells: others.length < wells.length ? others : [...wells, { at, rate }] });
};

export const tools: Tool[] = [
  {
    id: 'brush',
    label: 'Brush',
    icon: Brush,
    shortcut: 'b',
    wide: true,
    stroke: (path) => ({ points: simplify(path) }),
  },
  {
    id: 'eraser',
    label: 'Eraser',
    icon: Eraser,
    shortcut: 'e',
    wide: true,
    stroke: (path) => ({ points: simplify(path), value: 'erase' }),
  },
  { id: 'line', label: 'Line', icon: Slash, shortcut: 'l', wide: true, stroke: (path) => ({ points: ends(path) }) },
  { id: 'box', label: 'Box', icon: Square, shortcut: 'r', stroke: (path) => ({ tool: 'box', points: ends(path) }) },
  {
    id: 'fill',
    label: 'Fill',
    icon: PaintBucket,
    shortcut: 'f',
    once: true,
    stroke: (path) => ({ tool: 'fill', points: [path[0]] }),
  },
  { id: 'pick', label: 'Choose a coarse node', icon: Crosshair, shortcut: 'n', touch: choosePlace },
  { id: 'source', label: 'Point source', icon: CirclePlus, shortcut: 's', once: true, touch: toggleWell(1) },
  { id: 'sink', label: 'Point sink', icon: CircleMinus, shortcut: 'k', once: true, touch: toggleWell(-1) },
  { id: 'pan', label: 'Pan', icon: Hand, shortcut: 'h' },
];
