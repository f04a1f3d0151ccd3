import type { Raster } from '../../../browser/pictures/raster.ts';
import type { Size } from '../../../browser/pictures/size.ts';
import type { Window } from '../../../core/mesh/grid.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { pixelRatio } from '../../shared/display.ts';

/** A point or a box on a canvas, in CSS pixels from its top left. */
export interface Pixel {
  left: number;
  top: number;
}
export type Box = Pixel & Size;

/** Which cells are shown (`window`, not always whole cells), and where (`box`). */
export interface Frame {
  window: Window;
  box: Box;
}

export const toPixel = ({ window, box }: Frame, [x, y]: Place): Pixel => ({
  left: box.left + ((x - window.x) / window.width) * box.width,
  top: box.top + (1 - (y - window.y) / window.height) * box.height,
});

export const toPlace = ({ window, box }: Frame, { left, top }: Pixel): Place => [
  window.x + ((left - box.left) / box.width) * window.width,
  window.y + (1 - (top - box.top) / box.height) * window.height,
];

/** The largest size with this ratio of width to height that fits the room. A sliver is widened until it can be seen. */
export function fit(room: Size, aspect: number): Size {
  const width = Math.max(0, Math.min(room.width, room.height * aspect));
  return { width: Math.max(24, Math.floor(width)), height: Math.max(24, Math.floor(width / aspect)) };
}

const LABEL_FONT = '11px "Inter Variable", sans-serif';
const rulers = new WeakMap<Document, CanvasRenderingContext2D>();

/** Of a label in a figure or a plot, in CSS pixels. */
export function textWidth(text: string): number {
  const ruler = rulers.get(document) ?? freshContext(document.createElement('canvas'), { width: 1, height: 1 });
  rulers.set(document, ruler);
  return Math.ceil(ruler.measureText(text).width);
}

/** Clears the canvas, sizes it for the screen, and returns a context that draws in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement, { width, height }: Size): CanvasRenderingContext2D {
  canvas.width = Math.round(width * pixelRatio());
  canvas.height = Math.round(height * pixelRatio());
  const context = canvas.getContext('2d')!;
  context.scale(pixelRatio(), pixelRatio());
  context.font = LABEL_FONT;
  context.textRendering = 'geometricPrecision';
  context.lineJoin = context.lineCap = 'round';
  return context;
}

export function putRaster(canvas: HTMLCanvasElement, { width, height, pixels }: Raster): HTMLCanvasElement {
  Object.assign(canvas, { width, height });
  canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), width, height), 0, 0);
  return canvas;
}

const images = new WeakMap<Raster, HTMLCanvasElement>();

/** Draws a raster over the cells that it belongs to. */
export function drawRaster(context: CanvasRenderingContext2D, frame: Frame, raster: Raster, window: Window): void {
  if (!images.has(raster)) images.set(raster, putRaster(document.createElement('canvas'), raster));
  const from = toPixel(frame, [window.x, window.y + window.height]);
  const to = toPixel(frame, [window.x + window.width, window.y]);
  // Unsmoothed pixels are crisp, but visibly uneven when each covers only two or three of the screen's.
  const magnification = ((to.left - from.left) * pixelRatio()) / raster.width;
  context.imageSmoothingEnabled = magnification < 1.5;
  context.drawImage(images.get(raster)!, from.left, from.top, to.left - from.left, to.top - from.top);
}

/** Adds a line through the places to the current path. */
export function trace(context: CanvasRenderingContext2D, frame: Frame, places: Place[]): void {
  places.forEach((place, k) => {
    const { left, top } = toPixel(frame, place);
    if (k === 0) context.moveTo(left, top);
    else context.lineTo(left, top);
  });
}

/** Strokes the current path over a white edge, so that it shows on any colour. */
export function strokeWithHalo(context: CanvasRenderingContext2D, colour: string, width: number): void {
  Object.assign(context, { strokeStyle: '#fff', lineWidth: width + 2 }).stroke();
  Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke();
}

export function dot(context: CanvasRenderingContext2D, { left, top }: Pixel, radius: number, colour: string): void {
  context.beginPath();
  context.arc(left, top, radius, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: '#fff', lineWidth: 2.5 }).stroke();
  Object.assign(context, { fillStyle: colour }).fill();
}
