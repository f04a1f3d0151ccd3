import type { Steps } from '../../core/shared/steps.ts';
import type { NodalField } from './pictures.ts';
import { solutionOf, type Subject } from '../solving/solve.ts';
import { fieldOn } from './fields.ts';

export function* solution(subject: Subject): Steps<NodalField> {
  return fieldOn(subject.problem, (yield* solutionOf(subject)).slice());
}
