import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { InputError, messageOf } from '../../core/shared/errors.ts';

const LOOPBACK = '127.0.0.1';
export const DEFAULT_PORT = 4780;
const PORTS_TO_TRY = 100;

const HEADERS = {
  // These two let workers share memory.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export const addressAt = (port: number): string => `http://${LOOPBACK}:${port}/`;

function createSiteServer(folder: string): Server {
  // `dev` looks at the folder on each request, so that a new build is served without a restart.
  const serveFile = sirv(folder, { dev: true, etag: true });
  return createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const refuse = (status: number, text: string) =>
      void response.writeHead(status, { 'Content-Type': 'text/plain', Allow: 'GET, HEAD' }).end(text);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Method not allowed');
    // The site needs no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    serveFile(request, response, () => refuse(404, 'Not found'));
  });
}

/** Serves `folder` on loopback: at `port`, or without one at the first free port from the default. */
export async function serveSite(folder: string, port?: number): Promise<{ server: Server; address: string }> {
  const server = createSiteServer(folder);
  for (let candidate = port ?? DEFAULT_PORT; ; candidate++) {
    try {
      await once(server.listen(candidate, LOOPBACK), 'listening');
      return { server, address: addressAt((server.address() as AddressInfo).port) };
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (isTaken && port === undefined && candidate < DEFAULT_PORT + PORTS_TO_TRY) continue;
      const cause = isTaken ? 'it is in use' : messageOf(error);
      throw new InputError(`Cannot listen on port ${candidate}: ${cause}. Choose another with --port`);
    }
  }
}
