import { Grid2x2, Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { clamp } from '../../../core/shared/range.ts';
import type { Action } from '../../shared/action.ts';
import { currentPainting, setPainting, WIDEST_BRUSH } from './painting.ts';
import { tools } from './tools.ts';
import { resetZoom, zoomBy } from './zoom.ts';

const widen = (by: number) => () => setPainting({ width: clamp(currentPainting().width + by, 1, WIDEST_BRUSH) });
const swapPaint = () => setPainting({ value: currentPainting().value === 'high' ? 'low' : 'high' });
const toggleRepeat = () => setPainting({ repeat: !currentPainting().repeat });

export const mediumActions: Action[] = [
  ...tools.map(({ id, label, icon, shortcut }) => ({
    id,
    label,
    icon,
    shortcuts: [shortcut],
    run: () => setPainting({ tool: id }),
  })),
  { id: 'swap-paint', label: 'High or low paint', shortcuts: ['x'], run: swapPaint },
  { id: 'narrower', label: 'Narrower brush', shortcuts: ['['], run: widen(-1) },
  { id: 'wider', label: 'Wider brush', shortcuts: [']'], run: widen(1) },
  { id: 'repeat', label: 'Repeat in every coarse cell', icon: Grid2x2, shortcuts: ['g'], run: toggleRepeat },
  { id: 'zoom-in', label: 'Zoom in', icon: ZoomIn, shortcuts: ['+', '='], run: () => zoomBy(2) },
  { id: 'zoom-out', label: 'Zoom out', icon: ZoomOut, shortcuts: ['-'], run: () => zoomBy(0.5) },
  { id: 'zoom-reset', label: 'Show the whole medium', icon: Maximize, shortcuts: ['0'], run: resetZoom },
];
