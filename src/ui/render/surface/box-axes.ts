import { axesOf, magnification, type Camera, type Vector } from '../../../browser/pictures/camera.ts';
import { ticksOf } from '../../../browser/pictures/colour-maps.ts';
import type { Size } from '../../../browser/pictures/size.ts';
import type { Model } from '../../../browser/pictures/surface.ts';
import { numberText } from '../../shared/format.ts';
import { token } from '../../shared/theme.ts';

/** The floor, the two far walls and the labels of the box that a surface stands in. */
export function drawBox(
  context: CanvasRenderingContext2D,
  size: Size,
  camera: Camera,
  { extent, range }: Model,
  label: string,
): void {
  const { right, up, back } = axesOf(camera);
  const unit = magnification(size, camera, extent);
  /** From the box's own coordinates, which run from -1 to 1. */
  const pixel = (point: Vector): [number, number] => {
    const along = (axis: Vector) => unit * point.reduce((sum, value, k) => sum + value * extent[k] * axis[k], 0);
    return [size.width / 2 + along(right), size.height / 2 - along(up)];
  };
  const line = (colour: string, ...points: Vector[]) => {
    context.beginPath();
    for (const point of points) context.lineTo(...pixel(point));
    Object.assign(context, { strokeStyle: colour, lineWidth: 1 }).stroke();
  };
  const faint = token('rule');
  const strong = token('rule-strong');
  const farX = back[0] > 0 ? -1 : 1;
  const farY = back[1] > 0 ? -1 : 1;
  const leftX = right[0] > 0 ? -1 : 1;
  const leftY = right[1] > 0 ? -1 : 1;
  const walls = (z: number): Vector[] => [
    [-farX, farY, z],
    [farX, farY, z],
    [farX, -farY, z],
  ];

  Object.assign(context, { fillStyle: token('muted'), textAlign: 'left', textBaseline: 'bottom' });
  line(faint, [farX, farY, -1], [farX, farY, 1]);
  line(faint, [-leftX, -leftY, -1], [-leftX, -leftY, 1]);
  for (const tick of ticksOf(range, 2.5)) {
    const z = (2 * (tick - range.min)) / (range.max - range.min) - 1;
    line(faint, ...walls(z));
    const [left, top] = pixel([leftX, leftY, z]);
    if (z > -0.9) context.fillText(numberText(tick), left + 4, top + 14);
  }
  line(strong, [leftX, leftY, -1], [leftX, leftY, 1]);
  line(strong, ...walls(-1), [-farX, -farY, -1], [-farX, farY, -1]);

  Object.assign(context, { font: `italic 14px ${token('serif')}`, textAlign: 'center', textBaseline: 'middle' });
  const outside = (k: number) => 1 + 13 / (unit * extent[k]);
  context.fillText('x', ...pixel([0, -farY * outside(1), -1.04]));
  context.fillText('y', ...pixel([-farX * outside(0), 0, -1.04]));
  const [left, top] = pixel([leftX, leftY, 1]);
  context.fillText(label, left, top - 11);
}
