import { expose } from 'comlink';
import { fragmentOf } from '../src/ui/state/fragment.ts';

const link = { fragmentOf };

export type LinkApi = typeof link;
expose(link);
