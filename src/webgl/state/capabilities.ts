/** `enable`, `disable` and `isEnabled`. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import * as EXT from '../extensions/constants.ts';
import type { Gated } from '../gate.ts';
import { GLSL_LIMITS } from '../limits.ts';
import * as Flag from './flags.ts';
import type { State } from './state.ts';

type Row = readonly [number, Gated & { readonly bits: number }];

const clipDistance = (_: unknown, index: number): Row => [
  EXT.CLIP_DISTANCE0_WEBGL + index,
  { bits: 1 << (Flag.FIRST_CLIP_DISTANCE + index), needs: 'WEBGL_clip_cull_distance' },
];

export const CAPABILITIES = new Map<Row[0], Row[1]>([
  [GL.BLEND, { bits: Flag.BLEND }],
  [GL.CULL_FACE, { bits: Flag.CULL_FACE }],
  [GL.DEPTH_TEST, { bits: Flag.DEPTH_TEST }],
  [GL.DITHER, { bits: Flag.DITHER }],
  [GL.POLYGON_OFFSET_FILL, { bits: Flag.POLYGON_OFFSET_FILL }],
  [GL.SAMPLE_ALPHA_TO_COVERAGE, { bits: Flag.ALPHA_TO_COVERAGE }],
  [GL.SAMPLE_COVERAGE, { bits: Flag.SAMPLE_COVERAGE }],
  [GL.SCISSOR_TEST, { bits: Flag.SCISSOR_TEST }],
  [GL.STENCIL_TEST, { bits: Flag.STENCIL_TEST }],
  [GL2.RASTERIZER_DISCARD, { bits: Flag.RASTERIZER_DISCARD, needs: 'webgl2' }],
  [EXT.DEPTH_CLAMP_EXT, { bits: Flag.DEPTH_CLAMP, needs: 'EXT_depth_clamp' }],
  [EXT.POLYGON_OFFSET_LINE_WEBGL, { bits: Flag.POLYGON_OFFSET_LINE, needs: 'WEBGL_polygon_mode' }],
  ...Array.from({ length: GLSL_LIMITS.maxClipDistances }, clipDistance),
]);

/** Programs flip flags by the thousand, and an array is several times faster to ask than a map. */
export const QUICK_BITS = new Int32Array(0x1000);
for (const [capability, { bits, needs }] of CAPABILITIES) {
  if (capability < QUICK_BITS.length && !needs) QUICK_BITS[capability] = bits;
}

/** Zero after an error. */
export function capabilityBits(state: State, capability: number): number {
  return state.lookUp(CAPABILITIES, 'capability', capability)?.bits ?? 0;
}

/** Of a flag that each draw buffer has, it gives the first buffer's: the lowest bit. */
export function isEnabled(state: State, bits: number): boolean {
  return (state.enabled & bits & -bits) !== 0 && !state.lost;
}
