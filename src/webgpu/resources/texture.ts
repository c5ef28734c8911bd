import { bytesPerPixel, FORMATS, OutOfMemoryError, type Surface } from '../../renderer/index.ts';
import { PICTURE, type Picture, type Pictured, pictureOf } from '../../renderer/pixels/picture.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost, requireMultiple } from '../errors.ts';
import { requireKnownFlags, TextureUsage } from '../flags.ts';
import {
  type Converted,
  type Converter,
  dictionary,
  type Extent,
  extent,
  instance,
  LABELLED,
  oneOf,
  or,
  sequence,
  u32,
} from '../idl.ts';
import { DeviceObject, describe, inside, stateOf } from '../object.ts';
import { BlockImage } from './blocks.ts';
import type { Resource } from './buffer.ts';
import {
  type Aspect,
  blockSizeOf,
  can,
  type Format,
  type Plane,
  planeOf,
  requireFormatFeatures,
  sameBytes,
  textureFormat,
} from './formats.ts';
import { checkView, TextureView, viewDescriptor } from './view.ts';

export const textureDescriptor = dictionary({
  ...LABELLED,
  size: extent,
  mipLevelCount: or(u32, 1),
  sampleCount: or(u32, 1),
  dimension: or(oneOf('1d', '2d', '3d'), '2d'),
  format: textureFormat,
  usage: u32,
  viewFormats: or(sequence(textureFormat), []),
});
export type TextureDescriptor = Converted<typeof textureDescriptor>;

/** All of a texture must fit in WebAssembly's memory to be bound. */
const MOST_BYTES = 2 ** 32;

/** `[level][layer]`; the layers of a 3D texture are its slices. */
export type Images = readonly (readonly Surface[])[];

export interface TextureState extends Resource, TextureDescriptor {
  readonly images: ReadonlyMap<Aspect, Images>;
  /** The blocks behind each image of a compressed texture, by level and layer. */
  readonly blocks: BlockImage[][];
  /** Those that have changed since they were decoded. */
  readonly stale: Set<BlockImage>;
}

/** Brings what shaders see of a compressed texture up to date. */
export function decodeBlocks({ stale }: TextureState): void {
  for (const image of stale) image.decode();
}

export function imagesOf(texture: TextureState, plane: Plane): Images {
  return texture.images.get(plane.aspect) ?? [];
}

export function sizeOfLevel({ size, dimension }: TextureDescriptor, level: number): Extent {
  const shrink = (length: number) => Math.max(1, length >> level);
  const layers = size.depthOrArrayLayers;
  const depthOrArrayLayers = dimension === '3d' ? shrink(layers) : layers;
  return { width: shrink(size.width), height: shrink(size.height), depthOrArrayLayers };
}

function checkSize(
  core: Core,
  { size, dimension, mipLevelCount, format }: TextureDescriptor,
): void {
  const { width, height, depthOrArrayLayers: depth } = size;
  if (width * height * depth === 0) invalid(`the size ${width}x${height}x${depth} is empty`);
  if (dimension === '1d' && height * depth > 1) invalid('a 1D texture has one row and one layer');
  const [blockWidth, blockHeight] = blockSizeOf(format);
  requireMultiple('the width', width, blockWidth);
  requireMultiple('the height', height, blockHeight);
  const longest = Math.max(width, height, dimension === '3d' ? depth : 1);
  const limit = (
    {
      '1d': 'maxTextureDimension1D',
      '2d': 'maxTextureDimension2D',
      '3d': 'maxTextureDimension3D',
    } as const
  )[dimension];
  core.requireWithin(limit, 'the longest side', longest);
  if (dimension === '2d')
    core.requireWithin('maxTextureArrayLayers', 'the number of layers', depth);
  if (mipLevelCount === 0) invalid('mipLevelCount is zero');
  requireAtMost('mipLevelCount', mipLevelCount, dimension === '1d' ? 1 : 32 - Math.clz32(longest));
}

