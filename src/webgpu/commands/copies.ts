/** The rules of copies that involve a texture, and the copies themselves. */
import { bytesPerPixel, type DataBuffer, FORMATS, type Surface } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost, requireMultiple } from '../errors.ts';
import { BufferUsage, requireUsage, TextureUsage } from '../flags.ts';
import {
  type Converted,
  dictionary,
  type Extent,
  instance,
  optional,
  or,
  origin3d,
  u32,
  u64,
} from '../idl.ts';
import { stateOf } from '../object.ts';
import { type BufferState, COPY_ALIGNMENT, DeviceBuffer } from '../resources/buffer.ts';
import { blockSizeOf, type Plane, planesOf, sameBytes } from '../resources/formats.ts';
import type { Codec } from '../resources/texels.ts';
import { imagesOf, sizeOfLevel, Texture, type TextureState } from '../resources/texture.ts';
import { overlap, textureAspect } from '../resources/view.ts';

const ROW_ALIGNMENT = 256;

const LAYOUT = { offset: or(u64, 0), bytesPerRow: optional(u32), rowsPerImage: optional(u32) };
export const TEXTURE_INFO = {
  texture: instance(Texture),
  mipLevel: or(u32, 0),
  origin: origin3d,
  aspect: textureAspect,
};
export const dataLayout = dictionary(LAYOUT);
export const bufferInfo = dictionary({ ...LAYOUT, buffer: instance(DeviceBuffer) });
export const textureInfo = dictionary(TEXTURE_INFO);
type Layout = Converted<typeof dataLayout>;
type TextureInfo = Converted<typeof textureInfo>;
type Direction = 'COPY_SRC' | 'COPY_DST';

/** A box in one level. It counts blocks, which unless the format is compressed are texels. */
export interface Region {
  readonly texture: TextureState;
  readonly planes: readonly Plane[];
  readonly level: number;
  readonly origin: TextureInfo['origin'];
  readonly size: Extent;
}

export function checkRegion(
  core: Core,
  info: TextureInfo,
  size: Extent,
  direction: Direction,
): Region {
  const { mipLevel: level, origin, aspect } = info;
  const texture = stateOf(core, info.texture);
  const { name, format } = texture;
  requireUsage(texture, TextureUsage, direction);
  requireAtMost('mipLevel', level, texture.mipLevelCount - 1);
  const planes = planesOf(format, aspect);
  if (planes.length === 0) invalid(`${format.name} has no aspect '${aspect}'`);
  const [blockWidth, blockHeight] = blockSizeOf(format);
  requireMultiple(`x in ${name}`, origin.x, blockWidth);
  requireMultiple(`y in ${name}`, origin.y, blockHeight);
  requireMultiple('the width', size.width, blockWidth);
  requireMultiple('the height', size.height, blockHeight);
  const { depthOrArrayLayers, ...texels } = sizeOfLevel(texture, level);
  // The last blocks of a small level reach past its edge.
  const width = Math.ceil(texels.width / blockWidth) * blockWidth;
  const height = Math.ceil(texels.height / blockHeight) * blockHeight;
  requireAtMost(`x + width in ${name}`, origin.x + size.width, width);
  requireAtMost(`y + height in ${name}`, origin.y + size.height, height);
  requireAtMost(
    `z + depthOrArrayLayers in ${name}`,
    origin.z + size.depthOrArrayLayers,
    depthOrArrayLayers,
  );
  const mustBeWhole = planes[0].aspect !== 'color' || texture.sampleCount > 1;
  if (mustBeWhole && (size.width !== width || size.height !== height)) {
    invalid('a depth, stencil or multisampled image can only be copied whole');
  }
  return {
    texture,
    planes,
    level,
    origin: { x: origin.x / blockWidth, y: origin.y / blockHeight, z: origin.z },
    size: { ...size, width: size.width / blockWidth, height: size.height / blockHeight },
  };
}

/** Where a region's part of one layer lies, in the bytes that copies see. */
interface Layer {
  readonly data: Surface | DataBuffer;
  readonly start: number;
  readonly pitch: number;
  readonly rowBytes: number;
}

function layersOf(region: Region, plane: Plane, direction: Direction): Layer[] {
  const { texture, level, origin, size } = region;
  if (size.width * size.height === 0) return [];
  const unit = texture.format.blocks?.blockBytes ?? bytesPerPixel(FORMATS[plane.surface]);
  const surfaces = imagesOf(texture, plane)[level];
  return Array.from({ length: size.depthOrArrayLayers }, (_, at) => {
    const surface = surfaces[origin.z + at];
    const blocks = texture.blocks[level].at(origin.z + at);
    if (direction === 'COPY_DST') blocks?.changed(origin.y, size.height);
    const { pitch } = blocks ?? surface;
    const start = origin.y * pitch + origin.x * unit;
    return { data: blocks?.data ?? surface, start, pitch, rowBytes: size.width * unit };
  });
}

/** A region, and where its texels lie in a run of bytes. */
export interface Transfer {
  readonly region: Region;
  readonly direction: Direction;
  readonly codec: Codec;
  readonly offset: number;
  readonly rowBytes: number;
  readonly imageBytes: number;
}

