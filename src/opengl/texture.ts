/** A texture object: its images, its parameters, and whether together they can be sampled. */
import type { Filter, Sampler, Surface, TextureBinding, Wrap } from '../renderer/index.ts';
import type { Numbers } from '../shader/fixed-function/index.ts';
import type { Shape } from './command.ts';
import * as C from './constants.ts';
import { lookUp, notImplemented, oneOf } from './errors.ts';
import type { Results } from './types.ts';

/** Every texture is stored as RGBA bytes. Its base format says what they are made from. */
export interface BaseFormat {
  /** For each stored channel, the source's channel, or a constant. */
  readonly channels: readonly (0 | 1 | 2 | 3 | 'zero' | 'one')[];
  /** The queries of the components that it has. */
  readonly sizes: readonly number[];
  readonly color: 'none' | 'grey' | 'rgb';
  readonly alpha: 'none' | 'own' | 'intensity';
}

const RGB_SIZES = [C.GL_TEXTURE_RED_SIZE, C.GL_TEXTURE_GREEN_SIZE, C.GL_TEXTURE_BLUE_SIZE];

/** Each base format, with the internal formats that stand for it. */
const BASE_FORMATS: readonly (BaseFormat & { names: readonly number[] })[] = [
  {
    names: [C.GL_ALPHA, C.GL_ALPHA4, C.GL_ALPHA8, C.GL_ALPHA12, C.GL_ALPHA16],
    channels: ['zero', 'zero', 'zero', 3],
    sizes: [C.GL_TEXTURE_ALPHA_SIZE],
    color: 'none',
    alpha: 'own',
  },
  {
    names: [
      1,
      C.GL_LUMINANCE,
      C.GL_LUMINANCE4,
      C.GL_LUMINANCE8,
      C.GL_LUMINANCE12,
      C.GL_LUMINANCE16,
    ],
    channels: [0, 0, 0, 'one'],
    sizes: [C.GL_TEXTURE_LUMINANCE_SIZE],
    color: 'grey',
    alpha: 'none',
  },
  {
    names: [
      ...[2, C.GL_LUMINANCE_ALPHA, C.GL_LUMINANCE4_ALPHA4, C.GL_LUMINANCE6_ALPHA2],
      ...[C.GL_LUMINANCE8_ALPHA8, C.GL_LUMINANCE12_ALPHA4],
      ...[C.GL_LUMINANCE12_ALPHA12, C.GL_LUMINANCE16_ALPHA16],
    ],
    channels: [0, 0, 0, 3],
    sizes: [C.GL_TEXTURE_LUMINANCE_SIZE, C.GL_TEXTURE_ALPHA_SIZE],
    color: 'grey',
    alpha: 'own',
  },
  {
    names: [C.GL_INTENSITY, C.GL_INTENSITY4, C.GL_INTENSITY8, C.GL_INTENSITY12, C.GL_INTENSITY16],
    channels: [0, 0, 0, 0],
    sizes: [C.GL_TEXTURE_INTENSITY_SIZE],
    color: 'grey',
    alpha: 'intensity',
  },
  {
    names: [
      ...[3, C.GL_RGB, C.GL_R3_G3_B2, C.GL_RGB4, C.GL_RGB5],
      ...[C.GL_RGB8, C.GL_RGB10, C.GL_RGB12, C.GL_RGB16],
    ],
    channels: [0, 1, 2, 'one'],
    sizes: RGB_SIZES,
    color: 'rgb',
    alpha: 'none',
  },
  {
    names: [
      ...[4, C.GL_RGBA, C.GL_RGBA2, C.GL_RGBA4, C.GL_RGB5_A1],
      ...[C.GL_RGBA8, C.GL_RGB10_A2, C.GL_RGBA12, C.GL_RGBA16],
    ],
    channels: [0, 1, 2, 3],
    sizes: [...RGB_SIZES, C.GL_TEXTURE_ALPHA_SIZE],
    color: 'rgb',
    alpha: 'own',
  },
];

export function baseFormatOf(internalFormat: number): BaseFormat | undefined {
  return BASE_FORMATS.find(({ names }) => names.includes(internalFormat));
}

/** Rewrites RGBA pixels as `base` stores them. */
export function toBaseFormat(base: BaseFormat, pixels: Results, one: number): void {
  if (base.color === 'rgb' && base.alpha === 'own') return;
  const constants = { zero: 0, one };
  for (let at = 0; at < pixels.length; at += 4) {
    // No channel is made from one that has already been overwritten with another value.
    for (let channel = 0; channel < 4; channel++) {
      const from = base.channels[channel];
      pixels[at + channel] = typeof from === 'number' ? pixels[at + from] : constants[from];
    }
  }
}

export function checkTarget(call: string, target: number): void {
  if (target === C.GL_TEXTURE_1D) throw notImplemented(call, 'one-dimensional textures');
  oneOf([C.GL_TEXTURE_2D], target, 'a texture target');
}

export interface Image {
  readonly width: number;
  readonly height: number;
  readonly internalFormat: number;
  readonly base: BaseFormat;
  /** Null if the image is empty, or a proxy. */
  readonly surface: Surface | null;
}

