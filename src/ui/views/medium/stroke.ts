// One use of a tool, from press to lift. The pointer and the keyboard both drive it.
import { withStroke } from '../../../browser/pictures/medium-picture.ts';
import type { Stroke } from '../../../core/media/paint.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp } from '../../../core/shared/range.ts';
import { setMedium } from '../../compute/medium.ts';
import { useResults } from '../../compute/results.ts';
import { entryOrFirst } from '../../shared/registry.ts';
import { currentSetup, edit } from '../../state/experiment.ts';
import { currentPainting, setPainting } from './painting.ts';
import { tools } from './tools.ts';

/** The most points that a stroke may hold. */
const LONGEST_PATH = 2000;

export const currentTool = () => entryOrFirst(tools, currentPainting().tool);
export const isPressed = () => currentPainting().press !== undefined;

/** The cell that a stroke records for this place. An even brush is centred on that cell's top right node. */
export function cellAt([x, y]: Place, width: number): Place {
  const [nx, ny] = currentSetup().mesh.cells;
  const shift = width % 2 ? 0 : 0.5;
  return [clamp(Math.floor(x - shift), 0, nx - 1), clamp(Math.floor(y - shift), 0, ny - 1)];
}

/** Moves a repeated stroke to the first coarse cell, where it stays within a smaller mesh. */
function inFirstCoarseCell(stroke: Stroke): Stroke {
  const { ratio } = currentSetup().coarseMesh;
  const [x, y] = [0, 1].map((axis) => {
    const least = Math.min(...stroke.points.map((point) => point[axis])) - (stroke.width >> 1);
    return ratio * Math.max(0, Math.floor(least / ratio));
  });
  return { ...stroke, points: stroke.points.map(([i, j]) => [i - x, j - y]) };
}

export function press(place: Place, tool = currentTool()): void {
  setPainting({ press: { tool: tool.id, path: [] }, draft: undefined });
  drag(place);
}

export function drag(place: Place): void {
  const { value, repeat, press: pressed, ...painting } = currentPainting();
  if (!pressed) return;
  const tool = entryOrFirst(tools, pressed.tool);
  if (tool.once && pressed.path.length > 0) return;
  const width = tool.wide ? painting.width : 1;
  const cell = cellAt(place, width);
  if (pressed.path.at(-1)?.join() === cell.join()) return;
  const path = [...pressed.path, cell];
  setPainting({ press: { ...pressed, path } });
  if (!tool.stroke) return tool.touch?.(place);
  const draft: Stroke = { tool: 'brush', value, width, repeat, ...tool.stroke(path) };
  if (draft.tool === 'brush') draft.connected = true;
  setPainting({ draft: repeat && draft.tool !== 'fill' ? inFirstCoarseCell(draft) : draft });
  if (draft.points.length < LONGEST_PATH - 100) return;
  lift();
  press(place, tool);
}

export function abandon(): void {
  setPainting({ press: undefined, draft: undefined });
}

export function lift(): void {
  const { draft } = currentPainting();
  if (!isPressed() || !draft || !edit({ paint: [...currentSetup().paint, draft] })) return abandon();
  setPainting({ press: undefined });
  // The draft stays for one more task. By then a small medium is built; while a worker builds a large one, it is touched up.
  setTimeout(() => {
    const { picture, pending } = useResults.getState().medium;
    if (picture && pending) setMedium({ picture: withStroke(picture, draft).picture });
    if (currentPainting().draft === draft) setPainting({ draft: undefined });
  });
}
