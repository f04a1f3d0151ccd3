// How the page is shown: its theme, size and fineness, and the view of its surfaces. None of it travels in a link.
import { create } from 'zustand';
import { HOME, type Camera } from '../../browser/pictures/camera.ts';
import { withStorage } from './storage.ts';

const PROJECTOR_KEY = 'schwarz-lab.projector';

export type Theme = 'light' | 'dark';

interface Display {
  theme: Theme;
  projector: boolean;
  /** How much the page is enlarged. */
  magnification: number;
  /** A picture is being taken for print. */
  printing?: boolean;
  /** Canvas pixels to a CSS pixel, while a picture is taken for print. */
  printRatio?: number;
  /** All surfaces share it. */
  camera: Camera;
  /** A surface could not be drawn. Fields are then flat, until the user asks for surfaces again. */
  surfacesFailed: boolean;
}

export const useDisplay = create<Display>(() => ({
  theme: 'light',
  projector: !!withStorage(() => sessionStorage.getItem(PROJECTOR_KEY)),
  magnification: 1,
  camera: HOME,
  surfacesFailed: false,
}));

/** Canvas pixels to a CSS pixel. The screen's own share is capped at `finest`. */
export function pixelRatio(finest = Infinity): number {
  const { magnification, printRatio } = useDisplay.getState();
  return printRatio ?? Math.min(finest, devicePixelRatio) * magnification;
}

/** A length on the screen, as from a pointer or a bounding box, in the CSS pixels of the layout. */
export const unmagnified = (length: number) => length / useDisplay.getState().magnification;

export function toggleProjector(): void {
  const projector = !useDisplay.getState().projector;
  withStorage(() => sessionStorage.setItem(PROJECTOR_KEY, projector ? 'on' : ''));
  useDisplay.setState({ projector });
}

/** On a touch screen there is no right-click, and a drag across a plot must scroll the page. */
export const isTouchScreen = () => matchMedia('(pointer: coarse)').matches;
