import { expose } from 'comlink';
import '../src/ui/compute/posting.ts';
import { keepMedium } from '../src/ui/state/database.ts';
import { fragmentOf } from '../src/ui/state/fragment.ts';

const link = { fragmentOf, keepMedium };

export type LinkApi = typeof link;
expose(link);
