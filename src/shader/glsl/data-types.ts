/** The types of GLSL values, and how each is laid out as scalars. */
import type { ScalarType, TextureDimension } from '../ir/types.ts';
import type { GlslTypeName } from './types.ts';

interface Layout {
  /** As GLSL spells it. */
  readonly name: string;
  /** Equal for two types just when they are the same type. */
  readonly key: string;
  /** The number of scalars. Samplers are counted apart, since they hold no data. */
  readonly size: number;
  readonly samplers: number;
  readonly hasArray: boolean;
  /** The types of its scalars, each once. */
  readonly scalars: readonly ScalarType[];
  /** How many structs deep it goes. */
  readonly nesting: number;
}

export interface NumericType extends Layout {
  readonly kind: 'scalar' | 'vector' | 'matrix';
  readonly name: GlslTypeName;
  readonly scalar: ScalarType;
  readonly rows: number;
  readonly columns: number;
}

export interface SamplerType extends Layout {
  readonly kind: 'sampler';
  readonly name: GlslTypeName;
  readonly dimension: TextureDimension;
  /** The type of a texel's channels. */
  readonly scalar: ScalarType;
  readonly shadow: boolean;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly precision: string | null;
  /** In a uniform block: the matrices in it are stored by rows. */
  readonly rowMajor?: boolean;
  readonly offset: number;
  readonly samplerOffset: number;
}

export interface StructType extends Layout {
  readonly kind: 'struct';
  /** In their order of declaration. */
  readonly members: ReadonlyMap<string, Member>;
  /** Present if it is the type of a uniform block. Without an instance, its members are globals. */
  readonly block?: { readonly hasInstance: boolean; readonly rowMajor: boolean };
}

export interface ArrayType extends Layout {
  readonly kind: 'array';
  readonly element: Type;
  readonly length: number;
}

export type Type = NumericType | SamplerType | StructType | ArrayType | (Layout & { kind: 'void' });

const simple = <Name extends string>(name: Name, size: number, samplers = 0) => ({
  name,
  key: name,
  size,
  samplers,
  hasArray: false,
  scalars: [],
  nesting: 0,
});

function numeric(name: GlslTypeName, scalar: ScalarType, rows: number, columns = 1): NumericType {
  const kind = columns > 1 ? 'matrix' : rows > 1 ? 'vector' : 'scalar';
  return { kind, ...simple(name, rows * columns), scalars: [scalar], scalar, rows, columns };
}

const family = (scalar: ScalarType, ...names: GlslTypeName[]) =>
  names.map((name, at) => numeric(name, scalar, at + 1));

const VECTORS: Readonly<Record<ScalarType, readonly NumericType[]>> = {
  f32: family('f32', 'float', 'vec2', 'vec3', 'vec4'),
  i32: family('i32', 'int', 'ivec2', 'ivec3', 'ivec4'),
  u32: family('u32', 'uint', 'uvec2', 'uvec3', 'uvec4'),
  bool: family('bool', 'bool', 'bvec2', 'bvec3', 'bvec4'),
};

/** By their columns, and then by their rows. */
export const MATRICES: readonly NumericType[] = (
  ['mat2', 'mat2x3', 'mat2x4', 'mat3x2', 'mat3', 'mat3x4', 'mat4x2', 'mat4x3', 'mat4'] as const
).map((name, at) => numeric(name, 'f32', 2 + (at % 3), 2 + Math.floor(at / 3)));

function sampler(name: GlslTypeName, dimension: TextureDimension, scalar: ScalarType): SamplerType {
  const shadow = name.endsWith('Shadow');
  return { kind: 'sampler', ...simple(name, 0, 1), dimension, scalar, shadow };
}

export const SAMPLERS: readonly SamplerType[] = (
  [
    ['2D', '2d'],
    ['3D', '3d'],
    ['Cube', 'cube'],
    ['2DArray', '2d-array'],
  ] as const
).flatMap(([shape, dimension]) => [
  sampler(`sampler${shape}`, dimension, 'f32'),
  sampler(`isampler${shape}`, dimension, 'i32'),
  sampler(`usampler${shape}`, dimension, 'u32'),
  ...(shape === '3D' ? [] : [sampler(`sampler${shape}Shadow`, dimension, 'f32')]),
]);

