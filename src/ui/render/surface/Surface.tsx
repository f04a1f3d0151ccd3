import { useEffect, useMemo, useRef, type KeyboardEvent, type PointerEvent } from 'react';
import { extentOf, HOME } from '../../../browser/pictures/camera.ts';
import { mediumDetail, mediumRaster, type MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { Model } from '../../../browser/pictures/surface.ts';
import type { NodalField } from '../../../core/fem/fields.ts';
import { fieldOnWindow } from '../../../core/fem/window-field.ts';
import { clamp, type Range } from '../../../core/shared/range.ts';
import { ARROWS } from '../../shared/controls/arrows.ts';
import { pixelRatio, useDisplay } from '../../shared/display.ts';
import { useTheme } from '../../shared/theme.ts';
import { useSize } from '../../shared/use-size.ts';
import { freshContext } from '../canvas/canvas.ts';
import { drawBox } from './box-axes.ts';
import { Painter } from './painter.ts';

/** In pixels. Smoothing then softens the edges of the features without blurring them. */
const DRAPE_SIDE = 256;

const turn = (across: number, up: number) =>
  useDisplay.setState(({ camera: { azimuth, elevation } }) => ({
    camera: { azimuth: azimuth - across, elevation: clamp(elevation - up, 0, Math.PI / 2) },
  }));

function onKeyDown(event: KeyboardEvent) {
  const arrow = ARROWS[event.key];
  if (!arrow || event.altKey) return;
  event.preventDefault();
  turn(0.15 * arrow[0], 0.1 * arrow[1]);
}

interface Props {
  field: NodalField;
  picture: MediumPicture;
  range: Range;
  symbol: string;
  description: string;
}

/** A field as a surface, draped with the medium. */
export function Surface({ field, picture, range: { min, max }, symbol, description }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<Painter>(undefined);
  const last = useRef({ clientX: 0, clientY: 0 });
  const size = useSize(element);
  const camera = useDisplay((display) => display.camera);
  const theme = useTheme();
  const { window, values, isTorn } = useMemo(() => fieldOnWindow(picture.grid, field), [picture.grid, field]);
  const drape = useMemo(() => mediumRaster(picture, window, mediumDetail(window, DRAPE_SIDE)), [picture, window]);
  const model = useMemo((): Model => {
    const extent = extentOf((window.width * picture.grid.hx) / (window.height * picture.grid.hy));
    return { window, values, isTorn, range: { min, max }, extent, drape };
  }, [window, values, isTorn, picture, drape, min, max]);

  useEffect(() => {
    const own = (painter.current = new Painter());
    return () => own.dispose();
  }, []);

  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    const show = (bitmap: ImageBitmap) => {
      if (!canvas.current) return;
      const context = freshContext(canvas.current, size);
      drawBox(context, size, camera, model, symbol);
      context.drawImage(bitmap, 0, 0, size.width, size.height);
      canvas.current.dataset.drawn = '';
    };
    void painter.current!.paint({ model, shot: { camera, size, pixelRatio: pixelRatio(2) }, show });
  }, [model, camera, size, symbol, theme]);

  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (currentTarget.hasPointerCapture(pointerId))
      turn((clientX - last.current.clientX) / 110, (last.current.clientY - clientY) / 140);
    last.current = { clientX, clientY };
  }

  return (
    <div
      ref={element}
      className="figure surface"
      role="application"
      aria-label={`${description}, as a surface. Arrow keys turn it.`}
      tabIndex={0}
      onPointerDown={(event) => {
        onPointerMove(event);
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onDoubleClick={() => useDisplay.setState({ camera: HOME })}
      {...{ onPointerMove, onKeyDown }}
    >
      <canvas ref={canvas} style={size} />
    </div>
  );
}
