/** WGSL's types, their memory layout and their automatic conversions. */
import type { ScalarType } from '../ir/types.ts';
import type { Expression } from './tree.ts';

export type Scalar = ScalarType | 'abstract-int' | 'abstract-float';
export type AddressSpace =
  'function' | 'private' | 'workgroup' | 'uniform' | 'storage' | 'immediate';
export type Access = 'read' | 'read_write';

/** What some address spaces cannot hold. */
export const Part = { Bool: 1, Atomic: 2, Array: 4 } as const;

interface Measured {
  /** As WGSL spells it. */
  readonly name: string;
  /** The scalars in a value; Infinity if it holds an array whose length is no constant. */
  readonly components: number;
  /** In bytes, in a buffer. A runtime-sized array counts one element. */
  readonly size: number;
  readonly align: number;
  /** Arrays and structures inside each other. */
  readonly depth: number;
  /** The kinds of `Part` that it is or has inside, as bits. */
  readonly parts: number;
}

/** A scalar is 1 by 1, and a vector has one column. */
export interface NumericType extends Measured {
  readonly kind: 'scalar' | 'vector' | 'matrix';
  readonly scalar: Scalar;
  readonly columns: number;
  readonly rows: number;
}

export interface ArrayType extends Measured {
  readonly kind: 'array';
  readonly element: Type;
  /** Infinity if it is runtime-sized, or if an override sizes it. */
  readonly count: number;
  /** The override expression that gives the count, which only a workgroup variable may have. */
  readonly sizedBy?: Expression | undefined;
}

export interface AtomicType extends Measured {
  readonly kind: 'atomic';
  readonly scalar: 'i32' | 'u32';
}

/** Bytes that only `bufferView` and `bufferArrayView` give a meaning to. */
export interface BufferType extends Measured {
  readonly kind: 'buffer';
  /** In bytes, and otherwise as for an array. */
  readonly count: number;
  readonly sizedBy?: Expression | undefined;
  /** A runtime-sized variable has a type of its own, which grows to fit each view of it. */
  size: number;
}

/** How a value passes between the stages of a pipeline. */
export interface Io {
  readonly builtin?: string | undefined;
  readonly location?: number | undefined;
  readonly interpolation: 'perspective' | 'linear' | 'flat';
  readonly sampling: 'center' | 'centroid' | 'sample' | 'first' | 'either';
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  /** In bytes, in a buffer. */
  readonly offset: number;
  /** The scalars that come before it in a value. */
  readonly component: number;
  readonly io: Io | null;
}

export interface StructType extends Measured {
  readonly kind: 'struct';
  readonly members: readonly Member[];
  /** The results of `frexp` and `modf` come in an abstract form and a concrete one. */
  readonly family?: { readonly scalar: Scalar; readonly with: (scalar: Scalar) => StructType };
}

/** Where memory is, and what may be done to it. */
export interface View {
  readonly space: AddressSpace;
  readonly access: Access;
}

export interface PointerType extends Measured, View {
  readonly kind: 'pointer' | 'reference';
  readonly store: Type;
}

export interface TextureType extends Measured {
  readonly kind: 'texture';
  readonly dimension: '1d' | '2d' | '2d-array' | '3d' | 'cube' | 'cube-array';
  readonly sampled: 'f32' | 'i32' | 'u32' | 'depth';
  readonly multisampled: boolean;
  readonly storage?: { readonly format: string; readonly access: Access | 'write' };
  readonly external?: boolean;
}

export interface OpaqueType extends Measured {
  readonly kind: 'sampler' | 'void';
}

export type Type =
  | (NumericType | AtomicType | ArrayType | StructType)
  | (BufferType | PointerType | TextureType | OpaqueType);

export const WORD = 4;
export const UNMEASURED = { components: 0, size: 0, align: 1, depth: 0, parts: 0 } as const;

export function roundUp(multiple: number, value: number): number {
  return Math.ceil(value / multiple) * multiple;
}

const numericTypes: Partial<Record<Scalar, NumericType[]>> = {};

/** Each is made once, so it can be a key. */
export function numeric(scalar: Scalar, rows = 1, columns = 1): NumericType {
  numericTypes[scalar] ??= [];
  const shapes = numericTypes[scalar];
  const shape = rows * 4 + columns;
  shapes[shape] ??= newNumeric(scalar, rows, columns);
  return shapes[shape];
}

