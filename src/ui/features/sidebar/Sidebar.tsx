import { ChevronRight } from 'lucide-react';
import { useState, type ComponentType } from 'react';
import { parameterNames } from '../../../experiment/setup/setup.ts';
import { lazyComponent } from '../../shared/controls/Loading.tsx';
import { useShows } from '../../state/experiment.ts';
import { useOffered, type Conditional } from '../../views/common/applies.ts';
import { MediumSection } from './MediumSection.tsx';
import { MeshSection } from './MeshSection.tsx';
import { MethodsSection } from './MethodsSection.tsx';
import './sidebar.css';

const ParametersSection = lazyComponent(() => import('./ParametersSection.tsx'), 'ParametersSection', null);
const ProblemSection = lazyComponent(() => import('./ProblemSection.tsx'), 'ProblemSection', null);

interface Section extends Conditional {
  Body: ComponentType;
  folded?: boolean;
}

export const sidebarSections: Section[] = [
  { id: 'medium', label: 'Medium', Body: MediumSection },
  {
    id: 'parameters',
    label: 'Parameters',
    Body: ParametersSection,
    applies: (setup) => parameterNames(setup).length > 0,
  },
  { id: 'mesh', label: 'Mesh', Body: MeshSection },
  { id: 'methods', label: 'Methods', Body: MethodsSection },
  { id: 'problem', label: 'Problem and stopping', Body: ProblemSection, folded: true },
];

function Folding({ label, Body, folded }: Section) {
  const [open, setOpen] = useState(!folded);
  return (
    <section className="fields">
      <h2>
        <button className="row" aria-expanded={open} onClick={() => setOpen(!open)}>
          {label} <ChevronRight className="push" />
        </button>
      </h2>
      {open && <Body />}
    </section>
  );
}

export function Sidebar() {
  const shows = useShows();
  const sections = useOffered(sidebarSections);
  return (
    <div className="sidebar" role="region" aria-label="Controls">
      {sections
        .filter(({ id }) => shows(`controls-${id}`))
        .map((section) => (
          <Folding key={section.id} {...section} />
        ))}
    </div>
  );
}
