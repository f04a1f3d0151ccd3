import { expose } from 'comlink';
import { keepPart } from '../src/browser/storage/database.ts';
import { fragmentOf } from '../src/browser/storage/fragment.ts';
import '../src/browser/messaging/posting.ts';

const link = { fragmentOf, keepPart };

export type LinkApi = typeof link;
expose(link);
