// How large the page is shown, and how finely it is drawn. Neither travels in a link.
import { create } from 'zustand';
import { withStorage } from './storage.ts';

const PROJECTOR_KEY = 'schwarz-lab.projector';

interface Display {
  projector: boolean;
  /** How much the page is enlarged. */
  magnification: number;
  /** A picture is being taken for print. */
  printing?: boolean;
  /** Canvas pixels to a CSS pixel, while a picture is taken for print. */
  printRatio?: number;
}

export const useDisplay = create<Display>(() => ({
  projector: !!withStorage(() => sessionStorage.getItem(PROJECTOR_KEY)),
  magnification: 1,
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
