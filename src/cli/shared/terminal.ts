// All output passes through here, so that no title, name or path can send escape sequences to the terminal.
import { showCell, type Table } from '../../formats/write/table.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2 };

/** Control characters, and those that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The text on one line, with control characters spelt out. */
export const harmless = (text: string): string => text.replace(/[\t\r\n]+/g, ' ').replace(UNSAFE, escaped);

export const print = (line = ''): void => void process.stdout.write(`${harmless(line)}\n`);

export const isClosedPipe = (error: Error): boolean => (error as NodeJS.ErrnoException).code === 'EPIPE';

/** One line on standard error. */
export const warn = (message: string): void => void process.stderr.write(`schwarz-lab: ${harmless(message).trim()}\n`);

/** The escapes that `harmless` writes are JSON's own, so the value is unchanged. */
export const printJson = (value: unknown): void => print(JSON.stringify(value));

/** Text to the left, numbers to the right. */
export function printTable({ columns, rows }: Table): void {
  const lines = [columns, ...rows].map((row) => row.map((cell) => harmless(showCell(cell))));
  const pads = columns.map((_, k) => {
    const width = lines.reduce((widest, line) => Math.max(widest, line[k].length), 0);
    const isText = rows.every((row) => typeof row[k] === 'string');
    return (text: string) => (isText ? text.padEnd(width) : text.padStart(width));
  });
  for (const line of lines) {
    const padded = line.map((text, k) => pads[k](text));
    print(padded.join('  ').trimEnd());
  }
}
