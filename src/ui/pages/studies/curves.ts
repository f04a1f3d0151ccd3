// What a study draws and tabulates: a curve for each method, or the curves of the flow, which no method changes.
import { useMemo } from 'react';
import type { View } from '../../../experiment/setup/view.ts';
import type { Plan } from '../../../experiment/study/plan.ts';
import { flowGroup, type Amount, type FlowAmount, type Group } from '../../../experiment/study/summary.ts';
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
const FLOW_COLOURS = ['#8b5cf6', '#a08468'];

const FLOW_CURVES: Record<'conductivity' | 'flow', [name: string, amount: FlowAmount][]> = {
  conductivity: [
    ['Effective conductivity k', 'conductivity'],
    ['Lower bound on k', 'lowerBound'],
  ],
  flow: [
    ['Inflow', 'in'],
    ['Outflow', 'out'],
  ],
};

export const isOfFlow = (measure: Measure): measure is keyof typeof FLOW_CURVES => measure in FLOW_CURVES;

export function useCurves(plan: Plan, groups: Group[][], measure: Measure): Curve[] {
  const colours = useMethodColours();
  return useMemo(() => {
    if (isOfFlow(measure)) {
      const flows = groups.map(flowGroup);
      return FLOW_CURVES[measure].map(([name, amount], k) => ({
        name,
        colour: FLOW_COLOURS[k],
        amount,
        groups: flows,
        ofMethod: false,
      }));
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
