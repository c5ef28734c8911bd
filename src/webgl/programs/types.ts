/** GLSL's types, as the API sees them. */
import type { GlslTypeName } from '../../shader/glsl/types.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { NumberClass, SamplerClass } from '../state/records.ts';
import { ARRAY, CUBE, FLAT, type TextureTarget, VOLUME } from '../textures/targets.ts';

export interface ValueType {
  readonly value: number;
  readonly kind: NumberClass | 'bool' | 'sampler';
  readonly components: number;
  /** The attribute locations that it takes: more than one for a matrix. */
  readonly columns: number;
  /** The `uniform…` calls that may set it, as the bits below. */
  readonly setters: number;
  readonly sampler: { readonly target: TextureTarget; readonly class: SamplerClass } | null;
}

export const floatSetter = (components: number) => 1 << components;
export const intSetter = (components: number) => 0x10 << components;
export const uintSetter = (components: number) => 0x100 << components;
export const matrixSetter = (columns: number, rows = columns) => 0x20 << (3 * columns + rows);

function vector(value: number, kind: ValueType['kind'], components: number): ValueType {
  const float = floatSetter(components);
  const int = intSetter(components);
  const uint = uintSetter(components);
  const setters = { float, int, uint, sampler: int, bool: float | int | uint }[kind];
  return { value, kind, components, columns: 1, setters, sampler: null };
}

function matrix(value: number, columns: number, rows: number): ValueType {
  return {
    ...vector(value, 'float', columns * rows),
    columns,
    setters: matrixSetter(columns, rows),
  };
}

function sampler(value: number, target: TextureTarget, reads: SamplerClass): ValueType {
  return { ...vector(value, 'sampler', 1), sampler: { target, class: reads } };
}

export const VALUE_TYPES: Readonly<Record<GlslTypeName, ValueType>> = {
  float: vector(GL.FLOAT, 'float', 1),
  vec2: vector(GL.FLOAT_VEC2, 'float', 2),
  vec3: vector(GL.FLOAT_VEC3, 'float', 3),
  vec4: vector(GL.FLOAT_VEC4, 'float', 4),
  int: vector(GL.INT, 'int', 1),
  ivec2: vector(GL.INT_VEC2, 'int', 2),
  ivec3: vector(GL.INT_VEC3, 'int', 3),
  ivec4: vector(GL.INT_VEC4, 'int', 4),
  uint: vector(GL.UNSIGNED_INT, 'uint', 1),
  uvec2: vector(GL2.UNSIGNED_INT_VEC2, 'uint', 2),
  uvec3: vector(GL2.UNSIGNED_INT_VEC3, 'uint', 3),
  uvec4: vector(GL2.UNSIGNED_INT_VEC4, 'uint', 4),
  bool: vector(GL.BOOL, 'bool', 1),
  bvec2: vector(GL.BOOL_VEC2, 'bool', 2),
  bvec3: vector(GL.BOOL_VEC3, 'bool', 3),
  bvec4: vector(GL.BOOL_VEC4, 'bool', 4),
  mat2: matrix(GL.FLOAT_MAT2, 2, 2),
  mat3: matrix(GL.FLOAT_MAT3, 3, 3),
  mat4: matrix(GL.FLOAT_MAT4, 4, 4),
  mat2x3: matrix(GL2.FLOAT_MAT2x3, 2, 3),
  mat2x4: matrix(GL2.FLOAT_MAT2x4, 2, 4),
  mat3x2: matrix(GL2.FLOAT_MAT3x2, 3, 2),
  mat3x4: matrix(GL2.FLOAT_MAT3x4, 3, 4),
  mat4x2: matrix(GL2.FLOAT_MAT4x2, 4, 2),
  mat4x3: matrix(GL2.FLOAT_MAT4x3, 4, 3),
  sampler2D: sampler(GL.SAMPLER_2D, FLAT, 'float'),
  samplerCube: sampler(GL.SAMPLER_CUBE, CUBE, 'float'),
  sampler2DArray: sampler(GL2.SAMPLER_2D_ARRAY, ARRAY, 'float'),
  sampler3D: sampler(GL2.SAMPLER_3D, VOLUME, 'float'),
  isampler2D: sampler(GL2.INT_SAMPLER_2D, FLAT, 'int'),
  isamplerCube: sampler(GL2.INT_SAMPLER_CUBE, CUBE, 'int'),
  isampler2DArray: sampler(GL2.INT_SAMPLER_2D_ARRAY, ARRAY, 'int'),
  isampler3D: sampler(GL2.INT_SAMPLER_3D, VOLUME, 'int'),
  usampler2D: sampler(GL2.UNSIGNED_INT_SAMPLER_2D, FLAT, 'uint'),
  usamplerCube: sampler(GL2.UNSIGNED_INT_SAMPLER_CUBE, CUBE, 'uint'),
  usampler2DArray: sampler(GL2.UNSIGNED_INT_SAMPLER_2D_ARRAY, ARRAY, 'uint'),
  usampler3D: sampler(GL2.UNSIGNED_INT_SAMPLER_3D, VOLUME, 'uint'),
  sampler2DShadow: sampler(GL2.SAMPLER_2D_SHADOW, FLAT, 'shadow'),
  samplerCubeShadow: sampler(GL2.SAMPLER_CUBE_SHADOW, CUBE, 'shadow'),
  sampler2DArrayShadow: sampler(GL2.SAMPLER_2D_ARRAY_SHADOW, ARRAY, 'shadow'),
};
