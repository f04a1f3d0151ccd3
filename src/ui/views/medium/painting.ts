// The painting tools' part of the workspace.
import { useWorkspace, type Painting } from '../../state/workspace.ts';

export const WIDEST_BRUSH = 64;

export const currentPainting = () => useWorkspace.getState().painting;

export const usePainting = <Part>(select: (painting: Painting) => Part) =>
  useWorkspace(({ painting }) => select(painting));

export const setPainting = (change: Partial<Painting>) =>
  useWorkspace.setState({ painting: { ...currentPainting(), ...change } });
