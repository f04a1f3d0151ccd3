import type { ReactNode } from 'react';
import { Dialog } from './Dialog.tsx';

/** Stands while a worker does something that may take long. */
export function Working({ title, children, onCancel }: { title: string; children?: ReactNode; onCancel: () => void }) {
  return (
    <Dialog title={title} onClose={onCancel}>
      <div className="row">
        <progress aria-label={title} />
        <span className="muted clip">{children}</span>
        <button className="button push" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}
