import { useDisplay, type Theme } from './display.ts';
import { withStorage } from './storage.ts';

const STORAGE_KEY = 'schwarz-lab.theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (prefersDark.matches ? 'dark' : 'light');

export const useTheme = () => useDisplay((display) => display.theme);

/** Reading a style makes the browser work out all of them, so each token is read once. */
const tokens = new Map<string, string>();

/** Shows a theme without making it the user's choice. */
export function showTheme(theme: Theme) {
  tokens.clear();
  document.documentElement.dataset.theme = theme;
  useDisplay.setState({ theme });
}

/** Choosing the system's theme goes back to following the system. */
export function toggleTheme(): void {
  const theme = useDisplay.getState().theme === 'dark' ? 'light' : 'dark';
  withStorage(() =>
    theme === systemTheme() ? localStorage.removeItem(STORAGE_KEY) : localStorage.setItem(STORAGE_KEY, theme),
  );
  showTheme(theme);
}

export function startTheme(): void {
  const follow = () => {
    const chosen = withStorage(() => localStorage.getItem(STORAGE_KEY));
    showTheme(chosen === 'light' || chosen === 'dark' ? chosen : systemTheme());
  };
  follow();
  prefersDark.addEventListener('change', follow);
}

/** The present value of a design token such as `ink`, for drawing outside CSS. */
export function token(name: string): string {
  if (!tokens.get(name))
    tokens.set(name, getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim());
  return tokens.get(name)!;
}
