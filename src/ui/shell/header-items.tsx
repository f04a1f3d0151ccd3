import { Link } from 'lucide-react';
import type { ComponentType } from 'react';
import { useStore } from 'zustand';
import { undoHistory } from '../state/experiment.ts';
import { ActionButton } from './ActionButton.tsx';
import { copyLink } from './copy-link.tsx';
import { Examples } from './Examples.tsx';

function History() {
  const canUndo = useStore(undoHistory, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(undoHistory, ({ futureStates }) => futureStates.length > 0);
  return (
    <>
      <ActionButton action="undo" disabled={!canUndo} />
      <ActionButton action="redo" disabled={!canRedo} />
    </>
  );
}

const Share = () => (
  <button className="button primary" onClick={() => void copyLink()}>
    <Link /> Share
  </button>
);

/** The right of the header, from left to right. */
export const headerItems: { id: string; Item: ComponentType }[] = [
  { id: 'examples', Item: Examples },
  { id: 'history', Item: History },
  { id: 'theme', Item: () => <ActionButton action="theme" /> },
  { id: 'shortcuts', Item: () => <ActionButton action="shortcuts" /> },
  { id: 'share', Item: Share },
];
