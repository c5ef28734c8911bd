/**
 * Web IDL's conversions. Each takes what the caller gave and a name for it, and gives a copy that
 * can be trusted, or throws the `TypeError` that a browser would.
 */
export type Converter<T> = (value: unknown, name: string) => T;
export type Converted<C> = C extends Converter<infer T> ? T : never;

/** The name of a value's class, which unlike `instanceof` holds across realms. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function shown(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  const isObject = Object(value) === value;
  return isObject ? classOf(value) : String(value);
}

export function mistyped(name: string, wanted: string, value: unknown): never {
  throw new TypeError(`${name} must be ${wanted}, not ${shown(value)}`);
}

export const double: Converter<number> = (value, name) => {
  const number = typeof value === 'bigint' ? Number.NaN : Number(value);
  return Number.isFinite(number) ? number : mistyped(name, 'a finite number', value);
};

export const float: Converter<number> = (value, name) =>
  double(Math.fround(double(value, name)), name);

/** `[EnforceRange]` */
function integer(least: number, most: number): Converter<number> {
  return (value, name) => {
    const whole = Math.trunc(double(value, name)) + 0;
    if (whole >= least && whole <= most) return whole;
    return mistyped(name, `an integer from ${least} to ${most}`, value);
  };
}

export const i32 = integer(-0x8000_0000, 0x7fff_ffff);
export const u32 = integer(0, 0xffff_ffff);
export const u64 = integer(0, Number.MAX_SAFE_INTEGER);
export const flag: Converter<boolean> = (value) => Boolean(value);
export const text: Converter<string> = (value, name) =>
  value === undefined ? mistyped(name, 'a string', value) : `${value}`;

export const object: Converter<object> = (value, name) =>
  Object(value) === value ? Object(value) : mistyped(name, 'an object', value);

const LONE_SURROGATE = /\p{Surrogate}/gu;
/** `USVString` */
export const wellFormed: Converter<string> = (value, name) =>
  text(value, name).replace(LONE_SURROGATE, '\uFFFD');

export function optional<T>(convert: Converter<T>): Converter<T | undefined> {
  return (value, name) => (value === undefined ? undefined : convert(value, name));
}

/** For a dictionary that must be there, although each of its members has a default. */
export function required<T>(convert: Converter<T>): Converter<T> {
  return (value, name) =>
    value === undefined ? mistyped(name, 'given', value) : convert(value, name);
}

/** The fallback is converted like a given value, so `{}` stands for a dictionary's defaults. */
export function or<T>(convert: Converter<T>, fallback: unknown): Converter<T> {
  return (value, name) => convert(value === undefined ? fallback : value, name);
}

export function nullable<T>(convert: Converter<T>): Converter<T | null> {
  return (value, name) => (value === undefined || value === null ? null : convert(value, name));
}

export function oneOf<const T extends string>(...words: readonly T[]): Converter<T> {
  const known = new Map<string, T>(words.map((word) => [word, word]));
  return (value, name) =>
    known.get(`${value}`) ?? mistyped(name, `one of ${words.join(', ')}`, value);
}

export function keyOf<T extends string>(table: Readonly<Record<T, unknown>>): Converter<T> {
  return oneOf(...(Object.keys(table) as T[]));
}

export function instance<T>(type: { prototype: T } & (abstract new (...args: never) => unknown)) {
  return (value: unknown, name: string): T =>
    value instanceof type ? (value as T) : mistyped(name, `a ${shown(type.prototype)}`, value);
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return Object(value) === value && Symbol.iterator in Object(value);
}

export function sequence<T>(convert: Converter<T>): Converter<T[]> {
  return (value, name) => {
    if (!isIterable(value)) mistyped(name, 'an array', value);
    const items: T[] = [];
    for (const item of value) items.push(convert(item, `${name}[${items.length}]`));
    return items;
  };
}

function fieldsOf(value: unknown, name: string): Record<string, unknown> {
  const given = value ?? {};
  return Object(given) === given ? Object(given) : mistyped(name, 'an object', value);
}

export function record<T>(convert: Converter<T>): Converter<Map<string, T>> {
  return (value, name) => {
    const entries = Object.entries(fieldsOf(value, name));
    return new Map(entries.map(([key, item]) => [key, convert(item, `${name}.${key}`)]));
  };
}

export function dictionary<Members extends Record<string, Converter<unknown>>>(members: Members) {
  type Result = { readonly [Key in keyof Members]: Converted<Members[Key]> };
  const steps = Object.entries(members).map(([key, convert]) => ({
    key,
    path: `.${key}`,
    convert,
  }));
  return (value: unknown, name: string): Result => {
    const given = fieldsOf(value, name);
    const result: Record<string, unknown> = {};
    for (const { key, path, convert } of steps) result[key] = convert(given[key], name + path);
    return result as Result;
  };
}

/** For `GPUObjectDescriptorBase` and the dictionaries that inherit from it. */
export const LABELLED = { label: or(wellFormed, '') };
export const labelled = dictionary(LABELLED);

/** A dictionary that may also be given as a list of its members, of at least `least` items. */
function tuple<Members extends Record<string, Converter<number>>>(members: Members, least: number) {
  const keys = Object.keys(members);
  const convert = dictionary(members);
  return (value: unknown, name: string) => {
    if (!isIterable(value)) return convert(value, name);
    const items = [...value];
    if (items.length < least || items.length > keys.length) {
      throw new TypeError(
        `${name} must have ${least} to ${keys.length} items, not ${items.length}`,
      );
    }
    return convert(Object.fromEntries(items.map((item, at) => [keys[at], item])), name);
  };
}

export const extent = tuple({ width: u32, height: or(u32, 1), depthOrArrayLayers: or(u32, 1) }, 1);
export const origin2d = tuple({ x: or(u32, 0), y: or(u32, 0) }, 0);
export const origin3d = tuple({ x: or(u32, 0), y: or(u32, 0), z: or(u32, 0) }, 0);
const rgba = tuple({ r: double, g: double, b: double, a: double }, 4);
export const color: Converter<number[]> = (value, name) => Object.values(rgba(value, name));
export type Extent = Converted<typeof extent>;

/** The bytes of an `ArrayBuffer`, a `SharedArrayBuffer` or a view, of any realm. */
export const bytesOf: Converter<Uint8Array> = (value, name) => {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (/^(Shared)?ArrayBuffer$/.test(shown(value))) return new Uint8Array(value as ArrayBuffer);
  return mistyped(name, 'an ArrayBuffer or a view of one', value);
};
