import { create } from 'zustand';

const BRIEF_MS = 3500;

interface Notice {
  text: string;
  tone: 'info' | 'lasting' | 'error';
}

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export const dismissNotice = () => useNotice.setState({ notice: undefined });

/** Shows one line to the user. Unless it is mere `info`, it stays until it is dismissed or replaced. */
export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  const notice = { text, tone };
  useNotice.setState({ notice });
  if (tone === 'info') setTimeout(() => useNotice.getState().notice === notice && dismissNotice(), BRIEF_MS);
}
