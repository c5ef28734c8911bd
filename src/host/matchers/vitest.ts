/** Importing this adds the matchers to Vitest's `expect`. */
import { expect } from 'vitest';
import { MATCHERS } from './index.ts';
import type { CpuglMatchers } from './types.ts';

export type { Color, CpuglMatchers, PictureOptions, PixelOptions } from './types.ts';

declare module 'vitest' {
  interface Assertion<T> extends CpuglMatchers<void> {}
}

expect.extend(MATCHERS);
