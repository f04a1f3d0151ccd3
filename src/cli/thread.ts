// The script of each extra thread. See threads.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { serveThread, type ThreadStart } from '../core/runtime/team.ts';

void serveThread(workerData as ThreadStart, () => parentPort?.postMessage('ready'));
