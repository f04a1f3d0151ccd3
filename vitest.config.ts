import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // One worker for each core: the main process only waits.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/slow/**', 'test/external/**'],
          testTimeout: 120_000,
          isolate: false,
        },
      },
      // The papers' large sizes.
      { test: { name: 'slow', include: ['test/slow/**/*.test.ts'], testTimeout: 1_800_000 } },
      // Checks against other programs (SciPy, PETSc, npm), which .ci/run installs.
      { test: { name: 'external', include: ['test/external/**/*.test.ts'], testTimeout: 900_000 } },
    ],
  },
});
