import { sameWebGLObject } from './equality.ts';
import { toHaveNoGLError } from './gl-error.ts';
import { toHavePixel } from './pixel.ts';
import type { Locator } from './runner.ts';
import { pictureMatcher } from './snapshot.ts';

function matchersFor(locate: Locator) {
  return { toHaveNoGLError, toHavePixel, toMatchPicture: pictureMatcher(locate) };
}

interface Expect {
  extend(matchers: ReturnType<typeof matchersFor>): void;
  /** Jest has it from 29.4. */
  addEqualityTesters?(testers: (typeof sameWebGLObject)[]): void;
}

export function install(expect: Expect, locate: Locator): void {
  expect.extend(matchersFor(locate));
  expect.addEqualityTesters?.([sameWebGLObject]);
}
