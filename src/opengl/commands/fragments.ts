/** The tests that a pixel must pass, and how it is written. */
import { command } from '../command.ts';
import * as C from '../constants.ts';
import { clampUnit } from '../data-types.ts';
import {
  COMPARISONS,
  DESTINATION_FACTORS,
  SOURCE_FACTORS,
  STENCIL_OPERATIONS,
} from '../draw/output.ts';
import { checkSize, lookUp } from '../errors.ts';

/** A `GLboolean`: `GL_TRUE` and `GL_FALSE` are numbers. */
type Flag = boolean | number;

export const glScissor = command(
  'glScissor',
  ({ variables }, x: number, y: number, width: number, height: number) => {
    checkSize(width | 0, height | 0);
    variables.set(C.GL_SCISSOR_BOX, x | 0, y | 0, width | 0, height | 0);
  },
);

function comparison(value: number): number {
  lookUp(COMPARISONS, value, 'a comparison');
  return value;
}

export const glAlphaFunc = command(
  'glAlphaFunc',
  ({ variables }, test: number, reference: number) => {
    variables.set(C.GL_ALPHA_TEST_FUNC, comparison(test));
    variables.set(C.GL_ALPHA_TEST_REF, clampUnit(Math.fround(reference)));
  },
);

export const glStencilFunc = command(
  'glStencilFunc',
  ({ variables }, test: number, reference: number, mask: number) => {
    variables.set(C.GL_STENCIL_FUNC, comparison(test));
    variables.set(C.GL_STENCIL_REF, reference | 0);
    variables.set(C.GL_STENCIL_VALUE_MASK, mask | 0);
  },
);

export const glStencilOp = command(
  'glStencilOp',
  ({ variables }, fail: number, depthFail: number, pass: number) => {
    for (const one of [fail, depthFail, pass])
      lookUp(STENCIL_OPERATIONS, one, 'a stencil operation');
    variables.set(C.GL_STENCIL_FAIL, fail);
    variables.set(C.GL_STENCIL_PASS_DEPTH_FAIL, depthFail);
    variables.set(C.GL_STENCIL_PASS_DEPTH_PASS, pass);
  },
);

export const glDepthFunc = command('glDepthFunc', ({ variables }, test: number) => {
  variables.set(C.GL_DEPTH_FUNC, comparison(test));
});

export const glBlendFunc = command(
  'glBlendFunc',
  ({ variables }, source: number, destination: number) => {
    lookUp(SOURCE_FACTORS, source, 'a source factor in OpenGL 1.1');
    lookUp(DESTINATION_FACTORS, destination, 'a destination factor in OpenGL 1.1');
    variables.set(C.GL_BLEND_SRC, source);
    variables.set(C.GL_BLEND_DST, destination);
  },
);

export const glColorMask = command(
  'glColorMask',
  ({ variables }, red: Flag, green: Flag, blue: Flag, alpha: Flag) => {
    variables.set(C.GL_COLOR_WRITEMASK, ...[red, green, blue, alpha].map((on) => (on ? 1 : 0)));
  },
);

export const glDepthMask = command('glDepthMask', ({ variables }, write: Flag) => {
  variables.set(C.GL_DEPTH_WRITEMASK, write ? 1 : 0);
});

export const glStencilMask = command('glStencilMask', ({ variables }, mask: number) => {
  variables.set(C.GL_STENCIL_WRITEMASK, mask | 0);
});
