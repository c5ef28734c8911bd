/** The types of GLSL values, and how each is laid out as scalars. */
import type { ScalarType } from '../ir/types.ts';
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
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly precision: string | null;
  readonly offset: number;
  readonly samplerOffset: number;
}

export interface StructType extends Layout {
  readonly kind: 'struct';
  /** In their order of declaration. */
  readonly members: ReadonlyMap<string, Member>;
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
  nesting: 0,
});

function numeric(name: GlslTypeName, scalar: ScalarType, rows: number, columns = 1): NumericType {
  const kind = columns > 1 ? 'matrix' : rows > 1 ? 'vector' : 'scalar';
  return { kind, ...simple(name, rows * columns), scalar, rows, columns };
}

const family = (scalar: ScalarType, ...names: GlslTypeName[]) =>
  names.map((name, at) => numeric(name, scalar, at + 1));

const FLOATS = family('f32', 'float', 'vec2', 'vec3', 'vec4');
const INTS = family('i32', 'int', 'ivec2', 'ivec3', 'ivec4');
const BOOLS = family('bool', 'bool', 'bvec2', 'bvec3', 'bvec4');
const MATRICES = (['mat2', 'mat3', 'mat4'] as const).map((name, at) =>
  numeric(name, 'f32', at + 2, at + 2),
);
const SAMPLERS = (['sampler2D', 'samplerCube'] as const).map(
  (name): SamplerType => ({ kind: 'sampler', ...simple(name, 0, 1) }),
);

export const VOID: Type = { kind: 'void', ...simple('void', 0) };
export const [FLOAT, VEC2, , VEC4] = FLOATS;
export const [INT] = INTS;
export const [BOOL] = BOOLS;

export const BASIC_TYPES: ReadonlyMap<string, Type> = new Map(
  [VOID, ...FLOATS, ...INTS, ...BOOLS, ...MATRICES, ...SAMPLERS].map((type) => [type.name, type]),
);

/** A scalar if `size` is 1. */
export function vectorType(scalar: ScalarType, size: number): NumericType {
  return (scalar === 'f32' ? FLOATS : scalar === 'bool' ? BOOLS : INTS)[size - 1];
}

export function isNumeric(type: Type): type is NumericType {
  return type.kind === 'scalar' || type.kind === 'vector' || type.kind === 'matrix';
}

export function arrayType(element: Type, length: number): ArrayType {
  return {
    kind: 'array',
    name: `${element.name}[${length}]`,
    key: `${element.key}[${length}]`,
    size: element.size * length,
    samplers: element.samplers * length,
    hasArray: true,
    nesting: element.nesting,
    element,
    length,
  };
}

export type Field = Pick<Member, 'name' | 'type' | 'precision'>;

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
  return { kind: 'struct', name, key, size, samplers, hasArray, nesting, members };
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
