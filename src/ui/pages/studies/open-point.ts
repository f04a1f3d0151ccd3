import { draftAt, type Plan, type Point } from '../../../experiment/study/plan.ts';
import { openSetup } from '../../state/address.ts';
import { currentSetup } from '../../state/experiment.ts';

/** The study stays in the Setup, and Back returns to it as it was. */
export function openPoint(plan: Plan, point: Point): void {
  const view = { ...currentSetup().view, page: 'lab', method: point.method };
  openSetup({ ...draftAt(plan, point), study: plan.study, view });
}
