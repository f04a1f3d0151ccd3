// Servers of a test's own on loopback, each of which is another origin.
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

export async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, stop };
}

/** The built site. `isolates` says which paths get the isolation headers, and `files` adds or replaces some. */
export async function hostSite(isolates: (path: string) => boolean) {
  const serveFile = sirv('dist/site', { dev: true });
  const files: Record<string, string> = {};
  const site = await serve((request, response) => {
    const path = request.url!;
    if (isolates(path)) {
      response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
      response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    }
    if (!(path in files)) return serveFile(request, response);
    response.setHeader('Content-Type', path.endsWith('.js') ? 'text/javascript' : 'text/html').end(files[path]);
  });
  return { ...site, files };
}
