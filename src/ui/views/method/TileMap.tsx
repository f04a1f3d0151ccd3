import { useMemo, type ReactNode } from 'react';
import { colourMaps, levelOn, type ColourScale } from '../../../browser/pictures/colour-maps.ts';
import { wholeWindow, type Grid } from '../../../core/mesh/grid.ts';
import { nearestGridNode } from '../../../core/mesh/mesh.ts';
import { drawRaster, trace } from '../../render/canvas/canvas.ts';
import { Figure, Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { PlacePicker } from '../common/choosing.tsx';
import { bordersOf, nodeRaster, nodeWindow } from '../medium/tiles.ts';

/** Tiles are outlined only where one is at least this many pixels wide. */
const OUTLINED_TILE = 7;

interface Props {
  grid: Grid;
  /** The tile of each node, or -1; and a value for each tile. */
  labels: Int32Array;
  values: ArrayLike<number>;
  scale: ColourScale;
  description: string;
  onPick: (tile: number) => void;
  /** More layers. */
  children?: ReactNode;
}

/** The domain in tiles, each in the colour of its value. */
export function TileMap({ grid, labels, values, scale, description, onPick, children }: Props) {
  const raster = useMemo(() => {
    const colours = Array.from(values, (value) => colourMaps[scale.map][levelOn(scale, value)]);
    return nodeRaster(grid, (node) => colours[labels[node]] ?? 0);
  }, [labels, values, scale, grid]);
  const borders = useMemo(() => bordersOf(labels, grid), [labels, grid]);
  const draw: Draw = (context, frame) => {
    drawRaster(context, frame, raster, nodeWindow(grid));
    if (frame.box.width * frame.box.height < OUTLINED_TILE ** 2 * values.length) return;
    for (const line of borders) trace(context, frame, line);
    Object.assign(context, { strokeStyle: 'rgb(140 140 140 / 0.5)', lineWidth: 0.6 }).stroke();
  };
  return (
    <Figure grid={grid} window={wholeWindow(grid)} role="img" aria-label={description}>
      <Layer draw={draw} />
      {children}
      <PlacePicker
        onPick={(place) => {
          const tile = labels[nearestGridNode(grid, place)];
          if (tile >= 0) onPick(tile);
        }}
      />
    </Figure>
  );
}
