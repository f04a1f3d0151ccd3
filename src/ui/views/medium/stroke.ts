// One use of a tool, from press to lift. The pointer and the keyboard both drive it.
import { withStroke } from '../../../browser/pictures/medium-picture.ts';
import type { Stroke } from '../../../core/media/paint.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp } from '../../../core/shared/range.ts';
import { useMedium } from '../../compute/medium.ts';
import { entryOrFirst } from '../../shared/registry.ts';
import { currentSetup, edit } from '../../state/experiment.ts';
import { usePainting } from './painting.ts';
import { tools, type Tool } from './tools.ts';

/** The most points that a stroke may hold. */
const LONGEST_PATH = 2000;

let active: { tool: Tool; path: Stroke['points']; draft?: Stroke } | undefined;

export const currentTool = () => entryOrFirst(tools, usePainting.getState().tool);
export const isPressed = () => active !== undefined;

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
  active = { tool, path: [] };
  drag(place);
}

export function drag(place: Place): void {
  if (!active || (active.tool.once && active.path.length > 0)) return;
  const { tool, path } = active;
  const { value, repeat, ...painting } = usePainting.getState();
  const width = tool.wide ? painting.width : 1;
  const cell = cellAt(place, width);
  if (path.at(-1)?.join() === cell.join()) return;
  path.push(cell);
  if (!tool.stroke) return tool.touch?.(place);
  const draft: Stroke = { tool: 'brush', value, width, repeat, ...tool.stroke(path) };
  if (draft.tool === 'brush') draft.connected = true;
  active.draft = repeat && draft.tool !== 'fill' ? inFirstCoarseCell(draft) : draft;
  usePainting.setState({ draft: active.draft });
  if (draft.points.length < LONGEST_PATH - 100) return;
  lift();
  press(place, tool);
}

export function abandon(): void {
  active = undefined;
  usePainting.setState({ draft: undefined });
}

export function lift(): void {
  const draft = active?.draft;
  if (!draft || !edit({ paint: [...currentSetup().paint, draft] })) return abandon();
  active = undefined;
  // The draft stays for one more task. By then a small medium is built; while a worker builds a large one, it is touched up.
  setTimeout(() => {
    const { picture, pending } = useMedium.getState();
    if (picture && pending) useMedium.setState({ picture: withStroke(picture, draft).picture });
    if (usePainting.getState().draft === draft) usePainting.setState({ draft: undefined });
  });
}
