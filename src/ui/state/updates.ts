// The service worker keeps the site for use offline. A new version waits until the user asks for it.
import { create } from 'zustand';
import { writeAddress } from './address.ts';
import { notify } from './notices.ts';

/** The rest of the site is fetched only once the first experiment has had the network and the cores. */
const REGISTER_DELAY_MS = 4000;

export const useUpdate = create<{ update?: () => Promise<void> }>(() => ({}));

async function register() {
  const { serviceWorker } = navigator;
  let isControlled = !!serviceWorker.controller;
  let isWanted = false;
  const registration = await serviceWorker.register('./sw.js');

  async function update() {
    if (!(await writeAddress()))
      return notify('This experiment would not survive the update. Export its setup, and open another.', 'error');
    isWanted = true;
    if (registration.waiting) registration.waiting.postMessage({ type: 'SKIP_WAITING' });
    else location.reload();
  }
  const offer = () => registration.waiting && isControlled && useUpdate.setState({ update });
  const follow = () => registration.installing?.addEventListener('statechange', offer);
  offer();
  follow();
  registration.addEventListener('updatefound', follow);
  serviceWorker.addEventListener('controllerchange', () => {
    if (isWanted) location.reload();
    // Another tab took the update, and this one's files are gone.
    else if (isControlled) useUpdate.setState({ update });
    isControlled = true;
  });
}

export function startUpdates(): void {
  // Where service workers are missing or blocked, the lab works online alone.
  if (import.meta.env.PROD && self === top) setTimeout(() => void register().catch(() => {}), REGISTER_DELAY_MS);
}
