// The service worker. It keeps the site for use offline, and supplies the headers that a host may lack.
// Each version has a cache of its own, and the newest whole one answers, whichever worker is active. So a new worker
// waits until the tabs have closed: if a request meets the old one stopping, Chromium stalls the page for half a minute.

/** The site's files. The build writes them in. */
declare const FILES: string[];

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** TypeScript cannot have the types of a page and of a service worker in one program. */
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ postMessage(message: string): void }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
const PAGE = `${scope}index.html`;
const addresses = FILES.map((file) => scope + file);
const FIND = { ignoreSearch: true, ignoreVary: true };

/** A copy that Workbox made counts too, so that it is used and then removed. */
const isOwn = (name: string) => name.replace(/^(schwarz-lab-\d+|workbox-precache-v2)-/, '') === scope;

/** Newest first. */
const ownCaches = async () => (await caches.keys()).filter(isOwn).reverse();

const isAsset = (url: string) => url.startsWith(`${scope}assets/`);

async function newestWhole(besides: string): Promise<string | undefined> {
  for (const cacheName of await ownCaches()) {
    if (cacheName !== besides && (await caches.match(PAGE, { ...FIND, cacheName }))) return cacheName;
  }
  return undefined;
}

async function install(): Promise<void> {
  const isUpdate = worker.registration.active !== null;
  const cacheName = `schwarz-lab-${Date.now()}-${scope}`;
  // Only the assets have their content's hash in their names.
  const requests = addresses.map((url) => new Request(url, { cache: isAsset(url) ? 'default' : 'reload' }));
  try {
    // This stores all of them or none.
    await (await caches.open(cacheName)).addAll(requests);
  } catch (error) {
    await caches.delete(cacheName);
    throw error;
  }
  // The version before the newest stays, for the tabs that still show it.
  const previous = await newestWhole(cacheName);
  for (const name of await ownCaches()) if (name !== cacheName && name !== previous) await caches.delete(name);
  // Workbox's worker knows its own copy alone.
  if (previous?.startsWith('workbox')) void worker.skipWaiting();
  if (!isUpdate) return;
  for (const page of await worker.clients.matchAll({ includeUncontrolled: true })) page.postMessage('updated');
}

async function stored(url: string): Promise<Response | undefined> {
  for (const cacheName of await ownCaches()) {
    const response = await caches.match(url, { ...FIND, cacheName });
    if (response) return response;
  }
  return undefined;
}

/** A page in a frame keeps its host's headers, since it cannot be isolated by its own. */
function isolated(response: Response, { destination }: Request): Response {
  if (!response.ok) return response;
  const headers = new Headers(response.headers);
  if (destination === 'document') headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  if (destination !== 'iframe') headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
  return new Response(response.body, { headers });
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const path = request.url.replace(/[?#].*/s, '');
  const url = path === scope ? PAGE : path;
  // Other pages may share the folder.
  if (request.method !== 'GET' || !(isAsset(url) || addresses.includes(url))) return;
  const answer = async () => (await stored(url).catch(() => undefined)) ?? fetch(request);
  event.respondWith(answer().then((response) => isolated(response, request)));
});
