import { Dialog, showDialog } from '../controls/Dialog.tsx';
import { currentLink } from '../state/address.ts';
import { notify } from '../state/notices.ts';

export async function copyLink(): Promise<void> {
  const link = currentLink();
  if (!link) return notify('This experiment is too large for a link.', 'error');
  try {
    await navigator.clipboard.writeText(link);
    notify('Link copied. It holds the whole experiment.');
  } catch {
    // The clipboard is closed to insecure and embedded pages.
    showDialog(
      <Dialog title="Copy this link">
        <input className="input" aria-label="Link" readOnly value={link} onFocus={({ target }) => target.select()} />
      </Dialog>,
    );
  }
}
