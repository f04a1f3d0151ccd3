import { Check } from 'lucide-react';
import { verdicts, type Verdict } from '../../../papers/judge.ts';

/** Few text fonts have a tick, so it is drawn. */
export const Mark = ({ verdict }: { verdict: Verdict }) => (
  <span className="mark" aria-hidden>
    {verdict === 'agrees' ? <Check /> : verdicts[verdict].mark}
  </span>
);
