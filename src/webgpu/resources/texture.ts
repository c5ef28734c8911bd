import type { Surface } from '../../renderer/index.ts';
import { PICTURE, type Picture, type Pictured, pictureOf } from '../../renderer/pixels/picture.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost } from '../errors.ts';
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
import type { Resource } from './buffer.ts';
import {
  type Aspect,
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
type Descriptor = Converted<typeof textureDescriptor>;

/** `[level][layer]`; the layers of a 3D texture are its slices. */
export type Images = readonly (readonly Surface[])[];

export interface TextureState extends Resource, Descriptor {
  readonly images: ReadonlyMap<Aspect, Images>;
}

export function imagesOf(texture: TextureState, plane: Plane): Images {
  return texture.images.get(plane.aspect) ?? [];
}

export function sizeOfLevel({ size, dimension }: Descriptor, level: number): Extent {
  const shrink = (length: number) => Math.max(1, length >> level);
  const layers = size.depthOrArrayLayers;
  const depthOrArrayLayers = dimension === '3d' ? shrink(layers) : layers;
  return { width: shrink(size.width), height: shrink(size.height), depthOrArrayLayers };
}

function checkSize(core: Core, { size, dimension, mipLevelCount }: Descriptor): void {
  const { width, height, depthOrArrayLayers: depth } = size;
  if (width * height * depth === 0) invalid(`the size ${width}x${height}x${depth} is empty`);
  if (dimension === '1d' && height * depth > 1) invalid('a 1D texture has one row and one layer');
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

function checkUsage(core: Core, descriptor: Descriptor): void {
  const { usage, format, dimension, sampleCount, mipLevelCount, size } = descriptor;
  const { RENDER_ATTACHMENT, TRANSIENT_ATTACHMENT, STORAGE_BINDING } = TextureUsage;
  if (usage === 0) invalid('the usage is empty');
  requireKnownFlags('the usage', usage, TextureUsage);
  requireFormatFits(core, usage, format);
  if (dimension !== '2d' && !planeOf(format, 'color')) invalid(`${format.name} is for 2D textures`);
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

function release(images: ReadonlyMap<Aspect, Images>): void {
  for (const surface of [...images.values()].flat(2)) surface.destroy();
}

function allocate(core: Core, descriptor: Descriptor): TextureState {
  const { format, viewFormats, mipLevelCount, sampleCount, label } = descriptor;
  checkSize(core, descriptor);
  checkUsage(core, descriptor);
  for (const other of viewFormats) {
    if (!sameBytes(format, other)) invalid(`${format.name} cannot be viewed as ${other.name}`);
  }
  const images = new Map<Aspect, Images>();
  try {
    for (const { aspect, surface } of format.planes) {
      const levels: Surface[][] = [];
      images.set(aspect, levels);
      for (let level = 0; level < mipLevelCount; level++) {
        const { width, height, depthOrArrayLayers } = sizeOfLevel(descriptor, level);
        levels.push([]);
        while (levels[level].length < depthOrArrayLayers) {
          levels[level].push(
            core.renderer.createSurface(surface, width, height, sampleCount === 4 ? 4 : 1),
          );
        }
      }
    }
  } catch (error) {
    release(images);
    throw error;
  }
  return { ...descriptor, name: describe('texture', label), status: 'available', images };
}

export class Texture extends DeviceObject<TextureState> implements GPUTexture, Pictured {
  declare readonly __brand: 'GPUTexture';
  readonly width: number;
  readonly height: number;
  readonly depthOrArrayLayers: number;
  readonly mipLevelCount: number;
  readonly sampleCount: number;
  readonly dimension: GPUTextureDimension;
  readonly format: GPUTextureFormat;
  readonly usage: number;
  /** Only a device in compatibility mode has one. */
  readonly textureBindingViewDimension = undefined;

  constructor(core: Core, descriptor: Descriptor) {
    requireFormatFeatures(core, [descriptor.format, ...descriptor.viewFormats]);
    super(
      core,
      descriptor.label,
      core.attempt('createTexture', () => allocate(core, descriptor)),
    );
    this.width = descriptor.size.width;
    this.height = descriptor.size.height;
    this.depthOrArrayLayers = descriptor.size.depthOrArrayLayers;
    this.mipLevelCount = descriptor.mipLevelCount;
    this.sampleCount = descriptor.sampleCount;
    this.dimension = descriptor.dimension;
    this.format = descriptor.format.name as GPUTextureFormat;
    this.usage = descriptor.usage;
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
    if (!core.loss) release(state.images);
  }

  /** The first layer of the first level, whatever the texture's usage. */
  [PICTURE](): Picture {
    const { core, state } = inside(this);
    const isWhole = state?.status === 'available' && !core.loss;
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
