import { expose } from 'comlink';
import '../src/browser/messaging/posting.ts';
import { importer } from './import/importer.ts';

export type { Survey } from './import/importer.ts';
export type ImportApi = typeof importer;
expose(importer);
