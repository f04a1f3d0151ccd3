import { expose } from 'comlink';
import '../src/ui/compute/posting.ts';
import { importer } from '../src/ui/import/importer.ts';

export type ImportApi = typeof importer;
expose(importer);
