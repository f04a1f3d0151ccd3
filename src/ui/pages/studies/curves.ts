// What a study draws and tabulates: a curve for each method, or the curves of the problem's findings, which no method changes.
import { useMemo } from 'react';
import type { View } from '../../../experiment/setup/view.ts';
import type { Plan } from '../../../experiment/study/plan.ts';
import { problemGroup, type Amount, type Group, type ProblemAmount } from '../../../experiment/study/summary.ts';
import { useMethodColours } from '../../state/methods.ts';

export type Measure = View['measure'];

export interface Curve {
  name: string;
  /** In hexadecimal, so that bands can add their opacity. */
  colour: string;
  amount: Amount;
  /** One for each value. */
  groups: Group[];
  /** If not, the methods' statuses say nothing about it. */
  ofMethod: boolean;
}

/** They read on both themes, and are no method's. */
const PROBLEM_COLOURS = ['#8b5cf6', '#a08468', '#e0559a', '#5f9ea0', '#8a8f98'];

const PROBLEM_CURVES = {
  conductivity: {
    conductivity: 'Effective conductivity k',
    lowerBound: 'Lower bound on k',
    verticalConductivity: 'Vertical k',
    verticalLowerBound: 'Lower bound on vertical k',
  },
  flow: { in: 'Inflow', out: 'Outflow' },
  balance: { left: 'Left', right: 'Right', bottom: 'Bottom', top: 'Top', sources: 'Sources' },
  error: { maximumError: 'Largest error at a node', l2Error: 'Error in L²' },
} satisfies Partial<Record<Measure, Partial<Record<ProblemAmount, string>>>>;

export const isOfProblem = (measure: Measure): measure is keyof typeof PROBLEM_CURVES => measure in PROBLEM_CURVES;

/** Of the problem's curves, only those that have a point. */
export function useCurves(plan: Plan, groups: Group[][], measure: Measure): Curve[] {
  const colours = useMethodColours();
  return useMemo(() => {
    if (isOfProblem(measure)) {
      return (Object.entries(PROBLEM_CURVES[measure]) as [ProblemAmount, string][])
        .map(([amount, name], k) => ({
          name,
          colour: PROBLEM_COLOURS[k],
          amount,
          groups: groups.map((row) => problemGroup(row, amount)),
          ofMethod: false,
        }))
        .filter((curve) => curve.groups.some(({ runs }) => runs.length > 0));
    }
    return plan.names.map((name, method) => ({
      name,
      colour: colours[method],
      amount: measure,
      groups: groups.map((row) => row[method]),
      ofMethod: true,
    }));
  }, [plan, groups, measure, colours]);
}
