import { expose } from 'comlink';
import '../src/browser/messaging/posting.ts';
import { keepMedium } from '../src/browser/storage/database.ts';
import { fragmentOf } from '../src/browser/storage/fragment.ts';

const link = { fragmentOf, keepMedium };

export type LinkApi = typeof link;
expose(link);
