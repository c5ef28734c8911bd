/** Importing this adds the matchers to Jest's `expect`. */
import { expect } from '@jest/globals';
import { install } from './index.ts';
import { locateInJest } from './jest-tests.ts';
import type { CpuglMatchers } from './types.ts';

export type { Color, CpuglMatchers, PictureOptions, PixelOptions } from './types.ts';

// The types of the global `expect`, from @types/jest.
declare global {
  namespace jest {
    interface Matchers<R> extends CpuglMatchers<R> {}
  }
}

// The types of the `expect` in @jest/globals.
declare module 'expect' {
  interface Matchers<R> extends CpuglMatchers<R> {}
}

// Jest gives this module to whatever it runs, installed or not, even with `injectGlobals` off.
install(expect, locateInJest);
