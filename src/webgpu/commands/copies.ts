/** The rules of copies that involve a texture, and the copies themselves. */
import { bytesPerPixel, FORMATS, type Surface } from '../../renderer/index.ts';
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
import { type Plane, planesOf, sameBytes } from '../resources/formats.ts';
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

/** A box of texels in one level. */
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
  const { width, height, depthOrArrayLayers } = sizeOfLevel(texture, level);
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
  return { texture, planes, level, origin, size };
}

export function surfacesOf(
  { texture, level, origin, size }: Region,
  plane: Plane,
): readonly Surface[] {
  if (size.width * size.height === 0) return [];
  return imagesOf(texture, plane)[level].slice(origin.z, origin.z + size.depthOrArrayLayers);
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

function dataView({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** `open` gives the bytes to read and the bytes to write, for each surface in turn. */
export function runTransfer(
  transfer: Transfer,
  open: (surface: Surface) => readonly Uint8Array[],
): void {
  const { region, direction, codec } = transfer;
  const { origin, size, planes } = region;
  for (const [layer, image] of surfacesOf(region, planes[0]).entries()) {
    const [from, to] = open(image).map(dataView);
    const [packed, surface] = direction === 'COPY_DST' ? [from, to] : [to, from];
    const move = direction === 'COPY_DST' ? codec.unpack : codec.pack;
    const pixelBytes = bytesPerPixel(FORMATS[image.format]);
    for (let y = 0; y < size.height; y++) {
      const packedOffset = transfer.offset + layer * transfer.imageBytes + y * transfer.rowBytes;
      const surfaceOffset = ((origin.y + y) * image.width + origin.x) * pixelBytes;
      move({ packed, packedOffset, surface, surfaceOffset, count: size.width });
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
    const targets = surfacesOf(to, to.planes[at]);
    for (const [layer, source] of surfacesOf(from, plane).entries()) {
      const target = targets[layer];
      const [input, output] = renderer.access(source, target);
      const pixelBytes = bytesPerPixel(FORMATS[source.format]);
      // A multisampled image is copied whole, and its planes of samples are like further rows.
      for (let y = 0; y < from.size.height * source.samples; y++) {
        const start = ((from.origin.y + y) * source.width + from.origin.x) * pixelBytes;
        const row = input.subarray(start, start + from.size.width * pixelBytes);
        output.set(row, ((to.origin.y + y) * target.width + to.origin.x) * pixelBytes);
      }
    }
  }
}
