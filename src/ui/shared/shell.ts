// What lies over the page, or stands in its header, for a while.
import type { ReactNode } from 'react';
import { create } from 'zustand';

export interface Notice {
  text: string;
  tone: 'info' | 'lasting' | 'error';
}

interface Shell {
  notice?: Notice;
  dialog?: ReactNode;
  /** What had the focus when the dialog opened. */
  opener?: Element | null;
  isExportOpen: boolean;
  /** A new version of the site has been copied, or a reload would give threads. */
  hasUpdate: boolean;
  awaitsIsolation: boolean;
}

export const useShell = create<Shell>(() => ({ isExportOpen: false, hasUpdate: false, awaitsIsolation: false }));

export const setExportOpen = (isExportOpen: boolean) => useShell.setState({ isExportOpen });
