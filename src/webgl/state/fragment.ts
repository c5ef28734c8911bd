/** The calls that say what happens to a fragment: stencil, depth, blending and write masks. */
import type {
  BlendEquation,
  BlendFactor,
  Comparison,
  StencilOperation,
} from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { MAX_EXT, MIN_EXT } from '../extensions/constants.ts';
import type { Gated } from '../extensions/names.ts';
import { checkFace, saturate } from './raster.ts';
import type { State } from './state.ts';

/** A GL enum, with the renderer's word for it. */
export interface Choice<Name> extends Gated {
  readonly value: number;
  readonly name: Name;
}

type Row<Name> = readonly [value: number, name: Name, extension?: Gated['extension']];

export function choices<Name>(rows: readonly Row<Name>[]): ReadonlyMap<number, Choice<Name>> {
  return new Map(rows.map(([value, name, extension]) => [value, { value, name, extension }]));
}

/** The renderer's word for an enum that the table is known to hold. */
export function nameIn<Name>(table: ReadonlyMap<number, Choice<Name>>, value: number): Name {
  return (table.get(value) as Choice<Name>).name;
}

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

export const BLEND_OPERATIONS = choices<BlendEquation['operation']>([
  [GL.FUNC_ADD, 'add'],
  [GL.FUNC_SUBTRACT, 'subtract'],
  [GL.FUNC_REVERSE_SUBTRACT, 'reverse-subtract'],
  [MIN_EXT, 'min', 'EXT_blend_minmax'],
  [MAX_EXT, 'max', 'EXT_blend_minmax'],
]);

export const BLEND_FACTORS = choices<BlendFactor>([
  [GL.ZERO, 'zero'],
  [GL.ONE, 'one'],
  [GL.SRC_COLOR, 'src'],
  [GL.ONE_MINUS_SRC_COLOR, 'one-minus-src'],
  [GL.SRC_ALPHA, 'src-alpha'],
  [GL.ONE_MINUS_SRC_ALPHA, 'one-minus-src-alpha'],
  [GL.DST_COLOR, 'dst'],
  [GL.ONE_MINUS_DST_COLOR, 'one-minus-dst'],
  [GL.DST_ALPHA, 'dst-alpha'],
  [GL.ONE_MINUS_DST_ALPHA, 'one-minus-dst-alpha'],
  [GL.CONSTANT_COLOR, 'constant'],
  [GL.ONE_MINUS_CONSTANT_COLOR, 'one-minus-constant'],
  [GL.CONSTANT_ALPHA, 'constant-alpha'],
  [GL.ONE_MINUS_CONSTANT_ALPHA, 'one-minus-constant-alpha'],
  [GL.SRC_ALPHA_SATURATE, 'src-alpha-saturated'],
]);

export class BlendState {
  readonly color = [0, 0, 0, 0];
  equationRgb: number = GL.FUNC_ADD;
  equationAlpha: number = GL.FUNC_ADD;
  sourceRgb: number = GL.ONE;
  sourceAlpha: number = GL.ONE;
  destinationRgb: number = GL.ZERO;
  destinationAlpha: number = GL.ZERO;
}

export class StencilFaceState {
  func: number = GL.ALWAYS;
  reference = 0;
  /** Both masks are kept as signed integers, which engines store without boxing. */
  valueMask = -1;
  writeMask = -1;
  fail: number = GL.KEEP;
  depthFail: number = GL.KEEP;
  pass: number = GL.KEEP;
}

/** A colour is clamped as it is given, until the context can have floating-point targets. */
export function setColor(
  state: State,
  color: number[],
  red: number,
  green: number,
  blue: number,
  alpha: number,
): void {
  color[0] = red;
  color[1] = green;
  color[2] = blue;
  color[3] = alpha;
  for (let channel = 0; channel < 4; channel++) {
    const clamped = saturate(color[channel]);
    if (clamped !== color[channel] && !state.hasFloatColor) color[channel] = clamped;
  }
}

export function blendEquation(state: State, rgb: number, alpha: number): void {
  const { blend } = state;
  if (rgb === blend.equationRgb && alpha === blend.equationAlpha) return;
  if (!state.lookUp(BLEND_OPERATIONS, 'blend equation', rgb)) return;
  if (!state.lookUp(BLEND_OPERATIONS, 'blend equation', alpha)) return;
  blend.equationRgb = rgb;
  blend.equationAlpha = alpha;
  state.outputChanged = true;
}

const isConstantColor = (factor: number) =>
  factor === GL.CONSTANT_COLOR || factor === GL.ONE_MINUS_CONSTANT_COLOR;
const isConstantAlpha = (factor: number) =>
  factor === GL.CONSTANT_ALPHA || factor === GL.ONE_MINUS_CONSTANT_ALPHA;

function checkFactors(state: State, source: number, destination: number): boolean {
  if (!state.lookUp(BLEND_FACTORS, 'source factor', source)) return false;
  if (destination !== GL.SRC_ALPHA_SATURATE && BLEND_FACTORS.has(destination)) return true;
  state.errors.invalidEnum('destination factor', destination);
  return false;
}

export function blendFunc(
  state: State,
  sourceRgb: number,
  destinationRgb: number,
  sourceAlpha: number,
  destinationAlpha: number,
): undefined {
  const { blend } = state;
  const sameRgb = sourceRgb === blend.sourceRgb && destinationRgb === blend.destinationRgb;
  if (sameRgb && sourceAlpha === blend.sourceAlpha && destinationAlpha === blend.destinationAlpha) {
    return;
  }
  if (!checkFactors(state, sourceRgb, destinationRgb)) return;
  if (!checkFactors(state, sourceAlpha, destinationAlpha)) return;
  if (
    (isConstantColor(sourceRgb) && isConstantAlpha(destinationRgb)) ||
    (isConstantAlpha(sourceRgb) && isConstantColor(destinationRgb))
  ) {
    return state.errors.invalidOperation(
      'the constant colour and the constant alpha cannot be the two factors of one equation',
    );
  }
  blend.sourceRgb = sourceRgb;
  blend.destinationRgb = destinationRgb;
  blend.sourceAlpha = sourceAlpha;
  blend.destinationAlpha = destinationAlpha;
  state.outputChanged = true;
}

export function colorMask(state: State, mask: number): void {
  state.outputChanged ||= mask !== state.colorMask;
  state.colorMask = mask;
}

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
