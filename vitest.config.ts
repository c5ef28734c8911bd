import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['spec-tests/**/*.test.ts'],
    // Vitest would leave one core idle, which is half of a small CI machine.
    maxWorkers: '100%',
    // Long enough for a test that starts a test runner of its own on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
