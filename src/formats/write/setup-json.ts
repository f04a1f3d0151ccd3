import type { Setup } from '../../experiment/setup/setup.ts';

const LINE_WIDTH = 110;
const INDENT = '  ';

/** Several items to a line, for the long lists of numbers and of points. */
function fillLines(items: string[]): string[] {
  const lines = [items[0]];
  for (const item of items.slice(1)) {
    if (lines[lines.length - 1].length + item.length > LINE_WIDTH) lines.push(item);
    else lines[lines.length - 1] += `, ${item}`;
  }
  return lines;
}

/** JSON with whatever fits on one line kept on one line. */
function format(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = indent + INDENT;
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((entry) => format(entry, inner))
    : Object.entries(value)
        .filter(([, entry]) => entry !== undefined)
        .map(([key, entry]) => `${JSON.stringify(key)}: ${format(entry, inner)}`);
  if (items.length === 0) return isList ? '[]' : '{}';
  const width = items.reduce((sum, item) => sum + item.length + 2, inner.length);
  if (width <= LINE_WIDTH) return isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  const lines = isList && !items[0].startsWith('{') ? fillLines(items) : items;
  const body = `\n${inner}${lines.join(`,\n${inner}`)}\n${indent}`;
  return isList ? `[${body}]` : `{${body}}`;
}

/** The whole Setup, defaults included. Every number reads back as the same double. */
export const writeSetupJson = (setup: Setup): string => `${format(setup, '')}\n`;
