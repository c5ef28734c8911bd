/** The calls that set the depth test and the stencil test. */
import type { StencilOperation } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { choices } from '../gate.ts';
import { COMPARISONS } from './comparisons.ts';
import { checkFace } from './raster.ts';
import type { StencilFaceState } from './records.ts';
import type { State } from './state.ts';

export const STENCIL_OPERATIONS = choices<StencilOperation>([
  [GL.KEEP, 'keep'],
  [GL.ZERO, 'zero'],
  [GL.REPLACE, 'replace'],
  [GL.INVERT, 'invert'],
  [GL.INCR, 'increment-clamp'],
  [GL.DECR, 'decrement-clamp'],
  [GL.INCR_WRAP, 'increment-wrap'],
  [GL.DECR_WRAP, 'decrement-wrap'],
]);

export function depthFunc(state: State, func: number): void {
  if (func === state.depthFunc || !state.lookUp(COMPARISONS, 'comparison', func)) return;
  state.depthFunc = func;
  state.outputChanged = true;
}

export function depthMask(state: State, write: boolean): void {
  state.outputChanged ||= write !== state.depthMask;
  state.depthMask = write;
}

function stencilFaces(state: State, face: number): StencilFaceState[] {
  if (face === GL.FRONT_AND_BACK) return [state.stencilFront, state.stencilBack];
  return [face === GL.FRONT ? state.stencilFront : state.stencilBack];
}

export function stencilFunc(
  state: State,
  face: number,
  func: number,
  reference: number,
  mask: number,
): void {
  if (!checkFace(state, face) || !state.lookUp(COMPARISONS, 'comparison', func)) return;
  for (const side of stencilFaces(state, face)) {
    state.outputChanged ||= func !== side.func;
    side.func = func;
    side.reference = reference;
    side.valueMask = mask;
  }
}

export function stencilMask(state: State, face: number, mask: number): void {
  if (!checkFace(state, face)) return;
  for (const side of stencilFaces(state, face)) side.writeMask = mask;
}

export function stencilOp(
  state: State,
  face: number,
  fail: number,
  depthFail: number,
  pass: number,
): void {
  const check = (operation: number) => state.lookUp(STENCIL_OPERATIONS, 'operation', operation);
  if (!checkFace(state, face) || !check(fail) || !check(depthFail) || !check(pass)) return;
  for (const side of stencilFaces(state, face)) {
    state.outputChanged ||=
      fail !== side.fail || depthFail !== side.depthFail || pass !== side.pass;
    side.fail = fail;
    side.depthFail = depthFail;
    side.pass = pass;
  }
}
