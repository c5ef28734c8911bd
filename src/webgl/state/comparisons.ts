import type { Comparison } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { choices } from '../gate.ts';

/** Of the depth test, the stencil test and shadow lookups. */
export const COMPARISONS = choices<Comparison>([
  [GL.NEVER, 'never'],
  [GL.LESS, 'less'],
  [GL.EQUAL, 'equal'],
  [GL.LEQUAL, 'less-equal'],
  [GL.GREATER, 'greater'],
  [GL.NOTEQUAL, 'not-equal'],
  [GL.GEQUAL, 'greater-equal'],
  [GL.ALWAYS, 'always'],
]);
