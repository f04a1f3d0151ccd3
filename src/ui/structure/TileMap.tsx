import { useMemo, type ReactNode } from 'react';
import { nodeNearest, wholeWindow } from '../../experiment/inspections/fields.ts';
import type { Mesh } from '../../core/fem/mesh.ts';
import { drawRaster } from '../drawing/canvas.ts';
import { colourMaps, levelOn, type ColourScale } from '../drawing/colour-maps.ts';
import { Figure, Layer } from '../drawing/Figure.tsx';
import { PlacePicker } from './choosing.tsx';

interface Props {
  mesh: Mesh;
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
export function TileMap({ mesh, labels, values, scale, description, onPick, children }: Props) {
  const [width, height] = [mesh.nx + 1, mesh.ny + 1];
  const raster = useMemo(() => {
    const colours = Array.from(values, (value) => colourMaps[scale.map][levelOn(scale, value)]);
    const pixels = new Uint32Array(width * height);
    labels.forEach((label, node) => {
      pixels[(height - 1 - Math.floor(node / width)) * width + (node % width)] = colours[label] ?? 0;
    });
    return { width, height, pixels };
  }, [labels, values, scale, width, height]);
  return (
    <Figure mesh={mesh} window={wholeWindow(mesh)} role="img" aria-label={description}>
      <Layer draw={(context, frame) => drawRaster(context, frame, raster, { x: -0.5, y: -0.5, width, height })} />
      {children}
      <PlacePicker
        onPick={(place) => {
          const tile = labels[nodeNearest(mesh, place)];
          if (tile >= 0) onPick(tile);
        }}
      />
    </Figure>
  );
}
