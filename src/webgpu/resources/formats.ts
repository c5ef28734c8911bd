/** WebGPU's texture formats: what each can do, and which of the renderer's surfaces holds it. */

import {
  ASTC_SIZES,
  astcFormat,
  BLOCK_FORMATS,
  type BlockFormat,
} from '../../renderer/blocks/index.ts';
import type { FormatName } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import type { Feature } from '../features.ts';
import { type Converter, mistyped } from '../idl.ts';
import {
  type Channel,
  type Codec,
  channelCodec,
  copyingCodec,
  RG11B10_FLOAT,
  RGB9E5_FLOAT,
  RGB10A2_UINT,
  RGB10A2_UNORM,
} from './texels.ts';

export type Aspect = 'color' | 'depth' | 'stencil';
type Capability = 'render' | 'blend' | 'multisample' | 'resolve' | GPUStorageTextureAccess;

/** One aspect of a format. */
export interface Plane {
  readonly aspect: Aspect;
  readonly surface: FormatName;
  readonly sampleType: GPUTextureSampleType;
  /** Null if its texels cannot be copied to or from bytes. */
  readonly codec: Codec | null;
}

export interface Format {
  readonly name: string;
  readonly planes: readonly Plane[];
  readonly channels: number;
  readonly can: readonly Capability[];
  /** Its share of `maxColorAttachmentBytesPerSample`, and the alignment of that share. */
  readonly cost: number;
  readonly costAlignment: number;
  /** What a device must have for the format to be named at all. */
  readonly feature?: Feature | undefined;
  /** A compressed format has this, and its codec moves whole blocks. */
  readonly blocks?: BlockFormat;
}

const COUNTED: readonly Capability[] = ['render', 'multisample'];
const BLENDED: readonly Capability[] = [...COUNTED, 'blend', 'resolve'];
const STORED: readonly Capability[] = ['write-only', 'read-only'];
const READ_WRITE: readonly Capability[] = [...STORED, 'read-write'];

/** What a feature lets formats do, on top of what their rows say. */
const GRANTS: readonly [Feature, RegExp, readonly Capability[]][] = [
  ['float32-blendable', /^r\w*32float$/, ['blend']],
  ['rg11b10ufloat-renderable', /^rg11b10ufloat$/, BLENDED],
  ['bgra8unorm-storage', /^bgra8unorm$/, ['write-only']],
];

type Row = readonly [
  name: string,
  surface: FormatName,
  codec: Channel | Codec,
  can: readonly Capability[],
  cost: number,
];

const COLORS: readonly Row[] = [
  ['r8unorm', 'r8', '8bits', BLENDED, 1],
  ['rg8unorm', 'rg8', '8bits', BLENDED, 2],
  ['rgba8unorm', 'rgba8', '8bits', [...BLENDED, ...STORED], 8],
  ['rgba8unorm-srgb', 'srgba8', '8bits', BLENDED, 8],
  ['bgra8unorm', 'rgba8', '8bits', BLENDED, 8],
  ['bgra8unorm-srgb', 'srgba8', '8bits', BLENDED, 8],
  ['r8snorm', 'r32f', '8snorm', [], 0],
  ['rg8snorm', 'rg32f', '8snorm', [], 0],
  ['rgba8snorm', 'rgba8snorm', '8snorm', [...STORED], 0],
  ['r8uint', 'r8u', '8bits', COUNTED, 1],
  ['rg8uint', 'rg8u', '8bits', COUNTED, 2],
  ['rgba8uint', 'rgba8u', '8bits', [...COUNTED, ...STORED], 4],
  ['r8sint', 'r8i', '8bits', COUNTED, 1],
  ['rg8sint', 'rg8i', '8bits', COUNTED, 2],
  ['rgba8sint', 'rgba8i', '8bits', [...COUNTED, ...STORED], 4],
  ['r16uint', 'r16u', '16bits', COUNTED, 2],
  ['rg16uint', 'rg16u', '16bits', COUNTED, 4],
  ['rgba16uint', 'rgba16u', '16bits', [...COUNTED, ...STORED], 8],
  ['r16sint', 'r16i', '16bits', COUNTED, 2],
  ['rg16sint', 'rg16i', '16bits', COUNTED, 4],
  ['rgba16sint', 'rgba16i', '16bits', [...COUNTED, ...STORED], 8],
  ['r16float', 'r16f', '16float', BLENDED, 2],
  ['rg16float', 'rg16f', '16float', BLENDED, 4],
  ['rgba16float', 'rgba16f', '16float', [...BLENDED, ...STORED], 8],
  ['r32uint', 'r32u', '32bits', ['render', ...READ_WRITE], 4],
  ['rg32uint', 'rg32u', '32bits', ['render', ...STORED], 8],
  ['rgba32uint', 'rgba32u', '32bits', ['render', ...STORED], 16],
  ['r32sint', 'r32i', '32bits', ['render', ...READ_WRITE], 4],
  ['rg32sint', 'rg32i', '32bits', ['render', ...STORED], 8],
  ['rgba32sint', 'rgba32i', '32bits', ['render', ...STORED], 16],
  ['r32float', 'r32f', '32bits', [...COUNTED, ...READ_WRITE], 4],
  ['rg32float', 'rg32f', '32bits', ['render', ...STORED], 8],
  ['rgba32float', 'rgba32f', '32bits', ['render', ...STORED], 16],
  ['rgb10a2unorm', 'rgb10a2', RGB10A2_UNORM, BLENDED, 8],
  ['rgb10a2uint', 'rgb10a2u', RGB10A2_UINT, COUNTED, 8],
  ['rg11b10ufloat', 'rg11b10f', RG11B10_FLOAT, [], 8],
  ['rgb9e5ufloat', 'rgb32f', RGB9E5_FLOAT, [], 0],
];

