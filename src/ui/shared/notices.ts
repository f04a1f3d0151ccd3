import { useShell, type Notice } from './shell.ts';

const BRIEF_MS = 3500;

export const dismissNotice = () => useShell.setState({ notice: undefined });

/** Shows one line to the user. Unless it is mere `info`, it stays until it is dismissed or replaced. */
export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  const notice = { text, tone };
  useShell.setState({ notice });
  if (tone === 'info') setTimeout(() => useShell.getState().notice === notice && dismissNotice(), BRIEF_MS);
}
