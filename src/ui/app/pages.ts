import type { ComponentType } from 'react';
import { Lab } from '../pages/lab/Lab.tsx';
import { lazyComponent } from '../shared/controls/Loading.tsx';
import type { Entry } from '../shared/registry.ts';

/** Every page but the first should come through `lazyComponent`. */
export const pages: (Entry & { Page: ComponentType })[] = [
  { id: 'lab', label: 'Lab', Page: Lab },
  { id: 'studies', label: 'Studies', Page: lazyComponent(() => import('../pages/studies/Studies.tsx'), 'Studies') },
  { id: 'lessons', label: 'Lessons', Page: lazyComponent(() => import('../pages/lessons/Lessons.tsx'), 'Lessons') },
  {
    id: 'gallery',
    label: 'Gallery',
    Page: lazyComponent(() => import('../pages/gallery/GalleryPage.tsx'), 'GalleryPage'),
  },
  { id: 'papers', label: 'Papers', Page: lazyComponent(() => import('../pages/papers/Papers.tsx'), 'Papers') },
];
