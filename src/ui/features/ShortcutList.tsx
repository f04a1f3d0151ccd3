import { shortcutText, type Action } from '../shared/action.ts';
import { Dialog, showDialog } from '../shared/controls/Dialog.tsx';

export function showShortcuts(actions: readonly Action[]): void {
  showDialog(
    <Dialog title="Keyboard shortcuts" wide>
      <dl className="shortcuts">
        {actions.map(
          (action) =>
            action.shortcuts && (
              <div key={action.id}>
                <dt>{action.label}</dt>
                <dd>
                  <kbd>{shortcutText(action)}</kbd>
                </dd>
              </div>
            ),
        )}
      </dl>
      <p className="muted">
        To paint by keyboard, move the focus to the medium. The arrow keys move the cursor, by a coarse cell with{' '}
        <kbd>Shift</kbd>. <kbd>Space</kbd> puts the tool down and lifts it again; <kbd>Esc</kbd> drops the stroke. In
        projector mode, <kbd>1</kbd> to <kbd>5</kbd> choose the panes.
      </p>
    </Dialog>,
  );
}
