import type { ComponentType } from 'react';
import { lazyComponent } from '../controls/Loading.tsx';
import { Lab } from '../lab/Lab.tsx';
import type { Entry } from '../registry.ts';

/** Every page but the first should come through `lazyComponent`. */
export const pages: (Entry & { Page: ComponentType })[] = [
  { id: 'lab', label: 'Lab', Page: Lab },
  { id: 'studies', label: 'Studies', Page: lazyComponent(() => import('../studies/Studies.tsx'), 'Studies') },
  { id: 'lessons', label: 'Lessons', Page: lazyComponent(() => import('../lessons/Lessons.tsx'), 'Lessons') },
  { id: 'gallery', label: 'Gallery', Page: lazyComponent(() => import('../gallery/GalleryPage.tsx'), 'GalleryPage') },
  { id: 'papers', label: 'Papers', Page: lazyComponent(() => import('../papers/Papers.tsx'), 'Papers') },
];
