// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The methods that set fixed-function state. */
import * as GL from '../constants.ts';
import { enter, Face, LIFECYCLE } from '../face.ts';
import { float } from '../idl.ts';
import * as blend from './blend.ts';
import { capabilityBits, isEnabled, QUICK_BITS } from './capabilities.ts';
import * as tests from './depth-stencil.ts';
import { hint, pixelStore } from './modes.ts';
import * as raster from './raster.ts';

/** V8 inlines only so much into a caller's loop, so a call that cannot fail is not entered. */
function bitsOf(gl: Face | undefined, call: string, given: number, capability: number): number {
  return (gl?.[LIFECYCLE] && QUICK_BITS[capability]) || checkedBits(gl, call, given, capability);
}

function checkedBits(gl: Face | undefined, call: string, given: number, capability: number) {
  return capabilityBits(enter(gl as Face, call, given, 1), capability);
}

export class StateFace extends Face {
  enable(capability: GLenum): void {
    const bits = bitsOf(this, 'enable', arguments.length, capability >>> 0);
    this[LIFECYCLE].state.enabled |= bits;
  }

  disable(capability: GLenum): void {
    const bits = bitsOf(this, 'disable', arguments.length, capability >>> 0);
    this[LIFECYCLE].state.enabled &= ~bits;
  }

  isEnabled(capability: GLenum): GLboolean {
    const bits = bitsOf(this, 'isEnabled', arguments.length, capability >>> 0);
    return isEnabled(this[LIFECYCLE].state, bits);
  }

  hint(target: GLenum, mode: GLenum): void {
    hint(enter(this, 'hint', arguments.length, 2), target >>> 0, mode >>> 0);
  }

  pixelStorei(name: GLenum, value: GLint | GLboolean): void {
    pixelStore(enter(this, 'pixelStorei', arguments.length, 2), name >>> 0, +value | 0);
  }

  scissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei): void {
    const state = enter(this, 'scissor', arguments.length, 4);
    raster.scissor(state, x | 0, y | 0, width | 0, height | 0);
  }

  viewport(x: GLint, y: GLint, width: GLsizei, height: GLsizei): void {
    const state = enter(this, 'viewport', arguments.length, 4);
    raster.viewport(state, x | 0, y | 0, width | 0, height | 0);
  }

  depthRange(near: GLclampf, far: GLclampf): void {
    raster.depthRange(enter(this, 'depthRange', arguments.length, 2), float(near), float(far));
  }

  cullFace(face: GLenum): void {
    raster.cullFace(enter(this, 'cullFace', arguments.length, 1), face >>> 0);
  }

  frontFace(winding: GLenum): void {
    raster.frontFace(enter(this, 'frontFace', arguments.length, 1), winding >>> 0);
  }

  lineWidth(width: GLfloat): void {
    raster.lineWidth(enter(this, 'lineWidth', arguments.length, 1), float(width));
  }

  polygonOffset(factor: GLfloat, units: GLfloat): void {
    const state = enter(this, 'polygonOffset', arguments.length, 2);
    raster.polygonOffset(state, float(factor), float(units), 0);
  }

  sampleCoverage(value: GLclampf, invert: GLboolean): void {
    const state = enter(this, 'sampleCoverage', arguments.length, 2);
    raster.sampleCoverage(state, float(value), !!invert);
  }

  blendColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf): void {
    const state = enter(this, 'blendColor', arguments.length, 4);
    blend.setColor(state, state.blendColor, float(red), float(green), float(blue), float(alpha));
  }

  blendEquation(mode: GLenum): void {
    const state = enter(this, 'blendEquation', arguments.length, 1);
    blend.blendEquation(state, mode >>> 0, mode >>> 0);
  }

  blendEquationSeparate(rgb: GLenum, alpha: GLenum): void {
    const state = enter(this, 'blendEquationSeparate', arguments.length, 2);
    blend.blendEquation(state, rgb >>> 0, alpha >>> 0);
  }

  blendFunc(source: GLenum, destination: GLenum): void {
    const state = enter(this, 'blendFunc', arguments.length, 2);
    blend.blendFunc(state, source >>> 0, destination >>> 0, source >>> 0, destination >>> 0);
  }

  blendFuncSeparate(srcRgb: GLenum, dstRgb: GLenum, srcAlpha: GLenum, dstAlpha: GLenum): void {
    const state = enter(this, 'blendFuncSeparate', arguments.length, 4);
    blend.blendFunc(state, srcRgb >>> 0, dstRgb >>> 0, srcAlpha >>> 0, dstAlpha >>> 0);
  }

  colorMask(red: GLboolean, green: GLboolean, blue: GLboolean, alpha: GLboolean): void {
    const state = enter(this, 'colorMask', arguments.length, 4);
    blend.colorMask(state, blend.channelMask(red, green, blue, alpha));
  }

  depthFunc(func: GLenum): void {
    tests.depthFunc(enter(this, 'depthFunc', arguments.length, 1), func >>> 0);
  }

  depthMask(write: GLboolean): void {
    tests.depthMask(enter(this, 'depthMask', arguments.length, 1), !!write);
  }

  stencilFunc(func: GLenum, reference: GLint, mask: GLuint): void {
    const state = enter(this, 'stencilFunc', arguments.length, 3);
    tests.stencilFunc(state, GL.FRONT_AND_BACK, func >>> 0, reference | 0, mask | 0);
  }

  stencilFuncSeparate(face: GLenum, func: GLenum, reference: GLint, mask: GLuint): void {
    const state = enter(this, 'stencilFuncSeparate', arguments.length, 4);
    tests.stencilFunc(state, face >>> 0, func >>> 0, reference | 0, mask | 0);
  }

  stencilMask(mask: GLuint): void {
    const state = enter(this, 'stencilMask', arguments.length, 1);
    tests.stencilMask(state, GL.FRONT_AND_BACK, mask | 0);
  }

  stencilMaskSeparate(face: GLenum, mask: GLuint): void {
    const state = enter(this, 'stencilMaskSeparate', arguments.length, 2);
    tests.stencilMask(state, face >>> 0, mask | 0);
  }

  stencilOp(fail: GLenum, depthFail: GLenum, pass: GLenum): void {
    const state = enter(this, 'stencilOp', arguments.length, 3);
    tests.stencilOp(state, GL.FRONT_AND_BACK, fail >>> 0, depthFail >>> 0, pass >>> 0);
  }

  stencilOpSeparate(face: GLenum, fail: GLenum, depthFail: GLenum, pass: GLenum): void {
    const state = enter(this, 'stencilOpSeparate', arguments.length, 4);
    tests.stencilOp(state, face >>> 0, fail >>> 0, depthFail >>> 0, pass >>> 0);
  }
}
