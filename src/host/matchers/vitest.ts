/** Importing this adds the matchers to Vitest's `expect`. */
// The declarations keep this import: ours must merge after Vitest's own, or they are lost.
import 'vitest';
import { chai, expect } from 'vitest';
import { install } from './index.ts';
import type { CpuglMatchers } from './types.ts';
import { positionOf, type Task } from './vitest-tests.ts';

export type { Color, CpuglMatchers, PictureOptions, PixelOptions } from './types.ts';

/** They give what Vitest's own give: in Vitest 5, a promise after `poll` or `resolves`. */
type Beside<Own extends { toBeNull(): unknown }> = CpuglMatchers<ReturnType<Own['toBeNull']>>;

declare module 'vitest' {
  // Its type parameters differ between versions, and a declaration may leave them all out.
  interface Assertion {
    toHavePixel: Beside<this>['toHavePixel'];
    toHaveNoGLError: Beside<this>['toHaveNoGLError'];
    toMatchPicture: Beside<this>['toMatchPicture'];
  }
}

let asserting: Task | undefined;

install(expect, () => positionOf(asserting));

// Before Vitest 4 only the assertion knows its test, and a matcher does not get the assertion.
chai.Assertion.overwriteMethod(
  'toMatchPicture',
  (matcher: (...args: unknown[]) => unknown) =>
    function (this: object, ...args: unknown[]) {
      asserting = chai.util.flag(this, 'vitest-test');
      try {
        return matcher.apply(this, args);
      } finally {
        asserting = undefined;
      }
    },
);
