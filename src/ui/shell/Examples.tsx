import { ChevronDown } from 'lucide-react';
import { Menu } from '../controls/Menu.tsx';
import { openSetup } from '../state/address.ts';
import { examples } from './example-setups.ts';

const items = () =>
  examples.map((example) => ({ label: example.title, detail: example.note, onSelect: () => openSetup(example) }));

export const Examples = () => (
  <Menu
    items={items}
    trigger={
      <button className="button quiet">
        Examples <ChevronDown />
      </button>
    }
  />
);
