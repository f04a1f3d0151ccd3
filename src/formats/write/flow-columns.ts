import type { Flow } from '../../core/analysis/flow.ts';
import type { FlowAmount } from '../../experiment/study/summary.ts';
import type { Column } from './table.ts';

/** The heading of each of a flow's figures, in every table. */
export const FLOW_HEADINGS: [heading: string, amount: FlowAmount][] = [
  ['inflow', 'in'],
  ['outflow', 'out'],
  ['k', 'conductivity'],
  ['k lower bound', 'lowerBound'],
];

export const flowColumns = <Row>(flowOf: (row: Row) => Flow | null | undefined): Column<Row>[] =>
  FLOW_HEADINGS.map(([heading, amount]) => [heading, (row) => flowOf(row)?.[amount] ?? null]);
