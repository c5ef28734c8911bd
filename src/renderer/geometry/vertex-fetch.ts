/** Reads one vertex input for every lane, and converts it to the type that the shader wants. */
import type { ScalarType } from '../../shader/ir/types.ts';
import {
  type Float,
  fixed,
  float,
  gather,
  gatherVectors,
  type Int,
  int,
  maths,
  quotientByShared,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import type { VertexFormat } from '../commands.ts';
import { DRAW, VERTEX_INPUT } from '../layouts.ts';

/** What a routine is specialised on; null stands for a value that every vertex shares. */
export type InputKind = { readonly format: VertexFormat; readonly perInstance: boolean } | null;

const same = (bits: number): number[] => [bits, bits, bits, bits];
const COMPONENT_BITS: Record<VertexFormat['type'], readonly number[]> = {
  i8: same(8),
  u8: same(8),
  i16: same(16),
  u16: same(16),
  f16: same(16),
  i32: same(32),
  u32: same(32),
  f32: same(32),
  'i10-10-10-2': [10, 10, 10, 2],
  'u10-10-10-2': [10, 10, 10, 2],
};

function bitsBefore({ type }: VertexFormat, component: number): number {
  let bits = 0;
  for (let at = 0; at < component; at++) bits += COMPONENT_BITS[type][at];
  return bits;
}

export function elementBytes(format: VertexFormat): number {
  return Math.ceil(bitsBefore(format, format.components) / 8);
}

export interface VertexIds {
  readonly vertex: Int;
  /** Counted from the draw's first instance. */
  readonly instance: Int;
}

/** `record` is the offset of the input's `VERTEX_INPUT` in the draw. */
export function fetchInput(
  kind: InputKind,
  draw: Word,
  record: number,
  ids: VertexIds,
  component: number,
  type: ScalarType,
): Int {
  if (!kind) return fixed.int(draw, record + VERTEX_INPUT.value + component * WORD_BYTES);
  const { format, perInstance } = kind;
  if (component >= format.components) {
    const missing = Number(component === 3);
    return type === 'f32' ? float(missing).bits() : int(missing);
  }
  const field = (offset: number): Int => fixed.int(draw, record + offset);
  const index = perInstance
    ? quotientByShared(ids.instance, field(VERTEX_INPUT.divisor), false).add(
        fixed.int(draw, DRAW.firstInstance),
      )
    : ids.vertex;
  const offsets = index.minUnsigned(field(VERTEX_INPUT.last)).mul(field(VERTEX_INPUT.stride));
  const addresses = offsets.add(field(VERTEX_INPUT.address));

  const stored = format.bgra && component % 2 === 0 ? 2 - component : component;
  const raw = readComponent(format, addresses, stored);
  return type === 'f32' ? toFloat(format, raw, stored).bits() : raw;
}

function readComponent(format: VertexFormat, addresses: Int, component: number): Int {
  const first = bitsBefore(format, component);
  const bits = COMPONENT_BITS[format.type][component];
  const words =
    elementBytes(format) <= WORD_BYTES
      ? gather(fixed, addresses)
      : gatherVectors(fixed, addresses)[first >> 5];
  const atTop = words.shl(32 - bits - (first & 31));
  return format.type.startsWith('i') ? atTop.shr(32 - bits) : atTop.shrUnsigned(32 - bits);
}

function toFloat({ type, normalized }: VertexFormat, raw: Int, component: number): Float {
  if (type === 'f32') return raw.asFloat();
  if (type === 'f16') return maths.fromHalfBits(raw);
  const value = type === 'u32' ? raw.unsignedToFloat() : raw.toFloat();
  if (!normalized) return value;
  const largest = -1 >>> (32 - COMPONENT_BITS[type][component]);
  return type.startsWith('i') ? value.div(largest >>> 1).max(-1) : value.div(largest);
}
