// The state of the painting tools. None of it travels in the link.
import { create } from 'zustand';
import type { Stroke } from '../../../core/media/paint.ts';
import type { Place } from '../../../core/mesh/mesh.ts';

export const WIDEST_BRUSH = 64;

interface Painting {
  tool: string;
  value: Exclude<Stroke['value'], 'erase'>;
  width: number;
  repeat: boolean;
  /** Where the pointer or the keyboard's cursor is. */
  cursor?: Place;
  /** The stroke under way. */
  draft?: Stroke;
}

export const usePainting = create<Painting>(() => ({ tool: 'brush', value: 'high', width: 2, repeat: false }));
