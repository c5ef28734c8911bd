/** The internal formats of WebGL 2 with the uploads that each takes, and data for those. */
import { enumValue, names } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Argument } from '../replay.ts';

export interface Format {
  readonly internal: string;
  readonly format: string;
  readonly types: readonly string[];
}

const parse = (table: string): Format[] =>
  table.split(/[;\n]/).map((row) => {
    const [internal, format, ...types] = names(row);
    return { internal, format, types };
  });

const CHANNELS = { R: 'RED', RG: 'RG', RGB: 'RGB', RGBA: 'RGBA' };

/** A format for each number of channels. */
const family = (suffix: string, formatSuffix: string, types: string): Format[] =>
  Object.entries(CHANNELS).map(([prefix, format]) => ({
    internal: prefix + suffix,
    format: format + formatSuffix,
    types: names(types),
  }));

const NORMALIZED = [
  ...family('8', '', 'UNSIGNED_BYTE'),
  ...family('8_SNORM', '', 'BYTE'),
  ...parse(`SRGB8 RGB UNSIGNED_BYTE; SRGB8_ALPHA8 RGBA UNSIGNED_BYTE
    RGBA RGBA UNSIGNED_BYTE; RGB RGB UNSIGNED_BYTE; ALPHA ALPHA UNSIGNED_BYTE
    LUMINANCE LUMINANCE UNSIGNED_BYTE; LUMINANCE_ALPHA LUMINANCE_ALPHA UNSIGNED_BYTE`),
];

const FLOATS = [...family('16F', '', 'HALF_FLOAT FLOAT'), ...family('32F', '', 'FLOAT')];

const INTEGERS = [
  ...family('8UI', '_INTEGER', 'UNSIGNED_BYTE'),
  ...family('8I', '_INTEGER', 'BYTE'),
  ...family('16UI', '_INTEGER', 'UNSIGNED_SHORT'),
  ...family('16I', '_INTEGER', 'SHORT'),
  ...family('32UI', '_INTEGER', 'UNSIGNED_INT'),
  ...family('32I', '_INTEGER', 'INT'),
];

export const DEPTHS = parse(`DEPTH_COMPONENT16 DEPTH_COMPONENT UNSIGNED_SHORT UNSIGNED_INT
  DEPTH_COMPONENT24 DEPTH_COMPONENT UNSIGNED_INT; DEPTH_COMPONENT32F DEPTH_COMPONENT FLOAT
  DEPTH24_STENCIL8 DEPTH_STENCIL UNSIGNED_INT_24_8
  DEPTH32F_STENCIL8 DEPTH_STENCIL FLOAT_32_UNSIGNED_INT_24_8_REV`);

/** An implementation may store these more finely, or round their few bits either way. */
const COARSE = parse(`RGB565 RGB UNSIGNED_BYTE UNSIGNED_SHORT_5_6_5
  RGBA4 RGBA UNSIGNED_BYTE UNSIGNED_SHORT_4_4_4_4
  RGB5_A1 RGBA UNSIGNED_BYTE UNSIGNED_SHORT_5_5_5_1 UNSIGNED_INT_2_10_10_10_REV
  RGBA RGBA UNSIGNED_SHORT_4_4_4_4 UNSIGNED_SHORT_5_5_5_1; RGB RGB UNSIGNED_SHORT_5_6_5
  RGB10_A2 RGBA UNSIGNED_INT_2_10_10_10_REV; RGB10_A2UI RGBA_INTEGER UNSIGNED_INT_2_10_10_10_REV
  R11F_G11F_B10F RGB UNSIGNED_INT_10F_11F_11F_REV HALF_FLOAT FLOAT
  RGB9_E5 RGB UNSIGNED_INT_5_9_9_9_REV HALF_FLOAT FLOAT`);

export const RGBA8 = NORMALIZED[3];
export const ALL_FORMATS = [...NORMALIZED, ...FLOATS, ...INTEGERS, ...DEPTHS, ...COARSE];

/** A few formats for one sequence, so that its calls often agree on one. */
export function pickFormats(r: Random, exact: boolean): Format[] {
  const groups = [
    NORMALIZED,
    NORMALIZED,
    FLOATS,
    INTEGERS,
    DEPTHS,
    ...(exact ? [] : [COARSE, COARSE]),
  ];
  return [RGBA8, ...r.list(2, () => r.pick(...r.pick(...groups)))];
}

/** The class of typed array that goes with a type. */
export function arrayFor(type: string): string {
  const signed = { BYTE: 'Int8', SHORT: 'Int16', INT: 'Int32', FLOAT: 'Float32' }[type];
  const bits = /BYTE/.test(type) ? 8 : /SHORT|HALF/.test(type) ? 16 : 32;
  return `${signed ?? `Uint${bits}`}Array`;
}

/** Floats are from 0 to 1. Packed floats lack the top bit of each exponent, and so are finite. */
export function elements(r: Random, type: string, length: number): Argument {
  const make = () => {
    if (type === 'FLOAT') return r.unit();
    if (type === 'HALF_FLOAT') return 0x3000 + r.below(0xc00);
    const bits = r.below(2 ** 32);
    return /10F|5_9_9_9/.test(type) ? bits & 0x7fdf_fbff : bits;
  };
  const array = arrayFor(type);
  const values = Reflect.get(globalThis, array).from(r.list(length, make));
  return { array: r.usually(array, 'Uint8Array', 'Float32Array'), values: [...values] };
}

/** A format and a type for an upload to `target`: now and then, another format's. */
export function uploadOf(r: Random, target: Format): { enums: number[]; type: string } {
  const other = () => r.pick(...ALL_FORMATS);
  const type = r.pick(...(r.chance(0.95) ? target : other()).types);
  return { enums: [r.enum((r.chance(0.95) ? target : other()).format), enumValue(type)], type };
}