function newNumeric(scalar: Scalar, rows: number, columns: number): NumericType {
  const kind = columns > 1 ? 'matrix' : rows > 1 ? 'vector' : 'scalar';
  const shape = columns > 1 ? `mat${columns}x${rows}` : `vec${rows}`;
  const name = kind === 'scalar' ? scalar : `${shape}<${scalar}>`;
  const align = WORD * (rows === 3 ? 4 : rows);
  const size = columns > 1 ? columns * align : WORD * rows;
  const parts = scalar === 'bool' ? Part.Bool : 0;
  const components = rows * columns;
  return { kind, scalar, rows, columns, name, components, size, align, depth: 0, parts };
}

export const BOOL = numeric('bool');
export const I32 = numeric('i32');
export const U32 = numeric('u32');
export const F32 = numeric('f32');
export const VOID: Type = { kind: 'void', name: 'no value', ...UNMEASURED };

export function atomicOf(scalar: AtomicType['scalar']): AtomicType {
  const { components, size, align, depth } = U32;
  const name = `atomic<${scalar}>`;
  return { kind: 'atomic', scalar, name, components, size, align, depth, parts: Part.Atomic };
}

/** The bytes from one element of an array to the next. */
export function strideOf(element: Type): number {
  return roundUp(element.align, element.size);
}

export function arrayOf(element: Type, count: number): ArrayType {
  const sized = Number.isFinite(count);
  return {
    kind: 'array',
    element,
    count,
    name: sized ? `array<${element.name}, ${count}>` : `array<${element.name}>`,
    components: element.components * count,
    size: strideOf(element) * (sized ? count : 1),
    align: element.align,
    depth: element.depth + 1,
    parts: element.parts | Part.Array,
  };
}

function countName(sizedBy: Expression): string {
  return sizedBy.kind === 'name' ? sizedBy.named.name : '(an override expression)';
}

export function overrideSizedArrayOf(element: Type, sizedBy: Expression): ArrayType {
  const name = `array<${element.name}, ${countName(sizedBy)}>`;
  return { ...arrayOf(element, Number.POSITIVE_INFINITY), name, sizedBy };
}

export function bufferOf(count: number, sizedBy?: Expression): BufferType {
  const sized = Number.isFinite(count);
  const name = sized || sizedBy ? `buffer<${sizedBy ? countName(sizedBy) : count}>` : 'buffer';
  return { kind: 'buffer', name, count, sizedBy, ...UNMEASURED, size: sized ? count : WORD };
}

export interface MemberDescription {
  readonly name: string;
  readonly type: Type;
  readonly align?: number | undefined;
  readonly size?: number | undefined;
  readonly io?: Io | null;
}

export function structOf(name: string, described: readonly MemberDescription[]): StructType {
  let [end, components, align, depth] = [0, 0, 1, 0];
  const members = described.map(({ name, type, io = null, ...layout }): Member => {
    const offset = roundUp(layout.align ?? type.align, end);
    const member = { name, type, offset, component: components, io };
    end = offset + (layout.size ?? type.size);
    components += type.components;
    align = Math.max(align, layout.align ?? type.align);
    depth = Math.max(depth, type.depth + 1);
    return member;
  });
  const size = roundUp(align, end);
  const parts = members.reduce((all, { type }) => all | type.parts, 0);
  return { kind: 'struct', name, members, components, size, align, depth, parts };
}

export function pointerTo(
  kind: PointerType['kind'],
  { space, access }: View,
  store: Type,
): PointerType {
  const mode = space === 'storage' ? `, ${access}` : '';
  const name = `${kind === 'pointer' ? 'ptr' : 'ref'}<${space}, ${store.name}${mode}>`;
  return { kind, space, access, store, name, components: 0, size: 0, align: 1, depth: 0, parts: 0 };
}

export function isNumeric(type: Type): type is NumericType {
  return type.kind === 'scalar' || type.kind === 'vector' || type.kind === 'matrix';
}

/** Whether memory can hold it. */
export function isPlain(type: Type): boolean {
  return type.components > 0;
}

/** Whether it is plain, and its size is known when the module is checked. */
export function hasFixedSize(type: Type): boolean {
  return isPlain(type) && Number.isFinite(type.components);
}

export function isConstructible(type: Type): boolean {
  return hasFixedSize(type) && !(type.parts & Part.Atomic);
}

export function isOverrideSized(type: Type): boolean {
  return 'count' in type && type.sizedBy !== undefined;
}

