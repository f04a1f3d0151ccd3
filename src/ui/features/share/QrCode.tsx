import { Maximize2 } from 'lucide-react';
import { encode } from 'uqr';
import { Dialog, showDialog } from '../../shared/controls/Dialog.tsx';

/** The largest QR code holds this many bytes. */
const CAPACITY = 2953;

/** Black on white in either theme, with the margin that scanners need. */
function Code({ text }: { text: string }) {
  const { data, size } = encode(text, { ecc: 'L', border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      role="img"
      aria-label="QR code of the link"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join('')} />
    </svg>
  );
}

export function QrCode({ link, title }: { link: string; title?: string }) {
  if (link.length > CAPACITY) return <p className="muted">This link is too long for a QR code.</p>;
  const enlarge = () =>
    showDialog(
      <Dialog title={title || 'Scan to open this experiment'} wide>
        <Code text={link} />
      </Dialog>,
    );
  return (
    <>
      <Code text={link} />
      <button className="button" onClick={enlarge}>
        <Maximize2 /> Enlarge for the room
      </button>
    </>
  );
}