/** `direction` is the texture's part in the copy, and `available` the number of bytes. */
export function checkTransfer(
  region: Region,
  direction: Direction,
  layout: Layout,
  available: number,
): Transfer {
  const { texture, planes, size } = region;
  const { width, height, depthOrArrayLayers: depth } = size;
  if (texture.sampleCount > 1) invalid(`${texture.name} is multisampled`);
  if (planes.length > 1)
    invalid(`the aspect must choose between the depth and the stencil of ${texture.name}`);
  const [{ codec, surface, aspect }] = planes;
  if (!codec || (surface === 'depth32f' && direction === 'COPY_DST')) {
    invalid(
      `the ${aspect} of ${texture.format.name} cannot be ` +
        `${direction === 'COPY_DST' ? 'written from' : 'read into'} bytes`,
    );
  }
  const { offset, bytesPerRow, rowsPerImage } = layout;
  const lastRow = width * codec.bytes;
  if (bytesPerRow === undefined && (height > 1 || depth > 1)) invalid('bytesPerRow must be given');
  if (rowsPerImage === undefined && depth > 1) invalid('rowsPerImage must be given');
  const rowBytes = bytesPerRow ?? lastRow;
  if (rowBytes < lastRow) invalid(`bytesPerRow (${rowBytes}) is less than a row (${lastRow})`);
  if ((rowsPerImage ?? height) < height)
    invalid(`rowsPerImage (${rowsPerImage}) is less than the height (${height})`);
  const imageBytes = rowBytes * (rowsPerImage ?? height);
  const lastImage = height === 0 ? 0 : rowBytes * (height - 1) + lastRow;
  const needed = depth === 0 ? 0 : imageBytes * (depth - 1) + lastImage;
  requireAtMost('the end of the texels in the data', offset + needed, available);
  return { region, direction, codec, offset, rowBytes, imageBytes };
}

export function checkBufferTransfer(
  core: Core,
  info: Converted<typeof bufferInfo>,
  region: Region,
  direction: Direction,
): { buffer: BufferState; transfer: Transfer } {
  const buffer = stateOf(core, info.buffer);
  requireUsage(buffer, BufferUsage, direction === 'COPY_SRC' ? 'COPY_DST' : 'COPY_SRC');
  requireMultiple('bytesPerRow', info.bytesPerRow ?? 0, ROW_ALIGNMENT);
  const transfer = checkTransfer(region, direction, info, buffer.size);
  const isColor = region.planes[0].aspect === 'color';
  requireMultiple('the offset', info.offset, isColor ? transfer.codec.bytes : COPY_ALIGNMENT);
  return { buffer, transfer };
}

/** `open` gives the bytes to read and the bytes to write, for each image in turn. */
export function runTransfer(
  transfer: Transfer,
  open: (image: Surface | DataBuffer) => readonly Uint8Array[],
): void {
  const { region, direction, codec } = transfer;
  const { size, planes } = region;
  const packedBytes = size.width * codec.bytes;
  for (const [at, layer] of layersOf(region, planes[0], direction).entries()) {
    const [from, to] = open(layer.data);
    const [bytes, image] = direction === 'COPY_DST' ? [from, to] : [to, from];
    for (let y = 0; y < size.height; y++) {
      const first = transfer.offset + at * transfer.imageBytes + y * transfer.rowBytes;
      const start = layer.start + y * layer.pitch;
      const packed = bytes.subarray(first, first + packedBytes);
      const row = image.subarray(start, start + layer.rowBytes);
      if (direction === 'COPY_DST') codec.unpack(packed, row);
      else codec.pack(row, packed);
    }
  }
}

export function checkTextureCopy(from: Region, to: Region): void {
  const [source, destination] = [from.texture, to.texture];
  if (source.sampleCount !== destination.sampleCount) invalid('the textures differ in sampleCount');
  if (!sameBytes(source.format, destination.format))
    invalid(`${source.format.name} cannot be copied to ${destination.format.name}`);
  if ([from, to].some(({ planes, texture }) => planes.length < texture.format.planes.length)) {
    invalid('a copy between textures must take every aspect');
  }
  const layers = ({ origin, size }: Region) => ({
    first: origin.z,
    count: size.depthOrArrayLayers,
  });
  const shareLayers = source.dimension === '3d' || overlap(layers(from), layers(to));
  if (source === destination && from.level === to.level && shareLayers) {
    invalid('the source and the destination are the same subresource');
  }
}

export function copyTexture({ renderer }: Core, from: Region, to: Region): void {
  for (const [at, plane] of from.planes.entries()) {
    const targets = layersOf(to, to.planes[at], 'COPY_DST');
    for (const [layer, source] of layersOf(from, plane, 'COPY_SRC').entries()) {
      const target = targets[layer];
      const [input, output] = renderer.access(source.data, target.data);
      // A multisampled image is copied whole, and its planes of samples are like further rows.
      for (let y = 0; y < from.size.height * from.texture.sampleCount; y++) {
        const start = source.start + y * source.pitch;
        output.set(input.subarray(start, start + source.rowBytes), target.start + y * target.pitch);
      }
    }
  }
}
