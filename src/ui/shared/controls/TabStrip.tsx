// Tabs in a row. Those that do not fit wait in a menu; the chosen one always shows.
import { ChevronDown } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { useSize } from '../use-size.ts';
import { Menu } from './Menu.tsx';
import { fittingTabs, type StripTab } from './tab-fit.ts';

interface Props {
  label: string;
  tabs: readonly StripTab[];
  chosen: string;
  onChoose: (id: string) => void;
  /** The chosen tab's help. */
  children: ReactNode;
}

export function TabStrip({ label, tabs, chosen, onChoose, children }: Props) {
  const strip = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLDivElement>(null);
  const [widths, setWidths] = useState<number[]>([]);
  const room = useSize(strip).width || Infinity;
  const total = useSize(ruler).width;
  useLayoutEffect(() => setWidths(Array.from(ruler.current!.children, (span) => span.clientWidth)), [total]);
  const shown = fittingTabs(tabs, chosen, widths, room);
  const waiting = tabs.filter((tab) => !shown.includes(tab));

  return (
    <div ref={strip} className="tab-strip">
      <div ref={ruler} className="tab-ruler" aria-hidden>
        {tabs.map((tab) => (
          <span key={tab.id} data-label={tab.label} />
        ))}
      </div>
      <Tabs.List className="tabs" aria-label={label}>
        {shown.map((tab) => (
          <Tabs.Trigger key={tab.id} value={tab.id}>
            {tab.label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {waiting.length > 0 && (
        <Menu
          items={() =>
            waiting.map((tab) => ({ label: tab.label, detail: tab.detail, onSelect: () => onChoose(tab.id) }))
          }
          trigger={
            <button className="more-tabs" aria-label={`More: ${label}`}>
              More <ChevronDown />
            </button>
          }
        />
      )}
      {children}
    </div>
  );
}
