import type { Entry } from '../registry.ts';

export interface StripTab extends Entry {
  /** A second line, for the menu of the tabs that are not shown. */
  detail?: string;
  /** It stays in that menu until it is chosen. */
  secondary?: boolean;
}

/** In pixels: between two tabs, and for the buttons that follow them. */
const ROOM = { gap: 14, help: 10, more: 58 };

/** The chosen tab, and from the left as many others as there is room for. */
export function fittingTabs(tabs: readonly StripTab[], chosen: string, widths: number[], room: number): StripTab[] {
  const shown = tabs.filter(({ id, secondary }) => id === chosen || !secondary);
  const needed = () =>
    shown.reduce((sum, tab) => sum + (widths[tabs.indexOf(tab)] ?? 0) + ROOM.gap, ROOM.help) +
    (shown.length < tabs.length ? ROOM.more : 0);
  while (shown.length > 1 && needed() > room) {
    shown.splice(
      shown.findLastIndex(({ id }) => id !== chosen),
      1,
    );
  }
  return shown;
}
