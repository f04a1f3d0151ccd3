import { useEffect, useState, type RefObject } from 'react';
import type { Size } from '../../browser/pictures/size.ts';
import { useDisplay } from './display.ts';

/** The size is also a new object whenever the pixel ratio changes, so that canvases are drawn again. */
export function useSize(ref: RefObject<Element | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref]);
  useEffect(
    () =>
      useDisplay.subscribe((now, before) => {
        if (now.magnification !== before.magnification || now.printRatio !== before.printRatio)
          setSize((same) => ({ ...same }));
      }),
    [],
  );
  return size;
}
