import { serveThread, type ThreadStart } from '../src/core/runtime/team.ts';

addEventListener('message', ({ data }: MessageEvent<ThreadStart>) => {
  serveThread(data, () => postMessage('ready')).then(() => close(), reportError);
});
