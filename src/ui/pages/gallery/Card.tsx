import { useEffect, useMemo, useRef } from 'react';
import { parseSetup, type Setup, type SetupInput } from '../../../experiment/setup/setup.ts';
import { putRaster } from '../../render/canvas/canvas.ts';
import { cardPicture } from './thumbnail.ts';

/** The coarse mesh, in fine cells with y downwards. */
function coarseLines({ mesh: { cells }, coarseMesh: { ratio, shape } }: Setup): string {
  const [nx, ny] = cells;
  let path = '';
  for (let x = ratio; x < nx; x += ratio) path += `M${x} 0V${ny}`;
  for (let y = ratio; y < ny; y += ratio) path += `M0 ${ny - y}H${nx}`;
  if (shape === 'triangles') for (let x = -ny; x < nx; x += ratio) path += `M${x} ${ny}l${ny} ${-ny}`;
  return path;
}

function Thumbnail({ input }: { input: SetupInput }) {
  const setup = useMemo(() => parseSetup(input), [input]);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const controller = new AbortController();
    cardPicture(setup, controller.signal)
      .then((raster) => canvas.current && putRaster(canvas.current, raster))
      // The card works without its picture.
      .catch(() => {});
    return () => controller.abort();
  }, [setup]);
  return (
    <span className="card-picture" aria-hidden>
      <canvas ref={canvas} width={1} height={1} />
      {setup.view.overlays.includes('coarse-mesh') && (
        <svg viewBox={`0 0 ${setup.mesh.cells.join(' ')}`} preserveAspectRatio="none">
          <path d={coarseLines(setup)} />
        </svg>
      )}
    </span>
  );
}

interface Props {
  setup: SetupInput;
  title: string;
  text: string;
  foot?: string;
  onOpen: () => void;
}

export const Card = ({ setup, title, text, foot, onOpen }: Props) => (
  <li>
    <button className="card" onClick={onOpen}>
      <Thumbnail input={setup} />
      <span className="card-words">
        <strong>{title}</strong> <span>{text}</span> {foot && <small>{foot}</small>}
      </span>
    </button>
  </li>
);
