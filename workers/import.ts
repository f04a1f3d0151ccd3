import { expose } from 'comlink';
import { importer } from '../src/ui/import/importer.ts';

export type ImportApi = typeof importer;
expose(importer);
