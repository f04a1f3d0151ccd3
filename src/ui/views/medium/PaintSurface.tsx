// Takes the mouse, pen, touch and keys over the medium.
import { useEffect, useRef, type KeyboardEvent, type PointerEvent } from 'react';
import type { Place } from '../../../core/mesh/mesh.ts';
import { clamp } from '../../../core/shared/range.ts';
import { useFrame } from '../../render/canvas/Figure.tsx';
import { ARROWS } from '../../shared/controls/arrows.ts';
import { entryOrFirst } from '../../shared/registry.ts';
import { currentSetup } from '../../state/experiment.ts';
import { currentPainting, setPainting, usePainting } from './painting.ts';
import { abandon, currentTool, drag, isPressed, lift, press } from './stroke.ts';
import { tools } from './tools.ts';
import { panBy, reveal, zoomBy } from './zoom.ts';

/** A point as shares of the part on screen, from its bottom left. */
type Shares = [across: number, up: number];

function sharesOf(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Shares {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return [(clientX - left) / width, (bottom - clientY) / height];
}

const distance = (a: Shares, b: Shares) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function moveCursor([x, y]: Place, [dx, dy]: Shares, step: number) {
  const [nx, ny] = currentSetup().mesh.cells;
  const cursor: Place = [
    clamp(Math.floor(x) + dx * step, 0, nx - 1) + 0.5,
    clamp(Math.floor(y) + dy * step, 0, ny - 1) + 0.5,
  ];
  setPainting({ cursor });
  reveal(cursor[0] / nx, cursor[1] / ny);
  drag(cursor);
}

export function PaintSurface() {
  const { box, window } = useFrame();
  const element = useRef<HTMLDivElement>(null);
  const pointers = useRef(new Map<number, Shares>());
  const pen = useRef<number>(undefined);
  const tool = usePainting((painting) => painting.tool);
  const placeOf = ([across, up]: Shares): Place => [
    window.x + clamp(across, 0, 1) * window.width,
    window.y + clamp(up, 0, 1) * window.height,
  ];
  const cursor = () => currentPainting().cursor ?? (placeOf([0.5, 0.5]).map((at) => Math.floor(at) + 0.5) as Place);

  useEffect(() => {
    const target = element.current!;
    const zoom = (event: WheelEvent) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      zoomBy(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), sharesOf(target, event));
    };
    // React's own wheel listener is passive, and could not keep the page from scrolling.
    target.addEventListener('wheel', zoom, { passive: false });
    return () => target.removeEventListener('wheel', zoom);
  }, []);

  /** The hand that holds a pen rests on the screen, and neither paints nor zooms. */
  const isPalm = ({ pointerType }: PointerEvent) => pointerType === 'touch' && pointers.current.has(pen.current ?? NaN);

  function onPointerDown(event: PointerEvent) {
    if (isPalm(event)) return;
    if (event.pointerType === 'pen') {
      pen.current = event.pointerId;
      pointers.current.clear();
    }
    const at = sharesOf(event.currentTarget, event);
    event.currentTarget.setPointerCapture(event.pointerId);
    pointers.current.set(event.pointerId, at);
    setPainting({ cursor: placeOf(at) });
    abandon();
    if (pointers.current.size > 1 || event.button === 1) return;
    const borrowed = event.button === 2 || event.altKey ? 'pick' : event.button === 5 ? 'eraser' : tool;
    if (borrowed !== 'pan') press(placeOf(at), entryOrFirst(tools, borrowed));
  }

  function onPointerMove(event: PointerEvent) {
    if (isPalm(event)) return;
    const at = sharesOf(event.currentTarget, event);
    const before = pointers.current.get(event.pointerId);
    setPainting({ cursor: placeOf(at) });
    if (!before) return;
    pointers.current.set(event.pointerId, at);
    if (isPressed()) return drag(placeOf(at));
    const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
    if (other)
      zoomBy(distance(at, other) / distance(before, other) || 1, [(at[0] + other[0]) / 2, (at[1] + other[1]) / 2]);
    panBy((before[0] - at[0]) / pointers.current.size, (before[1] - at[1]) / pointers.current.size);
  }

  const release = (end: () => void) => (event: PointerEvent) => pointers.current.delete(event.pointerId) && end();

  function onKeyDown(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (event.altKey || event.metaKey) return;
    if (arrow) moveCursor(cursor(), arrow, event.shiftKey ? currentSetup().coarseMesh.ratio : 1);
    else if (event.key === 'Escape') abandon();
    else if (event.key !== ' ' && event.key !== 'Enter') return;
    else if (!event.repeat) {
      const wasPressed = isPressed();
      if (!wasPressed) press(cursor());
      if (wasPressed || currentTool().once || !currentTool().stroke) lift();
    }
    event.preventDefault();
  }

  return (
    <div
      ref={element}
      className="paint-surface"
      style={box}
      data-tool={tool}
      role="application"
      aria-label="The medium. Arrow keys move the cursor; Space puts the tool down and lifts it."
      tabIndex={0}
      {...{ onPointerDown, onPointerMove, onKeyDown }}
      onPointerUp={release(lift)}
      onPointerCancel={release(abandon)}
      onPointerLeave={() => setPainting({ cursor: undefined })}
      onContextMenu={(event) => event.preventDefault()}
      onFocus={() => setPainting({ cursor: cursor() })}
      onBlur={() => {
        lift();
        setPainting({ cursor: undefined });
      }}
    />
  );
}