/** Where the runtime-sized array in a type starts, and its stride, if there is one. */
export function runtimeTail(type: Type): { offset: number; stride: number } | null {
  const last = type.kind === 'struct' ? type.members[type.members.length - 1] : { type, offset: 0 };
  if (last.type.kind !== 'array' || hasFixedSize(last.type) || last.type.sizedBy) return null;
  return { offset: last.offset, stride: strideOf(last.type.element) };
}

export function isAbstract(scalar: Scalar | undefined): boolean {
  return scalar === 'abstract-int' || scalar === 'abstract-float';
}

export function isInteger(scalar: Scalar | undefined): boolean {
  return scalar === 'abstract-int' || scalar === 'i32' || scalar === 'u32';
}

/** What is left of a type without the arrays around it. */
export function innermost(type: Type): Type {
  return type.kind === 'array' ? innermost(type.element) : type;
}

/** The scalar type by which a value converts, if it has one. */
export function scalarOf(type: Type): Scalar | undefined {
  const part = innermost(type);
  if (part.kind === 'struct') return part.family?.scalar;
  return isNumeric(part) ? part.scalar : undefined;
}

export function withScalar(type: Type, scalar: Scalar): Type {
  if (type.kind === 'array') return arrayOf(withScalar(type.element, scalar), type.count);
  if (type.kind === 'struct') return type.family?.with(scalar) ?? type;
  return isNumeric(type) ? numeric(scalar, type.rows, type.columns) : type;
}

export function concreteScalar(scalar: Scalar): ScalarType {
  return scalar === 'abstract-int' ? 'i32' : scalar === 'abstract-float' ? 'f32' : scalar;
}

export function concreteType(type: Type): Type {
  const scalar = scalarOf(type);
  return scalar && isAbstract(scalar) ? withScalar(type, concreteScalar(scalar)) : type;
}

/** Two counts are the same only if they are one expression, or name one override. */
function sameCount(a: Expression | undefined, b: Expression | undefined): boolean {
  return a === b || (a?.kind === 'name' && b?.kind === 'name' && a.named === b.named);
}

/** Names alone would not do: a module may declare a structure called `f32`. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.name !== b.name) return false;
  if ('count' in a && 'count' in b && !sameCount(a.sizedBy, b.sizedBy)) return false;
  if ('element' in a && 'element' in b) return sameType(a.element, b.element);
  return 'store' in a && 'store' in b ? sameType(a.store, b.store) : true;
}

export function scalarConverts(from: Scalar, to: Scalar): boolean {
  if (from === 'abstract-int') return to !== 'bool';
  return from === to || (from === 'abstract-float' && to === 'f32');
}

/** Whether a value changes from one type to the other by itself. */
export function converts(from: Type, to: Type): boolean {
  const source = scalarOf(from);
  const target = scalarOf(to);
  if (!source || !target || source === target) return sameType(from, to);
  return scalarConverts(source, target) && sameType(withScalar(from, target), to);
}

/** What an index selects, and how many of them there are. */
export function elementsOf(type: Type): { element: Type; count: number } | null {
  if (type.kind === 'array') return type;
  if (type.kind === 'vector') return { element: numeric(type.scalar), count: type.rows };
  if (type.kind !== 'matrix') return null;
  return { element: numeric(type.scalar, type.rows), count: type.columns };
}

export interface Slot {
  readonly type: ScalarType;
  /** Where a buffer holds it. */
  readonly word: number;
}

function addSlots(type: Type, offset: number, slots: Slot[]): Slot[] {
  if (type.kind === 'scalar' || type.kind === 'atomic') {
    slots.push({ type: concreteScalar(type.scalar), word: offset / WORD });
  } else if (type.kind === 'struct') {
    for (const member of type.members) addSlots(member.type, offset + member.offset, slots);
  } else {
    const { element, count } = elementsOf(type) ?? { element: type, count: 0 };
    for (let at = 0; at < count; at++) addSlots(element, offset + at * strideOf(element), slots);
  }
  return slots;
}

const knownSlots = new WeakMap<Type, readonly Slot[]>();

/** The scalars of a constructible type, in the order in which a value holds them. */
export function slotsOf(type: Type): readonly Slot[] {
  let slots = knownSlots.get(type);
  if (!slots) {
    slots = addSlots(type, 0, []);
    knownSlots.set(type, slots);
  }
  return slots;
}
