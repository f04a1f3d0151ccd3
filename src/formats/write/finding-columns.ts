// The headings of the problem's own figures, in every table.
import { SIDES } from '../../core/fem/conditions.ts';
import { findingOf, type ProblemAmount } from '../../experiment/study/summary.ts';
import type { Column } from './table.ts';

type Headings = [heading: string, amount: ProblemAmount][];

export const FLOW_HEADINGS: Headings = [
  ['inflow', 'in'],
  ['outflow', 'out'],
  ['k', 'conductivity'],
  ['k lower bound', 'lowerBound'],
];

/** Tables for programs have these last, and only where there are such figures. */
export const FURTHER_HEADINGS: Headings = [
  ['vertical k', 'verticalConductivity'],
  ['vertical k lower bound', 'verticalLowerBound'],
  ...SIDES.map((side): Headings[number] => [`${side} inflow`, side]),
  ['sources', 'sources'],
  ['max discretisation error', 'maximumError'],
  ['L2 discretisation error', 'l2Error'],
];

type FindingsOf<Row> = (row: Row) => Parameters<typeof findingOf>[0];

const columnsOf = <Row>(headings: Headings, findingsOf: FindingsOf<Row>): Column<Row>[] =>
  headings.map(([heading, amount]) => [heading, (row) => findingOf(findingsOf(row), amount)]);

export const flowColumns = <Row>(findingsOf: FindingsOf<Row>): Column<Row>[] => columnsOf(FLOW_HEADINGS, findingsOf);

export const furtherColumns = <Row>(findingsOf: FindingsOf<Row>, rows: Row[]): Column<Row>[] =>
  columnsOf(FURTHER_HEADINGS, findingsOf).filter(([, cellOf]) => rows.some((row) => cellOf(row) !== null));
