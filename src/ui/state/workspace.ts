// What the user is doing with the experiment. None of it travels in a link.
import { create } from 'zustand';
import type { Stroke } from '../../core/media/paint.ts';
import type { Place } from '../../core/mesh/mesh.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { Extent } from '../../papers/notebook.ts';
import type { Gesture } from '../shared/gesture.ts';

export interface Painting {
  tool: string;
  value: Exclude<Stroke['value'], 'erase'>;
  width: number;
  repeat: boolean;
  /** Where the pointer or the keyboard's cursor is. */
  cursor?: Place;
  /** The tool that is down, and the cells that it has passed. */
  press?: { tool: string; path: Stroke['points'] };
  /** The stroke under way. */
  draft?: Stroke;
}

/** The part of the medium on screen: its corner and its side, as shares of the whole. */
export interface Zoom {
  x: number;
  y: number;
  side: number;
}

/** An experiment that a lesson has displaced. */
export interface Aside {
  fragment?: string;
  /** Until a reload. */
  setup?: Setup;
}

interface Workspace {
  painting: Painting;
  zoom: Zoom;
  /** The drag whose edits are one step of undo. */
  gesture?: Gesture;
  /** A costly link waits for the user's word. */
  awaitsConsent: boolean;
  /** The replay runs by itself. */
  playing: boolean;
  projectedPanes: string[];
  /** How much of each published table is to be computed. */
  tableChoices: Partial<Record<string, Extent & { stopped?: boolean }>>;
  /** The latest last. Until it is first changed, the list is in the tab's storage alone. */
  aside?: Aside[];
  isLeavingLesson: boolean;
}

export const useWorkspace = create<Workspace>(() => ({
  painting: { tool: 'brush', value: 'high', width: 2, repeat: false },
  zoom: { x: 0, y: 0, side: 1 },
  awaitsConsent: false,
  playing: false,
  projectedPanes: ['medium', 'leftPlot'],
  tableChoices: {},
  isLeavingLesson: false,
}));