export const MIN_FILTERS = new Map<number, readonly [Filter, Sampler['mipFilter']]>([
  [C.GL_NEAREST, ['nearest', 'none']],
  [C.GL_LINEAR, ['linear', 'none']],
  [C.GL_NEAREST_MIPMAP_NEAREST, ['nearest', 'nearest']],
  [C.GL_LINEAR_MIPMAP_NEAREST, ['linear', 'nearest']],
  [C.GL_NEAREST_MIPMAP_LINEAR, ['nearest', 'linear']],
  [C.GL_LINEAR_MIPMAP_LINEAR, ['linear', 'linear']],
]);

const WRAPS = [C.GL_REPEAT, C.GL_CLAMP, C.GL_CLAMP_TO_EDGE];

export const TEXTURE_PARAMETERS = new Map<number, Shape & { allowed?: readonly number[] }>([
  [
    C.GL_TEXTURE_MIN_FILTER,
    { kind: 'number', initial: [C.GL_NEAREST_MIPMAP_LINEAR], allowed: [...MIN_FILTERS.keys()] },
  ],
  [
    C.GL_TEXTURE_MAG_FILTER,
    { kind: 'number', initial: [C.GL_LINEAR], allowed: [C.GL_NEAREST, C.GL_LINEAR] },
  ],
  [C.GL_TEXTURE_WRAP_S, { kind: 'number', initial: [C.GL_REPEAT], allowed: WRAPS }],
  [C.GL_TEXTURE_WRAP_T, { kind: 'number', initial: [C.GL_REPEAT], allowed: WRAPS }],
  [C.GL_TEXTURE_BORDER_COLOR, { kind: 'unit', initial: [0, 0, 0, 0] }],
  [C.GL_TEXTURE_PRIORITY, { kind: 'unit', initial: [1] }],
]);

/** A complete texture, ready for a draw. */
export interface Sampled {
  readonly binding: TextureBinding;
  readonly base: BaseFormat;
  /** `GL_CLAMP` is a clamp of the coordinate, and then a filter that reaches into the border. */
  readonly clamp: readonly [boolean, boolean];
}

export class Texture {
  private readonly images: (Image | undefined)[] = [];
  private readonly parameters = new Map<number, Numbers>();
  private sampledCache: Sampled | null | undefined;

  parameter(name: number): Numbers {
    return (
      this.parameters.get(name) ?? lookUp(TEXTURE_PARAMETERS, name, 'a texture parameter').initial
    );
  }

  setParameter(name: number, value: Numbers): void {
    this.parameters.set(name, value);
    this.sampledCache = undefined;
  }

  image(level: number): Image | undefined {
    return this.images[level];
  }

  setImage(level: number, image: Image | undefined): void {
    this.images[level]?.surface?.destroy();
    this.images[level] = image;
    this.sampledCache = undefined;
  }

  destroy(): void {
    for (const level of this.images.keys()) this.setImage(level, undefined);
  }

  /** Null if the texture is incomplete, which turns texturing off. */
  sampled(): Sampled | null {
    if (this.sampledCache === undefined) this.sampledCache = this.describe();
    return this.sampledCache;
  }

  private describe(): Sampled | null {
    const filters = (name: number) => lookUp(MIN_FILTERS, this.parameter(name)[0], 'a filter');
    const [minFilter, mipFilter] = filters(C.GL_TEXTURE_MIN_FILTER);
    const [magFilter] = filters(C.GL_TEXTURE_MAG_FILTER);
    const first = this.images[0];
    const levels = first && this.levels(first, mipFilter !== 'none');
    if (!levels) return null;

    const reachesBorder = minFilter === 'linear' || magFilter === 'linear';
    const [wrapU, wrapV] = [C.GL_TEXTURE_WRAP_S, C.GL_TEXTURE_WRAP_T].map((name): Wrap => {
      const [wrap] = this.parameter(name);
      if (wrap === C.GL_REPEAT) return 'repeat';
      return wrap === C.GL_CLAMP && reachesBorder ? 'border' : 'clamp';
    });
    const borderColor = [...this.parameter(C.GL_TEXTURE_BORDER_COLOR)];
    toBaseFormat(first.base, borderColor, 1);
    return {
      binding: { levels, sampler: { minFilter, magFilter, mipFilter, wrapU, wrapV, borderColor } },
      base: first.base,
      clamp: [wrapU === 'border', wrapV === 'border'],
    };
  }

  private levels(first: Image, mipmapped: boolean): Surface[][] | null {
    const count = mipmapped ? 32 - Math.clz32(first.width | first.height | 1) : 1;
    const levels: Surface[][] = [];
    for (let level = 0; level < count; level++) {
      const image = this.images[level];
      if (!image?.surface || image.internalFormat !== first.internalFormat) return null;
      if (image.width !== (first.width >> level || 1)) return null;
      if (image.height !== (first.height >> level || 1)) return null;
      levels.push([image.surface]);
    }
    return levels;
  }
}
