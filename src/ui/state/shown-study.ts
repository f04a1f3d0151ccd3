// The study on screen, for the Export menu. It stands alone so that the menu does not load the Studies page.
import { create } from 'zustand';
import type { Plan } from '../../experiment/study/plan.ts';
import type { Outcomes } from '../../experiment/study/summary.ts';

export const useShownStudy = create<{ study?: { plan: Plan; outcomes: Outcomes } }>(() => ({}));
