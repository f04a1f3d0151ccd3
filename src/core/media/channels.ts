import { z } from 'zod';
import type { Grid } from '../mesh/grid.ts';
import { numberOption } from '../shared/options.ts';
import { createRandom } from '../shared/random.ts';
import { contrast } from './contrast.ts';
import { defineMedium, seed } from './medium-kind.ts';

/** Channels stop this share of the width short of each side, so that the boundary does not pin them. */
const MARGIN = 0.05;

/** A channel's lowest and highest cell in one column. There is none if `low` > `high`. */
interface Span {
  low: number;
  high: number;
}

/** One span for each column between the margins. */
type Channel = Span[];

const isEmpty = ({ low, high }: Span) => low > high;

/** The rows between two spans: 0 if they touch at a corner, and less if they share an edge. */
const rowsBetween = (a: Span, b: Span) => Math.max(a.low - b.high, b.low - a.high) - 1;

/** Whether some two neighbouring columns have at least this many rows between them. */
const hasGap = (channel: Channel, rows: number) =>
  channel.some(
    (span, k) => k > 0 && ![span, channel[k - 1]].some(isEmpty) && rowsBetween(span, channel[k - 1]) >= rows,
  );

/** Each channel's cells: those of its own strip whose centres lie within half its thickness of its wave. */
function sample(options: { count: number; thickness: number; seed: number }, { nx, ny }: Grid, columns: number[]) {
  const { uniform } = createRandom(options.seed);
  const spacing = ny / options.count;
  const halfThickness = Math.max(0.5, (options.thickness * spacing) / 2);
  return Array.from({ length: options.count }, (_, strip): Channel => {
    const turns = 1 + 2 * uniform();
    const phase = uniform();
    return columns.map((i) => {
      const swing = 0.35 * (1 - options.thickness) * Math.sin(2 * Math.PI * (turns * ((i + 0.5) / nx) + phase));
      const centre = spacing * (strip + 0.5 + swing);
      const holds = (j: number) =>
        Math.floor((j + 0.5) / spacing) === strip && Math.abs(j + 0.5 - centre) <= halfThickness;
      const span = { low: Math.floor(centre - halfThickness) - 1, high: Math.ceil(centre + halfThickness) };
      while (!isEmpty(span) && !holds(span.low)) span.low++;
      while (!isEmpty(span) && !holds(span.high)) span.high--;
      return span;
    });
  });
}

/** Lengthens neighbouring columns that share no edge until they meet halfway. */
function join(channel: Channel): void {
  for (let k = 1; k < channel.length; k++) {
    const a = channel[k - 1];
    const b = channel[k];
    if (isEmpty(a) || isEmpty(b) || rowsBetween(a, b) < 0) continue;
    const [lower, upper] = a.low < b.low ? [a, b] : [b, a];
    lower.high = upper.low = (lower.high + upper.low) >> 1;
  }
}

/** Whether a channel shares a node with the one below it. */
const touches = (channel: Channel, below: Channel) =>
  channel.some(({ low }, k) => low - 1 <= Math.max(...[-1, 0, 1].map((step) => below[k + step]?.high ?? -Infinity)));

/** What the mesh cannot hold of the channels, which should be `thickness` cells thick. */
function flawOf(all: Channel[], thickness: number, { nx }: Grid): string | undefined {
  if (all.some((channel) => channel.some(isEmpty))) return 'some vanish or break up';
  if (all.some((channel, strip) => strip > 0 && touches(channel, all[strip - 1]))) return 'some merge';
  if (all[0].length === nx) return 'they reach the boundary';
  return thickness < 0.5 ? 'one cell is more than twice their thickness' : undefined;
}

export const channels = defineMedium({
  kind: 'channels',
  label: 'Channels',
  summary:
    'Long winding channels that cross many subdomains and stop short of the boundary. ' +
    'With `connected`, which the page sets, their cells are joined along edges.',
  requires: ['grid'],
  options: {
    contrast,
    count: numberOption({
      label: 'Channels',
      help: 'Each winds within its own horizontal strip.',
      default: 8,
      min: 1,
      max: 1024,
      slider: [1, 32],
      integer: true,
    }),
    thickness: numberOption({
      label: 'Thickness',
      help: 'As a share of the distance between channels. A channel is never thinner than one cell.',
      default: 0.15,
      min: 0.01,
      max: 0.9,
      slider: [0.05, 0.5],
    }),
    seed,
    /** Joins each channel's cells along edges. Without it, they may touch only at corners. */
    connected: z.boolean().optional(),
  },
  build(options, { grid, note }) {
    const { nx, ny } = grid;
    const columns = [...Array(nx).keys()].filter((i) => (i + 0.5) / nx > MARGIN && (i + 0.5) / nx < 1 - MARGIN);
    const all = sample(options, grid, columns);
    // Cells that share a node still conduct, so without `connected` only channels that fall apart are joined.
    if (options.connected || all.some((channel) => hasGap(channel, 1))) all.forEach(join);
    const flaw = flawOf(all, (options.thickness * ny) / options.count, grid);
    if (flaw) note(`The mesh does not resolve the channels: ${flaw}. Take more cells or fewer channels.`);
    if (options.contrast < 1 && all.some((channel) => hasGap(channel, 0))) {
      note(
        'Flow leaks across the channels, where cells touch only at corners. ' +
          'Set "connected": true on the medium to join them along edges.',
      );
    }
    const alpha = new Float64Array(2 * nx * ny).fill(1);
    for (const channel of all) {
      for (const [k, { low, high }] of channel.entries()) {
        for (let j = low; j <= high; j++) {
          const triangle = 2 * (j * nx + columns[k]);
          alpha[triangle] = alpha[triangle + 1] = options.contrast;
        }
      }
    }
    return alpha;
  },
});
