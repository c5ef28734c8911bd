/** GLSL's types, as the API sees them. */
import type { GlslTypeName } from '../../shader/glsl/types.ts';
import * as GL from '../constants.ts';

export interface ValueType {
  readonly value: number;
  readonly kind: 'float' | 'int' | 'bool' | 'sampler';
  readonly components: number;
  /** The attribute locations that it takes: more than one for a matrix. */
  readonly columns: number;
  /** The `uniform…` calls that may set it, as the bits below. */
  readonly setters: number;
}

export const floatSetter = (components: number) => 1 << components;
export const intSetter = (components: number) => 0x10 << components;
export const matrixSetter = (columns: number) => 0x100 << columns;

function vector(value: number, kind: ValueType['kind'], components: number): ValueType {
  const floats = kind === 'float' || kind === 'bool' ? floatSetter(components) : 0;
  const ints = kind === 'float' ? 0 : intSetter(components);
  return { value, kind, components, columns: 1, setters: floats | ints };
}

function matrix(value: number, columns: number): ValueType {
  const components = columns * columns;
  return { value, kind: 'float', components, columns, setters: matrixSetter(columns) };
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
  bool: vector(GL.BOOL, 'bool', 1),
  bvec2: vector(GL.BOOL_VEC2, 'bool', 2),
  bvec3: vector(GL.BOOL_VEC3, 'bool', 3),
  bvec4: vector(GL.BOOL_VEC4, 'bool', 4),
  mat2: matrix(GL.FLOAT_MAT2, 2),
  mat3: matrix(GL.FLOAT_MAT3, 3),
  mat4: matrix(GL.FLOAT_MAT4, 4),
  sampler2D: vector(GL.SAMPLER_2D, 'sampler', 1),
  samplerCube: vector(GL.SAMPLER_CUBE, 'sampler', 1),
};
