// The layout that the pictures of all methods' structures share.
import type { ReactNode } from 'react';
import type { MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import type { Grid, Window } from '../../../core/mesh/grid.ts';
import { clamp } from '../../../core/shared/range.ts';
import { Figure, Layer, type Draw } from '../../render/canvas/Figure.tsx';
import { setView } from '../../state/experiment.ts';
import { PlacePicker, sharesOf } from '../common/choosing.tsx';
import { MethodChoice } from '../common/MethodChoice.tsx';
import { Coefficient } from '../medium/layers.tsx';
import { useZoom, windowOf } from '../medium/zoom.ts';

export interface SheetProps {
  method: number;
  picture: MediumPicture;
}

const veil: Draw = (context, { box }) =>
  Object.assign(context, { fillStyle: 'rgb(255 255 255 / 0.55)' }).fillRect(box.left, box.top, box.width, box.height);

/** A window with its neighbours, as far as the mesh reaches. */
export function surroundings({ x, y, width: side }: Window, { nx, ny }: Grid): Window {
  const width = Math.min(nx, 2 * side);
  const height = Math.min(ny, 2 * side);
  return { x: clamp(x - side / 2, 0, nx - width), y: clamp(y - side / 2, 0, ny - height), width, height };
}

interface FigureProps {
  picture: MediumPicture;
  description: string;
  /** By default, the part that the medium's pane shows. */
  window?: Window;
  /** Follows the choice of a place. */
  onPick?: () => void;
  children: ReactNode;
}

/** Layers over a pale medium. A click chooses a place. */
export function OverMedium({ picture, description, window, onPick, children }: FigureProps) {
  const zoom = useZoom();
  return (
    <Figure grid={picture.grid} window={window ?? windowOf(zoom, picture.grid)} role="img" aria-label={description}>
      <Coefficient picture={picture} />
      <Layer draw={veil} />
      {children}
      <PlacePicker
        onPick={(place) => {
          setView({ at: sharesOf(place), rank: 0 });
          onPick?.();
        }}
      />
    </Figure>
  );
}

export function Sheet({ figure, children }: { figure: ReactNode; children?: ReactNode }) {
  return (
    <div className="study">
      <div className="study-figures">
        <div className="study-figures">{figure}</div>
        <div className="study-side">
          <MethodChoice />
          {children}
        </div>
      </div>
    </div>
  );
}

export const Remark = ({ children }: { children: ReactNode }) => (
  <div className="figure">
    <p className="placeholder">{children}</p>
  </div>
);