function sampleTypeOf(name: string): GPUTextureSampleType {
  if (name.endsWith('int')) return name.endsWith('uint') ? 'uint' : 'sint';
  return name.endsWith('32float') ? 'unfilterable-float' : 'float';
}

function colorFormat([name, surface, texels, can, cost]: Row): Format {
  const order = [...name.replace(/[su]?(norm|int|float).*/, '').matchAll(/[rgba]/g)].map(
    ([letter]) => 'rgba'.indexOf(letter),
  );
  const isPacked = typeof texels !== 'string';
  const codec = isPacked ? texels : channelCodec(texels, order);
  const planes = [{ aspect: 'color', surface, sampleType: sampleTypeOf(name), codec } as const];
  const costAlignment = isPacked ? codec.bytes : codec.bytes / order.length;
  return { name, planes, channels: order.length, can, cost, costAlignment };
}

function plane(aspect: Aspect, surface: FormatName, channel: Channel | null): Plane {
  const sampleType = aspect === 'depth' ? 'depth' : 'uint';
  return { aspect, surface, sampleType, codec: channel && channelCodec(channel, [0]) };
}

function depthStencilFormats(): Format[] {
  const stencil = plane('stencil', 'stencil8', 'stencil');
  const depth24 = plane('depth', 'depth24', null);
  const depth32 = plane('depth', 'depth32f', '32bits');
  return Object.entries({
    stencil8: [stencil],
    depth16unorm: [plane('depth', 'depth16', '16unorm')],
    depth24plus: [depth24],
    'depth24plus-stencil8': [depth24, stencil],
    depth32float: [depth32],
    'depth32float-stencil8': [depth32, stencil],
  }).map(([name, planes]) => ({
    name,
    planes,
    channels: 1,
    can: COUNTED,
    cost: 0,
    costAlignment: 1,
    feature: name === 'depth32float-stencil8' ? name : undefined,
  }));
}

const BC: Record<string, keyof typeof BLOCK_FORMATS> = {
  'bc1-rgba-unorm': 'bc1Rgba',
  'bc1-rgba-unorm-srgb': 'bc1Srgba',
  'bc2-rgba-unorm': 'bc2Rgba',
  'bc2-rgba-unorm-srgb': 'bc2Srgba',
  'bc3-rgba-unorm': 'bc3Rgba',
  'bc3-rgba-unorm-srgb': 'bc3Srgba',
  'bc4-r-unorm': 'bc4',
  'bc4-r-snorm': 'bc4Signed',
  'bc5-rg-unorm': 'bc5',
  'bc5-rg-snorm': 'bc5Signed',
  'bc6h-rgb-ufloat': 'bc6h',
  'bc6h-rgb-float': 'bc6hSigned',
  'bc7-rgba-unorm': 'bc7Rgba',
  'bc7-rgba-unorm-srgb': 'bc7Srgba',
};

