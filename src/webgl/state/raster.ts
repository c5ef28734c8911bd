/** The calls that say where primitives land. */
import { RENDERER_LIMITS, type Rect } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as EXT from '../extensions/constants.ts';
import type { State } from './state.ts';

/** Clamps to [0, 1]. NaN gives 0. */
export function saturate(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

export function setRect(rect: Rect, x: number, y: number, width: number, height: number): void {
  rect.x = x;
  rect.y = y;
  rect.width = width;
  rect.height = height;
}

export function scissor(
  state: State,
  x: number,
  y: number,
  width: number,
  height: number,
): undefined {
  if (width < 0 || height < 0) return state.errors.negativeSize(width, height);
  setRect(state.scissorBox, x, y, width, height);
}

export function viewport(
  state: State,
  x: number,
  y: number,
  width: number,
  height: number,
): undefined {
  if (width < 0 || height < 0) return state.errors.negativeSize(width, height);
  const limit = RENDERER_LIMITS.viewportSize;
  setRect(state.viewport, x, y, Math.min(width, limit), Math.min(height, limit));
}

export function depthRange(state: State, near: number, far: number): undefined {
  if (near > far) return state.errors.invalidOperation(`near (${near}) is beyond far (${far})`);
  state.depthNear = saturate(near);
  state.depthFar = saturate(far);
}

export function clipControl(state: State, origin: number, depthMode: number): undefined {
  if (origin !== EXT.LOWER_LEFT_EXT && origin !== EXT.UPPER_LEFT_EXT) {
    return state.errors.invalidEnum('origin', origin);
  }
  if (depthMode !== EXT.NEGATIVE_ONE_TO_ONE_EXT && depthMode !== EXT.ZERO_TO_ONE_EXT) {
    return state.errors.invalidEnum('depth mode', depthMode);
  }
  state.clipOrigin = origin;
  state.clipDepthMode = depthMode;
}

export function checkFace(state: State, face: number): boolean {
  if (face === GL.FRONT || face === GL.BACK || face === GL.FRONT_AND_BACK) return true;
  state.errors.invalidEnum('face', face);
  return false;
}

export function cullFace(state: State, face: number): void {
  if (checkFace(state, face)) state.cullFace = face;
}

export function frontFace(state: State, winding: number): undefined {
  if (winding !== GL.CW && winding !== GL.CCW) return state.errors.invalidEnum('winding', winding);
  state.frontFace = winding;
}

export function lineWidth(state: State, width: number): undefined {
  if (!(width > 0)) return state.errors.invalidValue(`the width ${width} is not positive`);
  state.lineWidth = width;
}

export function polygonOffset(state: State, factor: number, units: number, clamp: number): void {
  state.polygonOffset.slope = factor;
  state.polygonOffset.units = units;
  state.polygonOffset.clamp = clamp;
}

export function polygonMode(state: State, face: number, mode: number): undefined {
  if (face !== GL.FRONT_AND_BACK) return state.errors.invalidEnum('face for a polygon mode', face);
  if (mode !== EXT.LINE_WEBGL && mode !== EXT.FILL_WEBGL) {
    return state.errors.invalidEnum('polygon mode', mode);
  }
  state.polygonMode = mode;
}

export function provokingVertex(state: State, mode: number): undefined {
  if (mode !== EXT.FIRST_VERTEX_CONVENTION_WEBGL && mode !== EXT.LAST_VERTEX_CONVENTION_WEBGL) {
    return state.errors.invalidEnum('provoking vertex', mode);
  }
  state.provokingVertex = mode;
}

export function sampleCoverage(state: State, value: number, invert: boolean): void {
  state.sampleCoverage = saturate(value);
  state.sampleCoverageInvert = invert;
}
