import type { PaperTable } from '../../../papers/cells/table.ts';
import { verdictNames, verdicts } from '../../../papers/judge.ts';
import { describeDraws, describeQuickPart, reasonsOf, tallyOf, type Judgements } from '../../../papers/report.ts';
import { Mark } from './Mark.tsx';
import { Prose } from './Prose.tsx';
import { useChoice } from './reproduction.ts';

export function Notes({ table, judgements }: { table: PaperTable; judgements: Judgements }) {
  const { full, realisations } = useChoice(table);
  const tally = tallyOf(judgements);
  const quickPart = !full && describeQuickPart(table, realisations);
  const remarks = [
    table.reading,
    describeDraws(table, judgements),
    quickPart && `This is the quick part: ${quickPart}.`,
    'Click a cell to open its experiment in the lab.',
  ];
  return (
    <footer className="sheet-notes">
      <ul className="tally" aria-label="Tally">
        {verdictNames
          .filter((name) => tally[name] > 0)
          .map((name) => (
            <li key={name} data-verdict={name}>
              <Mark verdict={name} />
              {verdicts[name].label}: {tally[name]}
            </li>
          ))}
        {tally.pending > 0 && <li className="muted">not computed: {tally.pending}</li>}
      </ul>
      {reasonsOf(judgements).map((reason) => (
        <p key={reason} data-verdict="known">
          <Mark verdict="known" /> <Prose text={reason} />
        </p>
      ))}
      <p className="muted">
        <Prose text={remarks.filter(Boolean).join(' ')} />
      </p>
    </footer>
  );
}
