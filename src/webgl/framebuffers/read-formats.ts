/** The formats and types in which a framebuffer can be read. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { HALF_FLOAT_OES } from '../extensions/constants.ts';
import type { Gate, Gated } from '../gate.ts';
import type { State } from '../state/state.ts';
import type { ImageFormat } from '../textures/format.ts';
import { unsizedOf } from '../textures/formats.ts';

export interface ReadPair {
  readonly format: number;
  readonly type: number;
}

const gated = (needs: Gate, ...names: number[]) => names.map((name) => [name, { needs }] as const);

/** Float types come with float targets as well as with float textures. */
const FLOAT_TARGETS: Gate = ['WEBGL_color_buffer_float', 'EXT_color_buffer_half_float'];

export const READ_FORMATS = new Map<number, Gated>([
  ...gated(undefined, GL.RGBA, GL.RGB, GL.ALPHA),
  ...gated('webgl2', GL2.RED, GL2.RG),
  ...gated('webgl2', GL2.RED_INTEGER, GL2.RG_INTEGER, GL2.RGB_INTEGER, GL2.RGBA_INTEGER),
]);

export const READ_TYPES = new Map<number, Gated>([
  ...gated(undefined, GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT_5_6_5),
  ...gated(undefined, GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_5_5_5_1),
  ...gated(['webgl2', FLOAT_TARGETS], GL.FLOAT),
  ...gated({ all: ['webgl1', FLOAT_TARGETS] }, HALF_FLOAT_OES),
  ...gated('webgl2', GL.BYTE, GL.SHORT, GL.UNSIGNED_SHORT, GL.INT, GL.UNSIGNED_INT, GL2.HALF_FLOAT),
  ...gated('webgl2', GL2.UNSIGNED_INT_2_10_10_10_REV, GL2.UNSIGNED_INT_10F_11F_11F_REV),
  ...gated('webgl2', GL2.UNSIGNED_INT_5_9_9_9_REV),
]);

const BYTES = { format: GL.RGBA, type: GL.UNSIGNED_BYTE };

/** The pair that every implementation accepts. */
export const USUAL_READS: Readonly<Record<ImageFormat['kind'], ReadPair>> = {
  unorm: BYTES,
  snorm: { format: GL.RGBA, type: GL.BYTE },
  float: { format: GL.RGBA, type: GL.FLOAT },
  int: { format: GL2.RGBA_INTEGER, type: GL.INT },
  uint: { format: GL2.RGBA_INTEGER, type: GL.UNSIGNED_INT },
};

/** `IMPLEMENTATION_COLOR_READ_FORMAT` and `…_TYPE`: as in browsers, the format's own if it can be. */
export function preferredRead({ version }: State, format: ImageFormat): ReadPair {
  if (format.kind === 'unorm' && format.storedBits[2] === 8) return BYTES;
  if (version.hasSizedFormats) return { format: format.base, type: format.types[0] };
  return { format: GL.RGBA, type: unsizedOf(format)?.type ?? GL.FLOAT };
}