export const VOID: Type = { kind: 'void', ...simple('void', 0) };
export const [FLOAT, VEC2, , VEC4] = VECTORS.f32;
export const [INT] = VECTORS.i32;
export const [UINT] = VECTORS.u32;
export const [BOOL] = VECTORS.bool;

/** Of every version. A shader's vocabulary says which of the names are types there. */
export const BASIC_TYPES: ReadonlyMap<string, Type> = new Map([
  ...[VOID, ...Object.values(VECTORS).flat(), ...MATRICES, ...SAMPLERS].map(
    (type) => [type.name, type] as const,
  ),
  ...[2, 3, 4].map((size) => [`mat${size}x${size}`, matrixType(size, size)] as const),
]);

/** A scalar if `size` is 1. */
export function vectorType(scalar: ScalarType, size: number): NumericType {
  return VECTORS[scalar][size - 1];
}

export function matrixType(columns: number, rows: number): NumericType {
  return MATRICES[3 * (columns - 2) + rows - 2];
}

export function isNumeric(type: Type): type is NumericType {
  return type.kind === 'scalar' || type.kind === 'vector' || type.kind === 'matrix';
}

/** The type itself, unless it is an array. */
export function innermost(type: Type): Type {
  return type.kind === 'array' ? type.element : type;
}

export function structIn(type: Type): StructType | null {
  const element = innermost(type);
  return element.kind === 'struct' ? element : null;
}

export function arrayType(element: Type, length: number): ArrayType {
  return {
    kind: 'array',
    name: `${element.name}[${length}]`,
    key: `${element.key}[${length}]`,
    size: element.size * length,
    samplers: element.samplers * length,
    hasArray: true,
    scalars: element.scalars,
    nesting: element.nesting,
    element,
    length,
  };
}

export type Field = Pick<Member, 'name' | 'type' | 'precision' | 'rowMajor'>;

/** `serial` tells it from other structs of the same name in the same shader. */
export function structType(name: string, serial: number, fields: readonly Field[]): StructType {
  const members = new Map<string, Member>();
  let [size, samplers, nesting, hasArray] = [0, 0, 1, false];
  for (const field of fields) {
    const { type } = field;
    members.set(field.name, { ...field, offset: size, samplerOffset: samplers });
    size += type.size;
    samplers += type.samplers;
    nesting = Math.max(nesting, type.nesting + 1);
    hasArray ||= type.hasArray;
  }
  const key = `${name}#${serial}`;
  const scalars = [...new Set(fields.flatMap(({ type }) => type.scalars))];
  return { kind: 'struct', name, key, size, samplers, hasArray, scalars, nesting, members };
}

/** What `[]` gives, and how many of those there are. Null for a type that has no elements. */
export function elementsOf(type: Type): { element: Type; length: number } | null {
  if (type.kind === 'array') return type;
  if (type.kind === 'vector') return { element: vectorType(type.scalar, 1), length: type.rows };
  if (type.kind === 'matrix')
    return { element: vectorType('f32', type.rows), length: type.columns };
  return null;
}

/** The type of each scalar, in order. */
export function scalarsOf(type: Type, into: ScalarType[] = []): ScalarType[] {
  if (type.size === 0) return into;
  if (type.kind === 'struct') {
    for (const member of type.members.values()) scalarsOf(member.type, into);
  } else if (type.kind === 'array') {
    for (let at = 0; at < type.length; at++) scalarsOf(type.element, into);
  } else if (isNumeric(type)) {
    for (let at = 0; at < type.size; at++) into.push(type.scalar);
  }
  return into;
}

/** A part of a variable that is neither a struct nor an array of structs. */
export interface Leaf {
  readonly name: string;
  readonly type: NumericType | SamplerType;
  /** Null if it is not an array. */
  readonly length: number | null;
}

/** Splits a variable as the API lists it, in the order of its layout. */
export function leavesOf(name: string, type: Type): Leaf[] {
  if (type.kind === 'struct') {
    return [...type.members.values()].flatMap((one) => leavesOf(`${name}.${one.name}`, one.type));
  }
  if (type.kind !== 'array') return type.kind === 'void' ? [] : [{ name, type, length: null }];
  const { element, length } = type;
  if (element.kind !== 'struct')
    return leavesOf(name, element).map((leaf) => ({ ...leaf, length }));
  return Array.from({ length }, (_, at) => leavesOf(`${name}[${at}]`, element)).flat();
}
