/** The calls that say how colours reach the draw buffers: blending and write masks. */
import type { BlendEquation, BlendFactor } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { MAX_EXT, MIN_EXT } from '../extensions/constants.ts';
import { choices } from '../gate.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import { saturate } from './raster.ts';
import { BlendState } from './records.ts';
import type { State } from './state.ts';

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

const DESTINATION_FACTORS = new Map(BLEND_FACTORS).set(GL.SRC_ALPHA_SATURATE, {
  value: GL.SRC_ALPHA_SATURATE,
  name: 'src-alpha-saturated',
  needs: 'webgl2',
});

/** A colour is clamped as it is given, until the context can have floating-point targets. */
export function setColor(
  state: State,
  color: number[],
  red: number,
  green: number,
  blue: number,
  alpha: number,
): void {
  color[0] = inRange(state, red);
  color[1] = inRange(state, green);
  color[2] = inRange(state, blue);
  color[3] = inRange(state, alpha);
}

function inRange(state: State, value: number): number {
  return (value >= 0 && value <= 1) || state.hasFloatColor ? value : saturate(value);
}

export function checkDrawBuffer(state: State, index: number): boolean {
  return state.errors.checkIndex(index, 'MAX_DRAW_BUFFERS', MAX_DRAW_BUFFERS);
}

/** The states that a call changes: that of one draw buffer, or with null those of all. */
function blendsOf({ blends }: State, buffer: number | null): readonly BlendState[] {
  if (buffer === null) return blends;
  while (blends.length < MAX_DRAW_BUFFERS) blends.push(Object.assign(new BlendState(), blends[0]));
  return [blends[buffer]];
}

export function blendEquation(
  state: State,
  rgb: number,
  alpha: number,
  buffer: number | null = null,
): void {
  if (buffer !== null && !checkDrawBuffer(state, buffer)) return;
  const first = state.blends[0];
  const same = rgb === first.equationRgb && alpha === first.equationAlpha;
  if (same && state.blends.length === 1) return;
  if (!state.lookUp(BLEND_OPERATIONS, 'blend equation', rgb)) return;
  if (!state.lookUp(BLEND_OPERATIONS, 'blend equation', alpha)) return;
  for (const blend of blendsOf(state, buffer)) {
    blend.equationRgb = rgb;
    blend.equationAlpha = alpha;
  }
  state.outputChanged = true;
}

const isConstantColor = (factor: number) =>
  factor === GL.CONSTANT_COLOR || factor === GL.ONE_MINUS_CONSTANT_COLOR;
const isConstantAlpha = (factor: number) =>
  factor === GL.CONSTANT_ALPHA || factor === GL.ONE_MINUS_CONSTANT_ALPHA;

/** Direct3D has one blend constant, so WebGL forbids colour factors that would need two. */
export const mixesConstants = (factors: readonly number[]) =>
  factors.some(isConstantColor) && factors.some(isConstantAlpha);

function checkFactors(state: State, source: number, destination: number): unknown {
  return (
    state.lookUp(BLEND_FACTORS, 'source factor', source) &&
    state.lookUp(DESTINATION_FACTORS, 'destination factor', destination)
  );
}

export function blendFunc(
  state: State,
  sourceRgb: number,
  destinationRgb: number,
  sourceAlpha: number,
  destinationAlpha: number,
  buffer: number | null = null,
): undefined {
  if (buffer !== null && !checkDrawBuffer(state, buffer)) return;
  const first = state.blends[0];
  const same =
    sourceRgb === first.sourceRgb &&
    destinationRgb === first.destinationRgb &&
    sourceAlpha === first.sourceAlpha &&
    destinationAlpha === first.destinationAlpha;
  if (same && state.blends.length === 1) return;
  if (!checkFactors(state, sourceRgb, destinationRgb)) return;
  if (!checkFactors(state, sourceAlpha, destinationAlpha)) return;
  if (mixesConstants([sourceRgb, destinationRgb])) {
    return state.errors.invalidOperation(
      'the constant colour and the constant alpha cannot be the two factors of one equation',
    );
  }
  for (const blend of blendsOf(state, buffer)) {
    blend.sourceRgb = sourceRgb;
    blend.destinationRgb = destinationRgb;
    blend.sourceAlpha = sourceAlpha;
    blend.destinationAlpha = destinationAlpha;
  }
  state.outputChanged = true;
}

export function setBufferBlends(
  state: State,
  target: number,
  buffer: number,
  on: boolean,
): undefined {
  if (target !== GL.BLEND) return state.errors.invalidEnum('capability of one draw buffer', target);
  if (!checkDrawBuffer(state, buffer)) return;
  state.enabled = on ? state.enabled | (1 << buffer) : state.enabled & ~(1 << buffer);
  state.outputChanged = true;
}

export const channelMask = (red: unknown, green: unknown, blue: unknown, alpha: unknown) =>
  (red ? 1 : 0) | (green ? 2 : 0) | (blue ? 4 : 0) | (alpha ? 8 : 0);

function setColorMasks(state: State, masks: number): void {
  state.outputChanged ||= masks !== state.colorMasks;
  state.colorMasks = masks;
}

export function colorMask(state: State, mask: number): void {
  setColorMasks(state, Math.imul(mask, 0x1111_1111));
}

export function bufferColorMask(state: State, buffer: number, mask: number): void {
  if (!checkDrawBuffer(state, buffer)) return;
  setColorMasks(state, state.colorMasks ^ ((state.colorMaskOf(buffer) ^ mask) << (4 * buffer)));
}
