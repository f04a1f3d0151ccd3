import { ChevronDown } from 'lucide-react';
import { featured } from '../pages/gallery/featured.ts';
import { Menu } from '../shared/controls/Menu.tsx';
import { openPage, openSetup } from '../state/address.ts';

const items = () => [
  ...Object.values(featured).map((example) => ({
    label: example.title,
    detail: example.note,
    onSelect: () => openSetup(example),
  })),
  { label: 'The whole gallery…', onSelect: () => openPage('gallery') },
];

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
