import type { Steps } from '../../core/shared/steps.ts';
import { solutionOf, type PreparedRun } from '../solving/solve.ts';
import { fieldOn } from './fields.ts';
import type { NodalField } from './pictures.ts';

export function* solution(prepared: PreparedRun): Steps<NodalField> {
  return fieldOn(prepared.problem, (yield* solutionOf(prepared)).slice());
}
