import { Tabs } from 'radix-ui';
import type { ComponentType } from 'react';
import { entryOrFirst, type Entry } from '../registry.ts';
import { Boundary } from './Loading.tsx';
import { Help } from './Popup.tsx';

export interface Tab extends Entry {
  /** With TeX between dollar signs. */
  help: string;
  /** Fills the pane. */
  View: ComponentType;
  /** Stands at the right of the pane's heading. */
  Tools?: ComponentType;
}

interface Props {
  label: string;
  className: string;
  tabs: readonly Tab[];
  chosen: string;
  onChoose: (id: string) => void;
}

export function TabbedPane({ label, className, tabs, chosen, onChoose }: Props) {
  const { id, View, Tools, ...tab } = entryOrFirst(tabs, chosen);
  return (
    <Tabs.Root asChild value={id} onValueChange={onChoose}>
      <section className={`pane ${className}`} aria-label={label}>
        <div className="pane-head">
          <Tabs.List className="tabs" aria-label={label}>
            {tabs.map((each) => (
              <Tabs.Trigger key={each.id} value={each.id}>
                {each.label}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <Help about={tab.label} text={tab.help} />
          <div className="row push">{Tools && <Tools />}</div>
        </div>
        <Tabs.Content className="pane-body" value={id} tabIndex={-1}>
          <Boundary key={id}>
            <View />
          </Boundary>
        </Tabs.Content>
      </section>
    </Tabs.Root>
  );
}