/** Holds for a view's usage and format as for a texture's. */
export function requireFormatFits(core: Core, usage: number, format: Format): void {
  if (usage & TextureUsage.RENDER_ATTACHMENT && !can(core, format, 'render')) {
    invalid(`${format.name} cannot be a RENDER_ATTACHMENT`);
  }
  if (usage & TextureUsage.STORAGE_BINDING && !can(core, format, 'write-only')) {
    invalid(`${format.name} cannot be a STORAGE_BINDING`);
  }
}

function checkUsage(core: Core, descriptor: TextureDescriptor): void {
  const { usage, format, dimension, sampleCount, mipLevelCount, size } = descriptor;
  const { RENDER_ATTACHMENT, TRANSIENT_ATTACHMENT, STORAGE_BINDING } = TextureUsage;
  if (usage === 0) invalid('the usage is empty');
  requireKnownFlags('the usage', usage, TextureUsage);
  requireFormatFits(core, usage, format);
  if (dimension !== '2d' && !planeOf(format, 'color')) invalid(`${format.name} is for 2D textures`);
  const isSliced = dimension === '3d' && core.features.has(`${format.feature}-sliced-3d`);
  if (format.blocks && dimension !== '2d' && !isSliced)
    invalid(`this device has no ${dimension} textures of ${format.name}`);
  if (usage & TRANSIENT_ATTACHMENT && descriptor.viewFormats.length > 0)
    invalid('a TRANSIENT_ATTACHMENT has no viewFormats');
  if (usage & RENDER_ATTACHMENT && dimension === '1d')
    invalid('a 1D texture cannot be a RENDER_ATTACHMENT');
  const isOneImage = dimension === '2d' && mipLevelCount === 1 && size.depthOrArrayLayers === 1;
  if (
    usage & TRANSIENT_ATTACHMENT &&
    (usage !== (RENDER_ATTACHMENT | TRANSIENT_ATTACHMENT) || !isOneImage)
  ) {
    invalid('a TRANSIENT_ATTACHMENT is one 2D image whose only other usage is RENDER_ATTACHMENT');
  }
  if (sampleCount === 1) return;
  if (sampleCount !== 4) invalid(`sampleCount (${sampleCount}) must be 1 or 4`);
  if (!can(core, format, 'multisample')) invalid(`${format.name} cannot be multisampled`);
  if (!isOneImage) invalid('a multisampled texture is 2D, with one level and one layer');
  if (!(usage & RENDER_ATTACHMENT) || usage & STORAGE_BINDING) {
    invalid('a multisampled texture must be a RENDER_ATTACHMENT, and cannot be a STORAGE_BINDING');
  }
}

export function checkTexture(core: Core, descriptor: TextureDescriptor): void {
  const { format, viewFormats } = descriptor;
  checkSize(core, descriptor);
  checkUsage(core, descriptor);
  for (const other of viewFormats) {
    if (!sameBytes(format, other)) invalid(`${format.name} cannot be viewed as ${other.name}`);
  }
}

export function releaseTexture(core: Core, { images, blocks }: TextureState): void {
  if (core.loss) return;
  for (const surface of [...images.values()].flat(2)) surface.destroy();
  for (const { data } of blocks.flat()) data.destroy();
}

function requireRoom({ format, sampleCount }: TextureDescriptor, sizes: readonly Extent[]): void {
  const texels = sizes.reduce(
    (sum, one) => sum + one.width * one.height * one.depthOrArrayLayers,
    0,
  );
  const each = format.planes.reduce((sum, one) => sum + bytesPerPixel(FORMATS[one.surface]), 0);
  const bytes = texels * each * sampleCount;
  if (bytes >= MOST_BYTES) {
    throw new OutOfMemoryError(`${bytes} bytes do not fit in the renderer's 4 GiB of memory`);
  }
}

