import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { serviceWorker } from './scripts/service-worker.ts';
import { withoutSolvers } from './scripts/without-solvers.ts';

/** Cross-origin isolation, which lets workers share memory. */
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** docs/hosting.md gives the reason for each. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "connect-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'none'",
].join('; ');

/** In the page itself, so that it holds on any host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, serviceWorker, withoutSolvers],
  // Plotly's sources expect Node's name for the global object.
  define: { global: 'globalThis' },
  // Each worker is one file: offline, WebKit fails the imports of the second of two workers that start together.
  worker: { format: 'es', rolldownOptions: { output: { codeSplitting: false } } },
  build: {
    outDir: 'dist/site',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1300,
    // d3 builds its colour maps with these, and the unused ones would stay.
    rolldownOptions: { treeshake: { manualPureFunctions: ['ramp', 'colors'] } },
  },
  server: { headers },
  preview: { headers },
});
