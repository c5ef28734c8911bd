import { defineConfig } from 'vitest/config';

// The libraries are large, so neither `npm test` nor the root install has them.
export default defineConfig({
  test: {
    include: ['spec-tests/libraries/*.slow.ts'],
    testTimeout: 1_200_000,
    hookTimeout: 1_200_000,
  },
});
