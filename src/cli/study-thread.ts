// The script of each extra thread of a study. See study/sweep.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { takePoints, type Share } from './study/share.ts';

void takePoints(workerData as Share, (ended) => parentPort?.postMessage(ended));
