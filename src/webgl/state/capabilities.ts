/** The flags of `enable`, `disable` and `isEnabled`. */
import * as GL from '../constants.ts';
import { DEPTH_CLAMP_EXT } from '../extensions/constants.ts';
import type { Gated } from '../extensions/names.ts';
import type { State } from './state.ts';

export const BLEND = 1 << 0;
export const CULL_FACE = 1 << 1;
export const DEPTH_TEST = 1 << 2;
export const DITHER = 1 << 3;
export const POLYGON_OFFSET_FILL = 1 << 4;
export const ALPHA_TO_COVERAGE = 1 << 5;
export const SAMPLE_COVERAGE = 1 << 6;
export const SCISSOR_TEST = 1 << 7;
export const STENCIL_TEST = 1 << 8;
export const DEPTH_CLAMP = 1 << 9;

/** The flags that `OutputState` describes. */
export const OUTPUT_FLAGS = BLEND | DEPTH_TEST | ALPHA_TO_COVERAGE | STENCIL_TEST;

export const CAPABILITIES = new Map<number, Gated & { readonly bit: number }>([
  [GL.BLEND, { bit: BLEND }],
  [GL.CULL_FACE, { bit: CULL_FACE }],
  [GL.DEPTH_TEST, { bit: DEPTH_TEST }],
  [GL.DITHER, { bit: DITHER }],
  [GL.POLYGON_OFFSET_FILL, { bit: POLYGON_OFFSET_FILL }],
  [GL.SAMPLE_ALPHA_TO_COVERAGE, { bit: ALPHA_TO_COVERAGE }],
  [GL.SAMPLE_COVERAGE, { bit: SAMPLE_COVERAGE }],
  [GL.SCISSOR_TEST, { bit: SCISSOR_TEST }],
  [GL.STENCIL_TEST, { bit: STENCIL_TEST }],
  [DEPTH_CLAMP_EXT, { bit: DEPTH_CLAMP, extension: 'EXT_depth_clamp' }],
]);

/** Programs flip flags by the thousand, and an array is several times faster to ask than a map. */
const QUICK_BITS = new Uint16Array(0x1000);
for (const [capability, { bit, extension }] of CAPABILITIES) {
  if (capability < QUICK_BITS.length && !extension) QUICK_BITS[capability] = bit;
}

/** Zero after an error. It is apart so that V8, which counts what it inlines, leaves it out. */
function slowBit(state: State, capability: number): number {
  return state.lookUp(CAPABILITIES, 'capability', capability)?.bit ?? 0;
}

export function setEnabled(state: State, capability: number, on: boolean): void {
  const bit = QUICK_BITS[capability] || slowBit(state, capability);
  const enabled = on ? state.enabled | bit : state.enabled & ~bit;
  if ((enabled ^ state.enabled) & OUTPUT_FLAGS) state.outputChanged = true;
  state.enabled = enabled;
}

export function isEnabled(state: State, capability: number): boolean {
  const bit = QUICK_BITS[capability] || slowBit(state, capability);
  return (state.enabled & bit) !== 0 && !state.lost;
}
