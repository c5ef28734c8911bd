import type { VertexFormat } from '../../renderer/index.ts';
import { type Converter, mistyped } from '../idl.ts';

export interface AttributeFormat extends VertexFormat {
  readonly bytes: number;
  /** What a shader reads it as. */
  readonly scalar: 'f32' | 'i32' | 'u32';
}

const NARROW = [1, 2, 4];
const WIDE = [1, 2, 3, 4];

/** Each family's component, its size, what it is read as, and how many of them there may be. */
const FAMILIES = {
  uint8: ['u8', 1, 'u32', NARROW],
  sint8: ['i8', 1, 'i32', NARROW],
  unorm8: ['u8', 1, 'f32', NARROW],
  snorm8: ['i8', 1, 'f32', NARROW],
  uint16: ['u16', 2, 'u32', NARROW],
  sint16: ['i16', 2, 'i32', NARROW],
  unorm16: ['u16', 2, 'f32', NARROW],
  snorm16: ['i16', 2, 'f32', NARROW],
  float16: ['f16', 2, 'f32', NARROW],
  float32: ['f32', 4, 'f32', WIDE],
  uint32: ['u32', 4, 'u32', WIDE],
  sint32: ['i32', 4, 'i32', WIDE],
} as const;

const PACKED = { components: 4, normalized: true, bytes: 4, scalar: 'f32' } as const;

const FORMATS = new Map<string, AttributeFormat>([
  ['unorm10-10-10-2', { ...PACKED, type: 'u10-10-10-2' }],
  ['snorm10-10-10-2', { ...PACKED, type: 'i10-10-10-2' }],
  ['unorm8x4-bgra', { ...PACKED, type: 'u8', bgra: true }],
]);
for (const [family, [type, size, scalar, counts]] of Object.entries(FAMILIES)) {
  for (const components of counts) {
    const format = {
      type,
      components,
      normalized: family.includes('norm'),
      bytes: size * components,
      scalar,
    };
    FORMATS.set(components === 1 ? family : `${family}x${components}`, format);
  }
}

export const vertexFormat: Converter<AttributeFormat> = (value, name) =>
  FORMATS.get(`${value}`) ?? mistyped(name, 'a GPUVertexFormat', value);
