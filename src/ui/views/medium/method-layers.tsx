// A method's structure as layers of a Figure, for the overlays and for the Structure view.
import { useMemo } from 'react';
import { pixelOf } from '../../../browser/pictures/raster.ts';
import { principalAxes, tensorOn } from '../../../core/fem/tensor.ts';
import type { Grid, Window } from '../../../core/mesh/grid.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp } from '../../../core/shared/range.ts';
import { useInspection } from '../../compute/inspections.ts';
import { dot, drawRaster, strokeWithHalo, toPixel, toPlace, trace } from '../../render/canvas/canvas.ts';
import { Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { useView } from '../../state/experiment.ts';
import { useChosenPlace, useMethodColour } from '../../state/methods.ts';
import { hasAggregates, isKind } from '../common/applies.ts';
import { useMethodWhere } from '../common/choosing.tsx';
import type { OverlayProps } from './overlays.tsx';
import { nearestRow, rowsWorthShowing } from './rows.ts';
import { bordersOf, fitsMesh, nodeRaster, nodeWindow } from './tiles.ts';

const INK = '#1c2128';
/** Points that lie closer than this many pixels, on average, are drawn as a raster. */
const CLOSEST_DOTS = 3;

interface BorderProps {
  method: number;
  grid: Grid;
  of: 'aggregates' | 'subdomains';
  colour: string;
  width: number;
}

function Borders({ method, grid, of, colour, width }: BorderProps) {
  const { value, pending } = useInspection(method, 'partitions', {});
  const partition = value?.[of];
  const lines = useMemo(
    () => (partition && fitsMesh(partition.labels, grid) ? bordersOf(partition.labels, grid) : []),
    [partition, grid],
  );
  const draw: Draw = (context, frame) => {
    for (const line of lines) trace(context, frame, line);
    const side =
      ((frame.box.width / frame.window.width) * Math.sqrt(grid.nx * grid.ny)) / Math.sqrt(partition?.count ?? 1);
    const lineWidth = Math.min(width, side / 12);
    Object.assign(context, { strokeStyle: 'rgb(255 255 255 / 0.6)', lineWidth: 2 * lineWidth }).stroke();
    Object.assign(context, { strokeStyle: colour, lineWidth }).stroke();
  };
  return <Layer draw={draw} stale={pending} />;
}

export function Aggregates({ picture: { grid } }: OverlayProps) {
  const method = useMethodWhere(hasAggregates);
  return <Borders {...{ method, grid }} of="aggregates" colour="#b3261e" width={0.9} />;
}

export function Subdomains({ picture: { grid } }: OverlayProps) {
  const method = useMethodWhere(isKind('schwarz'));
  return <Borders {...{ method, grid }} of="subdomains" colour={INK} width={1.3} />;
}

/** The edges of the coarse squares, on which the interface iteration works. */
export function Interface({ picture: { grid, coarse } }: OverlayProps) {
  const draw: Draw = (context, frame) => {
    const line = (...places: Place[]) => trace(context, frame, places);
    for (const x of coarse.xs) line([x, 0], [x, grid.ny]);
    for (const y of coarse.ys) line([0, y], [grid.nx, y]);
    const lineWidth = Math.min(1, frame.box.width / frame.window.width / 2);
    Object.assign(context, { strokeStyle: INK, lineWidth }).stroke();
  };
  return <Layer draw={draw} />;
}

/** The points of algebraic multigrid's chosen level, and in ink those that go on to the next. */
export function CoarsePoints({ picture: { grid } }: OverlayProps) {
  const method = useMethodWhere(isKind('amg', 'auto'));
  const colour = useMethodColour(method);
  const { value, pending } = useInspection(method, 'amgLevels', {});
  const wanted = useView('level');
  const draw: Draw = (context, frame) => {
    if (!value || !fitsMesh(value.depths, grid)) return;
    const level = Math.min(wanted, value.sizes.length - 1);
    const apart = (frame.box.width / frame.window.width) * Math.sqrt(value.depths.length / value.sizes[level]);
    const radius = Math.min(3, apart / 3.2);
    if (apart < CLOSEST_DOTS) {
      const pixels = [0, pixelOf(colour), pixelOf(INK)];
      const raster = nodeRaster(grid, (node) => pixels[clamp(value.depths[node] - level, 0, 2)]);
      drawRaster(context, frame, raster, nodeWindow(grid));
      return;
    }
    for (const goesOn of [false, true]) {
      context.beginPath();
      value.depths.forEach((depth, node) => {
        const i = node % (grid.nx + 1);
        const j = Math.floor(node / (grid.nx + 1));
        if (goesOn ? depth <= level + 1 : depth !== level + 1) return;
        const { left, top } = toPixel(frame, [i, j]);
        context.moveTo(left + radius, top);
        context.arc(left, top, radius, 0, 2 * Math.PI);
      });
      if (radius > 1.5) Object.assign(context, { strokeStyle: '#fff', lineWidth: 1 }).stroke();
      Object.assign(context, { fillStyle: goesOn ? INK : colour }).fill();
    }
  };
  return <Layer draw={draw} stale={pending} />;
}

const cornersOf = ({ x, y, width, height }: Window): Place[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];

/** Auxiliary space multigrid's window at the chosen place, over the edges of all the level's windows. */
export function Windows({ picture: { grid } }: OverlayProps) {
  const method = useMethodWhere(isKind('asmg'));
  const colour = useMethodColour(method);
  const { value, pending } = useInspection(method, 'asmgWindow', { at: useChosenPlace(), level: useView('level') });
  const draw: Draw = (context, frame) => {
    if (!value) return;
    const line = (...places: Place[]) => trace(context, frame, places);
    const stride = value.window.width / 2;
    const apart = (value.spacing * frame.box.width) / frame.window.width;
    if (apart > 1) {
      for (let x = 0; x <= grid.nx; x += stride) line([x, 0], [x, grid.ny]);
      for (let y = 0; y <= grid.ny; y += stride) line([0, y], [grid.nx, y]);
      Object.assign(context, { strokeStyle: 'rgb(28 33 40 / 0.45)', lineWidth: 0.7 }).stroke();
    }
    context.beginPath();
    line(...cornersOf(value.window));
    strokeWithHalo(context, colour, 2);
    if (apart < 7) return;
    const largest = Math.min(5, apart / 3);
    for (const { at, role, weight } of value.nodes) {
      const { left, top } = toPixel(frame, at);
      if (role === 'fine') dot(context, { left, top }, Math.max(0.8, largest * Math.sqrt(weight)), colour);
      if (role !== 'coarse') continue;
      context.beginPath();
      context.rect(left - 0.6 * largest, top - 0.6 * largest, 1.2 * largest, 1.2 * largest);
      Object.assign(context, { strokeStyle: '#fff', lineWidth: 2 }).stroke();
      Object.assign(context, { fillStyle: INK }).fill();
    }
  };
  return <Layer draw={draw} stale={pending} />;
}

/** The row of cells that the 1D view takes. */
export function Row({ picture }: OverlayProps) {
  const rows = useMemo(() => rowsWorthShowing(picture), [picture]);
  const y = nearestRow(rows, useChosenPlace()[1]) + 0.5;
  const draw: Draw = (context, frame) => {
    trace(context, frame, [
      [0, y],
      [picture.grid.nx, y],
    ]);
    strokeWithHalo(context, '#b3261e', 1.2);
  };
  return <Layer draw={draw} />;
}

/** About so many marks stand along the figure's longer side. */
const MARKS = 14;

/** A line along the direction that conducts best. It shrinks to a dot where all directions are alike. */
export function Directions({ picture: { grid, anisotropy } }: OverlayProps) {
  const draw: Draw = (context, frame) => {
    const { box } = frame;
    const apart = Math.max(box.width, box.height) / MARKS;
    const [across, up] = [box.width, box.height].map((side) => Math.max(1, Math.round(side / apart)));
    for (let mark = 0; mark < across * up; mark++) {
      const left = box.left + (((mark % across) + 0.5) * box.width) / across;
      const top = box.top + ((Math.floor(mark / across) + 0.5) * box.height) / up;
      const [x, y] = toPlace(frame, { left, top });
      const { strong, weak, angle } = principalAxes(
        tensorOn(anisotropy, 2 * (Math.floor(y) * grid.nx + Math.floor(x))),
      );
      const reach = 0.1 + 0.36 * apart * (1 - Math.sqrt(weak / strong));
      context.moveTo(left - reach * Math.cos(angle), top + reach * Math.sin(angle));
      context.lineTo(left + reach * Math.cos(angle), top - reach * Math.sin(angle));
    }
    strokeWithHalo(context, INK, 1);
  };
  return typeof anisotropy !== 'number' && <Layer draw={draw} />;
}