export function allocateTexture(
  core: Core,
  descriptor: TextureDescriptor,
  name: string,
): TextureState {
  const { renderer } = core;
  const { format, mipLevelCount, sampleCount } = descriptor;
  checkTexture(core, descriptor);
  const sizes = Array.from({ length: mipLevelCount }, (_, at) => sizeOfLevel(descriptor, at));
  requireRoom(descriptor, sizes);
  const images = new Map<Aspect, Images>();
  const texture: TextureState = {
    ...descriptor,
    name,
    status: 'available',
    images,
    blocks: sizes.map(() => []),
    stale: new Set(),
  };
  try {
    for (const plane of format.planes) {
      const levels: Surface[][] = [];
      images.set(plane.aspect, levels);
      for (const [level, { width, height, depthOrArrayLayers }] of sizes.entries()) {
        // A multisampled texture has one layer.
        levels[level] =
          sampleCount === 4
            ? [renderer.createSurface(plane.surface, width, height, 4)]
            : renderer.createLayers(plane.surface, width, height, depthOrArrayLayers);
        if (!format.blocks) continue;
        for (const image of levels[level]) {
          texture.blocks[level].push(new BlockImage(renderer, format.blocks, image, texture.stale));
        }
      }
    }
  } catch (error) {
    releaseTexture(core, texture);
    throw error;
  }
  return texture;
}

export class Texture extends DeviceObject<TextureState> implements GPUTexture, Pictured {
  declare readonly __brand: 'GPUTexture';
  readonly #descriptor: TextureDescriptor;
  readonly #owner: 'user' | 'canvas';

  /** A canvas keeps the image when the texture is destroyed, and releases it itself. */
  constructor(core: Core, descriptor: TextureDescriptor, owner: 'user' | 'canvas' = 'user') {
    const { label, format, viewFormats } = descriptor;
    requireFormatFeatures(core, [format, ...viewFormats]);
    const [call, name] =
      owner === 'user'
        ? ['createTexture', describe('texture', label)]
        : ['getCurrentTexture', "the canvas's texture"];
    super(
      core,
      label,
      core.attempt(call, () => allocateTexture(core, descriptor, name)),
    );
    this.#descriptor = descriptor;
    this.#owner = owner;
  }

  get width(): number {
    return this.#descriptor.size.width;
  }

  get height(): number {
    return this.#descriptor.size.height;
  }

  get depthOrArrayLayers(): number {
    return this.#descriptor.size.depthOrArrayLayers;
  }

  get mipLevelCount(): number {
    return this.#descriptor.mipLevelCount;
  }

  get sampleCount(): number {
    return this.#descriptor.sampleCount;
  }

  get dimension(): GPUTextureDimension {
    return this.#descriptor.dimension;
  }

  get format(): GPUTextureFormat {
    return this.#descriptor.format.name as GPUTextureFormat;
  }

  get usage(): number {
    return this.#descriptor.usage;
  }

  /** Only a device in compatibility mode has one. */
  get textureBindingViewDimension(): undefined {
    return undefined;
  }

  createView(descriptor?: GPUTextureViewDescriptor): TextureView {
    const { core } = inside(this);
    const given = viewDescriptor(descriptor, 'createView: descriptor');
    requireFormatFeatures(core, [given.format]);
    const state = core.attempt('createView', () => checkView(core, stateOf(core, this), given));
    return new TextureView(core, given.label, state);
  }

  destroy(): undefined {
    const { core, state } = inside(this);
    if (!state || state.status === 'destroyed') return;
    state.status = 'destroyed';
    if (this.#owner === 'user') releaseTexture(core, state);
  }

  /** The first layer of the first level, whatever the texture's usage. */
  [PICTURE](): Picture {
    const { core, state } = inside(this);
    const isWhole = state?.status === 'available' && !core.loss;
    if (isWhole) decodeBlocks(state);
    const picture = isWhole && pictureOf(imagesOf(state, state.format.planes[0])[0][0], 'top');
    // Reading runs the queue, which may itself lose the device.
    if (picture && !core.loss) return picture;
    const why = core.loss
      ? `its device is lost (${core.loss.message})`
      : `it is ${state?.status ?? 'invalid'}`;
    throw new Error(`The texture has no picture: ${why}`);
  }
}

/** Where a view is wanted, a texture stands for its default view. */
export const viewOrTexture: Converter<TextureView> = (value, name) =>
  value instanceof Texture ? value.createView() : instance(TextureView)(value, name);