const ETC2: typeof BC = {
  'etc2-rgb8unorm': 'etc2Rgb',
  'etc2-rgb8unorm-srgb': 'etc2Srgb',
  'etc2-rgb8a1unorm': 'etc2RgbA1',
  'etc2-rgb8a1unorm-srgb': 'etc2SrgbA1',
  'etc2-rgba8unorm': 'etc2Rgba',
  'etc2-rgba8unorm-srgb': 'etc2Srgba',
  'eac-r11unorm': 'eacR',
  'eac-r11snorm': 'eacRSigned',
  'eac-rg11unorm': 'eacRg',
  'eac-rg11snorm': 'eacRgSigned',
};

function compressedFormat(name: string, blocks: BlockFormat, feature: Feature): Format {
  const codec = copyingCodec(blocks.blockBytes);
  const planes: Plane[] = [
    { aspect: 'color', surface: blocks.surfaceFormat, sampleType: 'float', codec },
  ];
  return { name, planes, channels: 4, can: [], cost: 0, costAlignment: 1, feature, blocks };
}

function compressedFormats(): Format[] {
  const family = (names: typeof BC, feature: Feature) =>
    Object.entries(names).map(([name, key]) => compressedFormat(name, BLOCK_FORMATS[key], feature));
  const astc = ASTC_SIZES.flatMap(([width, height]) =>
    ['', '-srgb'].map((suffix) =>
      compressedFormat(
        `astc-${width}x${height}-unorm${suffix}`,
        astcFormat(width, height, suffix !== ''),
        'texture-compression-astc',
      ),
    ),
  );
  return [
    ...family(BC, 'texture-compression-bc'),
    ...family(ETC2, 'texture-compression-etc2'),
    ...astc,
  ];
}

const FORMATS = new Map(
  [...COLORS.map(colorFormat), ...depthStencilFormats(), ...compressedFormats()].map((one) => [
    one.name,
    one,
  ]),
);
const NEEDS_MISSING_FEATURE = /^r(?:g|gba)?16[su]norm$/;

export function isFormatName(name: string): boolean {
  return FORMATS.has(name);
}

export const textureFormat: Converter<Format> = (value, name) => {
  if (NEEDS_MISSING_FEATURE.test(`${value}`)) {
    throw new TypeError(`${name}: cpugl does not implement the format '${value}'`);
  }
  return FORMATS.get(`${value}`) ?? mistyped(name, 'a GPUTextureFormat', value);
};

/** Naming a format whose feature is off is a `TypeError`, not a validation error. */
export function requireFormatFeatures(
  core: Core,
  formats: readonly (Format | null | undefined)[],
): void {
  for (const format of formats) {
    if (format?.feature && !core.has(format.feature)) {
      throw new TypeError(
        `The format '${format.name}' needs the device feature '${format.feature}'`,
      );
    }
  }
}

/** The texels that are copied as one. */
export function blockSizeOf({ blocks }: Format): readonly [width: number, height: number] {
  return [blocks?.blockWidth ?? 1, blocks?.blockHeight ?? 1];
}

export function planeOf(format: Format, aspect: Aspect): Plane | undefined {
  return format.planes.find((one) => one.aspect === aspect);
}

export function planesOf(format: Format, aspect: GPUTextureAspect): readonly Plane[] {
  return format.planes.filter((one) => aspect === 'all' || aspect === `${one.aspect}-only`);
}

/** Whether the two hold the same bytes, and differ at most in being sRGB. */
export function sameBytes(a: Format, b: Format): boolean {
  return a.name.replace('-srgb', '') === b.name.replace('-srgb', '');
}

export function can(core: Core, format: Format, capability: Capability): boolean {
  return (
    format.can.includes(capability) ||
    GRANTS.some(
      ([feature, names, granted]) =>
        core.has(feature) && granted.includes(capability) && names.test(format.name),
    )
  );
}

/** The format that a view of one aspect has by default. */
export function formatOfPlane(format: Format, only: Plane): Format {
  const alone = [...FORMATS.values()].find(
    ({ planes }) => planes.length === 1 && planes[0] === only,
  );
  return alone ?? format;
}
