import { hasSolved } from '../../../core/krylov/status.ts';
import { useResults } from '../../compute/results.ts';
import { Absent } from './Plate.tsx';

const NO_SPECTRUM =
  'No slowest mode can be found. Either this method is not a fixed symmetric preconditioner, so it has no real eigenvalues, ' +
  'or the contrast is so high that rounding hides them. ' +
  'The replay shows which error lingers. Schwarz with additive or symmetric multiplicative local solves can be diagnosed.';

/** Why a method shows no mode. */
export function NoMode({ method }: { method: number }) {
  const result = useResults(({ runs }) => runs.at(method)?.result);
  const isDirect = result && hasSolved(result.status) && result.iterations <= 1;
  return <Absent>{isDirect ? 'This method solves the problem at once, so no mode is slow.' : NO_SPECTRUM}</Absent>;
}
