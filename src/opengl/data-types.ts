/** C's number types: how each is stored, and how it maps to colours. */
import * as C from './constants.ts';
import { invalidOperation, invalidValue } from './errors.ts';
import type { Results } from './types.ts';

export interface DataType {
  readonly bytes: number;
  /** What it adds to the name of a command. */
  readonly suffix: string;
  /** What C would make of an argument. */
  readonly cast: (value: number) => number;
  readonly load: (view: DataView, at: number, littleEndian: boolean) => number;
  readonly store: (view: DataView, at: number, value: number, littleEndian: boolean) => void;
  /** From the type's whole range to [0, 1], or to [-1, 1] if it is signed. */
  readonly normalize: (value: number) => number;
  readonly denormalize: (value: number) => number;
}

type Storage = `${'Int' | 'Uint'}${8 | 16 | 32}` | `Float${32 | 64}`;

function accessors(storage: Storage): Pick<DataType, 'load' | 'store'> {
  const load: (at: number, littleEndian: boolean) => number = DataView.prototype[`get${storage}`];
  const store: (at: number, value: number, littleEndian: boolean) => void =
    DataView.prototype[`set${storage}`];
  return {
    load: (view, at, littleEndian) => load.call(view, at, littleEndian),
    store: (view, at, value, littleEndian) => store.call(view, at, value, littleEndian),
  };
}

function integer(sign: 'Int' | 'Uint', bits: 8 | 16 | 32): DataType {
  const spare = 32 - bits;
  const steps = 0xffff_ffff >>> spare;
  const suffix = (sign === 'Uint' ? 'u' : '') + { 8: 'b', 16: 's', 32: 'i' }[bits];
  const stored = { bytes: bits / 8, suffix, ...accessors(`${sign}${bits}`) };
  if (sign === 'Uint') {
    return {
      ...stored,
      cast: (value) => (value << spare) >>> spare,
      normalize: (value) => value / steps,
      denormalize: (value) => Math.round(value * steps),
    };
  }
  return {
    ...stored,
    cast: (value) => (value << spare) >> spare,
    normalize: (value) => (2 * value + 1) / steps,
    denormalize: (value) => Math.floor((value * steps) / 2),
  };
}

function float(bits: 32 | 64, cast: DataType['cast']): DataType {
  const same = (value: number) => value;
  return {
    bytes: bits / 8,
    suffix: bits === 32 ? 'f' : 'd',
    ...accessors(`Float${bits}`),
    cast,
    normalize: same,
    denormalize: same,
  };
}

export const BYTE = integer('Int', 8);
export const UBYTE = integer('Uint', 8);
export const SHORT = integer('Int', 16);
export const USHORT = integer('Uint', 16);
export const INT = integer('Int', 32);
export const UINT = integer('Uint', 32);
export const FLOAT = float(32, Math.fround);
export const DOUBLE = float(64, Number);

export const DATA_TYPES: ReadonlyMap<number, DataType> = new Map([
  [C.GL_BYTE, BYTE],
  [C.GL_UNSIGNED_BYTE, UBYTE],
  [C.GL_SHORT, SHORT],
  [C.GL_UNSIGNED_SHORT, USHORT],
  [C.GL_INT, INT],
  [C.GL_UNSIGNED_INT, UINT],
  [C.GL_FLOAT, FLOAT],
  [C.GL_DOUBLE, DOUBLE],
]);

/** NaN becomes zero. */
export function clampUnit(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** What stands for a `void *`. Where C would run off the end of it, the command fails instead. */
export function memoryOf(pointer: ArrayBufferView | null, bytesNeeded: number): DataView {
  if (!ArrayBuffer.isView(pointer)) throw invalidValue('the data must be a typed array');
  if (pointer.byteLength < bytesNeeded) {
    throw invalidOperation(
      `the data has ${pointer.byteLength} bytes, but ${bytesNeeded} are needed`,
    );
  }
  // A detached buffer has no length, and cannot be viewed.
  if (pointer.byteLength === 0) return new DataView(new ArrayBuffer(0));
  return new DataView(pointer.buffer, pointer.byteOffset, pointer.byteLength);
}

function checkLength(array: ArrayLike<number> | null | undefined, count: number): void {
  if (count === 0 || (typeof array?.length === 'number' && array.length >= count)) return;
  throw invalidOperation(`the array has ${array?.length ?? 'no'} elements, but needs ${count}`);
}

export function readArray(array: ArrayLike<number>, count: number, type: DataType): number[] {
  checkLength(array, count);
  const values: number[] = [];
  for (let at = 0; at < count; at++) values.push(type.cast(array[at]));
  return values;
}

export function checkRoom(results: Results, count: number): void {
  if (!Array.isArray(results)) checkLength(results, count);
}

export function writeArray(results: Results, values: readonly number[]): void {
  checkRoom(results, values.length);
  for (const [at, value] of values.entries()) results[at] = value;
}
