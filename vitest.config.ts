import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['spec-tests/**/*.test.ts'],
    // Long enough for a test that starts a test runner of its own on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
