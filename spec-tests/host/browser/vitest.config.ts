import { defineConfig } from 'vitest/config';

/** The tests that need Chromium and a build, which `npm test` leaves out. */
export default defineConfig({
  test: {
    include: ['spec-tests/host/browser/*.chromium.ts'],
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
