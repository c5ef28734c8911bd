/**
 * Web IDL's conversions and the shape it gives to interfaces. The simplest conversions are written
 * in place: `x | 0` is `long`, `x >>> 0` is `unsigned long`, and `!!x` is `boolean`.
 * Values may come from another realm, so nothing here uses `instanceof`.
 */
import type { Rect } from '../renderer/index.ts';

export function tooFewArguments(call: string, given: number, required: number): TypeError {
  const noun = required === 1 ? 'argument is' : 'arguments are';
  return new TypeError(`${call}: ${required} ${noun} required, but ${given} given`);
}

export function wrongType(call: string, value: unknown, expected: string): TypeError {
  const isObject = typeof value === 'object' && value !== null;
  const given = isObject ? Object.prototype.toString.call(value) : String(value).slice(0, 40);
  return new TypeError(`${call}: expected ${expected}, but got ${given}`);
}

/** `unrestricted float`. */
export const float: (value: number) => number = Math.fround;

/** To the elements of a `Float32List`, an `Int32List` and a `Uint32List`. */
export const CONVERSIONS = {
  float,
  int: (value: number) => value | 0,
  uint: (value: number) => value >>> 0,
};

export function longLong(value: number): number {
  const whole = Math.trunc(value);
  if (Number.isSafeInteger(whole)) return whole + 0;
  return Number.isFinite(whole) ? Number(BigInt.asIntN(64, BigInt(whole))) : 0;
}

export function unsignedLongLong(value: number): number {
  const signed = longLong(value);
  return signed < 0 ? Number(BigInt.asUintN(64, BigInt(signed))) : signed;
}

/** Four `long` arguments. */
export function rect(x: number, y: number, width: number, height: number): Rect {
  return { x: x | 0, y: y | 0, width: width | 0, height: height | 0 };
}

/** An attribute ignores a string that is not in its enumeration. */
export function colorSpace(value: unknown): PredefinedColorSpace | undefined {
  const name = `${value}`;
  return name === 'srgb' || name === 'display-p3' ? name : undefined;
}

function getterOf(prototype: object, key: PropertyKey): (this: unknown) => unknown {
  return Object.getOwnPropertyDescriptor(prototype, key)?.get ?? (() => undefined);
}

const typedArrayTag = getterOf(Object.getPrototypeOf(Int8Array.prototype), Symbol.toStringTag);

/** Such as `Float32Array`; undefined for anything but a typed array. */
export function typedArrayName(value: unknown): string | undefined {
  return typedArrayTag.call(value) as string | undefined;
}

function isBuffer(value: unknown): value is ArrayBufferLike {
  return /^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(value));
}

const NO_BYTES = new Uint8Array(0);

/** The bytes of a buffer or a view; undefined for any other value. A detached one is empty. */
export function bytesOf(value: ArrayBufferView): Uint8Array;
export function bytesOf(value: unknown): Uint8Array | undefined;
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer.byteLength === 0) return NO_BYTES;
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (typeof value !== 'object' || !isBuffer(value)) return undefined;
  return value.byteLength === 0 ? NO_BYTES : new Uint8Array(value);
}

export function bufferSource(call: string, value: unknown): Uint8Array {
  const bytes = bytesOf(value);
  if (!bytes) throw wrongType(call, value, 'an ArrayBuffer or a view of one');
  return bytes;
}

export function view(call: string, value: unknown): ArrayBufferView {
  if (!ArrayBuffer.isView(value)) throw wrongType(call, value, 'a typed array or a DataView');
  return value;
}

/** A `DataView` counts as having elements of one byte. */
export function elementBytesOf(value: ArrayBufferView): number {
  return (value as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
}

export function nullableView(call: string, value: unknown): ArrayBufferView | null {
  return value === null || value === undefined ? null : view(call, value);
}

/** A typed array or a sequence of numbers, without a copy where there need be none. */
export function numberList(call: string, value: unknown): ArrayLike<number> {
  const name = typedArrayName(value);
  if (name === 'Float32Array' || name === 'Int32Array' || name === 'Uint32Array') {
    return value as ArrayLike<number>;
  }
  if (Array.isArray(value) && holdsOnlyNumbers(value)) return value;
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) {
    throw wrongType(call, value, 'a typed array or a sequence of numbers');
  }
  return Array.from(value as Iterable<number>, (element) => +element);
}

/** `sequence<GLenum>`. */
export function enumList(call: string, value: unknown): number[] {
  return Array.from(numberList(call, value), (element) => element >>> 0);
}

export function stringList(call: string, value: unknown): string[] {
  if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) {
    throw wrongType(call, value, 'a sequence of strings');
  }
  return Array.from(value as Iterable<string>, (element) => `${element}`);
}

function holdsOnlyNumbers(list: readonly unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    if (typeof list[index] !== 'number') return false;
  }
  return true;
}

export function asConstants(values: Readonly<Record<string, number>>): PropertyDescriptorMap {
  const properties: PropertyDescriptorMap = Object.create(null);
  for (const name of Object.keys(values))
    properties[name] = { value: values[name], enumerable: true };
  return properties;
}

/** Makes a class look as browsers' do: a name that survives minifying, and enumerable members. */
export function exposeInterface(type: { prototype: object }, name: string): void {
  for (const member of Object.getOwnPropertyNames(type.prototype)) {
    if (member !== 'constructor')
      Object.defineProperty(type.prototype, member, { enumerable: true });
  }
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name, configurable: true });
  Object.defineProperties(type, { name: { value: name }, length: { value: 0 } });
}

/** Constructors ask for this, so that users cannot call them. */
export const INTERNAL = Symbol('internal');

export function checkInternal(key: unknown): void {
  if (key !== INTERNAL) throw new TypeError('Illegal constructor');
}
