// Builds the command line and the API into dist/node. The site is built by vite.config.ts.
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

export default defineConfig({
  publicDir: false,
  // What an installation brings along stays an import; anything else is bundled.
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        cli: 'src/cli/main.ts',
        thread: 'src/cli/thread.ts',
        'study-thread': 'src/cli/study-thread.ts',
        api: 'src/api/index.ts',
        'api-node': 'src/api/node.ts',
      },
      // Flat, so that every chunk finds the site and the threads' scripts at the same relative address.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
