import { Tabs } from 'radix-ui';
import type { ComponentType } from 'react';
import { Boundary } from '../../shared/controls/Loading.tsx';
import { Help } from '../../shared/controls/Popup.tsx';
import type { StripTab } from '../../shared/controls/tab-fit.ts';
import { TabStrip } from '../../shared/controls/TabStrip.tsx';
import { entryOrFirst } from '../../shared/registry.ts';
import { useOffered, type Conditional } from './applies.ts';

export interface Tab extends StripTab, Conditional {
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
  const offered = useOffered(tabs);
  const { id, View, Tools, ...tab } = entryOrFirst(offered, chosen);
  return (
    <Tabs.Root asChild value={id} onValueChange={onChoose}>
      <section className={`pane ${className}`} aria-label={label}>
        <div className="pane-head">
          <TabStrip label={label} tabs={offered} chosen={id} onChoose={onChoose}>
            <Help about={tab.label} text={tab.help} />
          </TabStrip>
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
