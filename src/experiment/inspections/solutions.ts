import { fieldOn, type NodalField } from '../../core/fem/fields.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { solutionOf, type PreparedRun } from '../solving/solve.ts';

export function* solution(prepared: PreparedRun): Steps<NodalField> {
  return fieldOn(prepared.problem, (yield* solutionOf(prepared)).slice());
}
