import type { RunEvent } from '../../experiment/solving/results.ts';
import { harmless } from './terminal.ts';

const CLEAR_LINE = '\r\x1b[K';
const MILLISECONDS_A_FRAME = 80;

/** With `method`, that name comes last, where a narrow terminal cuts the line. */
export function describeEvent(event: RunEvent, method?: string): string {
  if (method) return `${describeEvent(event)} (${method})`;
  const { stage, fraction, history } = event;
  const residual = history?.updated.at(-1);
  if (history && residual !== undefined) {
    return `${stage}: iteration ${history.updated.length - 1}, residual ${residual.toExponential(1)}`;
  }
  return fraction === undefined ? stage : `${stage}: ${Math.round(100 * fraction)}%`;
}

/** Gives `task` a line of standard error to rewrite, if that is a terminal, and clears it afterwards. */
export async function withProgress<Result>(task: (show: (text: string) => void) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return task(() => {});
  let shownAt = -Infinity;
  try {
    return await task((text) => {
      if (performance.now() - shownAt < MILLISECONDS_A_FRAME) return;
      shownAt = performance.now();
      stderr.write(CLEAR_LINE + harmless(text).slice(0, (stderr.columns || 80) - 1));
    });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
