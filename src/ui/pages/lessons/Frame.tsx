// A column of text beside the live lab.
import { ArrowLeft, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Sidebar } from '../../features/sidebar/Sidebar.tsx';
import { Bench } from '../lab/Lab.tsx';
import { openSyllabus } from './navigation.ts';
import { OwnExperimentButton } from './OwnExperimentButton.tsx';

export function Frame({ label, children }: { label: string; children: ReactNode }) {
  const [controls, setControls] = useState(false);
  return (
    <div className="lesson-page">
      <section className="lesson-column" aria-label={label}>
        <div className="row lesson-bar">
          <button className="button quiet" onClick={openSyllabus}>
            <ArrowLeft /> Contents
          </button>
          <span className="push" />
          <OwnExperimentButton />
          <button className="button quiet" aria-pressed={controls} onClick={() => setControls(!controls)}>
            <SlidersHorizontal /> All controls
          </button>
        </div>
        {controls && <Sidebar />}
        <div className="lesson-sheet" hidden={controls}>
          {children}
        </div>
      </section>
      <Bench />
    </div>
  );
}

/** Gives a new heading the focus, so that keyboards and screen readers start at the top. */
export function arrive(heading: HTMLElement | null): void {
  heading?.focus({ preventScroll: true });
  if (heading) scrollTo(0, 0);
}
