// A picture of the domain with axes, as a stack of canvases that redraw separately.
import { createContext, use, useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import type { Size } from '../../../browser/pictures/size.ts';
import type { Grid, Window } from '../../../core/mesh/grid.ts';
import { useTheme } from '../../shared/theme.ts';
import { useSize } from '../../shared/use-size.ts';
import { boxWithAxes, drawAxes } from './axes.ts';
import { freshContext, type Frame } from './canvas.ts';
import './drawing.css';

export type Draw = (context: CanvasRenderingContext2D, frame: Frame) => void;

const FigureContext = createContext<{ frame: Frame; size: Size } | undefined>(undefined);

export const useFrame = () => use(FigureContext)!.frame;

/** One canvas of a Figure. It draws whenever its parent renders, clipped to the domain unless it may `spill`. */
export function Layer({ draw, spill, stale }: { draw: Draw; spill?: boolean; stale?: boolean }) {
  const { frame, size } = use(FigureContext)!;
  const canvas = useRef<HTMLCanvasElement>(null);
  useTheme();
  useLayoutEffect(() => {
    const context = freshContext(canvas.current!, size);
    if (!spill) {
      context.rect(frame.box.left, frame.box.top, frame.box.width, frame.box.height);
      context.clip();
      context.beginPath();
    }
    draw(context, frame);
  });
  return <canvas ref={canvas} className={stale ? 'stale' : undefined} style={size} />;
}

interface Props extends ComponentProps<'div'> {
  grid: Grid;
  window: Window;
  /** Layers, from the bottom up. */
  children: ReactNode;
}

export function Figure({ grid, window, children, ...rest }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const frame = { window, box: boxWithAxes(size, (window.width * grid.hx) / (window.height * grid.hy)) };
  return (
    <div ref={element} className="figure" {...rest}>
      {size.width > 0 && size.height > 0 && (
        <FigureContext value={{ frame, size }}>
          <Layer spill draw={(context) => drawAxes(context, frame, grid, size)} />
          {children}
        </FigureContext>
      )}
    </div>
  );
}
