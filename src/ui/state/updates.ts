// The service worker keeps the site for use offline. A tab stays on its version until it is reloaded.
import { notify } from '../shared/notices.ts';
import { useShell } from '../shared/shell.ts';
import { writeAddress } from './address.ts';

/** The rest of the site is fetched only once the first experiment has had the network and the cores. */
const REGISTER_DELAY_MS = 4000;

export async function update(): Promise<void> {
  if (await writeAddress()) location.reload();
  else notify('This experiment would not survive the update. Export its setup, and open another.', 'error');
}

/** On a host without the isolation headers, the service worker supplies them from the second load on. */
export function suggestReloadForThreads(): void {
  if (!useShell.getState().awaitsIsolation || !navigator.serviceWorker.controller) return;
  useShell.setState({ awaitsIsolation: false });
  notify('Reload the page to solve a mesh of this size on several threads.', 'lasting');
}

function watchServiceWorker() {
  const { serviceWorker } = navigator;
  const script = new URL('sw.js', location.href).href;
  useShell.setState({ awaitsIsolation: !crossOriginIsolated && !serviceWorker.controller });
  serviceWorker.addEventListener('message', ({ data, source }) => {
    const isOurs = source instanceof ServiceWorker && source.scriptURL === script;
    if (isOurs && data === 'updated' && serviceWorker.controller) useShell.setState({ hasUpdate: true });
  });
  setTimeout(() => void serviceWorker.register(script).catch(() => {}), REGISTER_DELAY_MS);
}

export function startUpdates(): void {
  try {
    if (import.meta.env.PROD && self === top) watchServiceWorker();
  } catch {
    // Where service workers are missing or blocked, the lab works online alone.
  }
}
