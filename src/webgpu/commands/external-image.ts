/** `copyExternalImageToTexture`, from whatever is shaped like `ImageData`. */
import { FORMATS } from '../../renderer/index.ts';
import { roundToHalf } from '../../renderer/pixels/half.ts';
import { asFloats } from '../../renderer/pixels/views.ts';
import type { Core } from '../core.ts';
import { invalid, notImplemented, operationError } from '../errors.ts';
import { requireUsage, TextureUsage } from '../flags.ts';
import {
  bytesOf,
  type Converted,
  dictionary,
  extent,
  flag,
  mistyped,
  oneOf,
  or,
  origin2d,
  u32,
} from '../idl.ts';
import { requireAvailable } from '../resources/buffer.ts';
import { checkRegion, type Region, surfacesOf, TEXTURE_INFO } from './copies.ts';

const imageData = dictionary({ width: u32, height: u32, data: bytesOf });

function imageSource(value: unknown, name: string) {
  const wanted = 'RGBA bytes as { width, height, data } (cpugl implements no other image source)';
  if (!('data' in Object(value))) mistyped(name, wanted, value);
  const image = imageData(value, name);
  return image.data.length === image.width * image.height * 4
    ? image
    : mistyped(name, wanted, value);
}

const sourceInfo = dictionary({ source: imageSource, origin: origin2d, flipY: flag });
const destinationInfo = dictionary({
  ...TEXTURE_INFO,
  colorSpace: or(oneOf('srgb', 'display-p3'), 'srgb'),
  premultipliedAlpha: flag,
});

/** An sRGB texture gets the same bytes as any other: the image is already encoded. */
function write(
  { source, origin, flipY }: Converted<typeof sourceInfo>,
  region: Region,
  premultiplies: boolean,
): void {
  const [surface] = surfacesOf(region, region.planes[0]);
  if (!surface) return;
  const { layout, channels, half, unormBits } = FORMATS[surface.format];
  const bytes = surface.modify();
  const output = layout === 'bytes' ? bytes : asFloats(bytes);
  const fit = (byte: number, channel: number) => {
    if (layout === 'bytes') return Math.round(byte);
    if (!unormBits) return half ? roundToHalf(byte / 255) : byte / 255;
    const most = (1 << unormBits[channel]) - 1;
    return Math.round((byte / 255) * most) / most;
  };
  const { width, height } = region.size;
  for (let y = 0; y < height; y++) {
    let from = ((origin.y + (flipY ? height - 1 - y : y)) * source.width + origin.x) * 4;
    let to = ((region.origin.y + y) * surface.width + region.origin.x) * 4;
    for (let x = 0; x < width; x++, from += 4, to += 4) {
      const scale = premultiplies ? source.data[from + 3] / 255 : 1;
      for (let c = 0; c < channels; c++)
        output[to + c] = fit(source.data[from + c] * (c < 3 ? scale : 1), c);
    }
  }
}

export function copyExternalImage(
  core: Core,
  source: unknown,
  destination: unknown,
  copySize: unknown,
): void {
  const call = 'copyExternalImageToTexture';
  const from = sourceInfo(source, `${call}: source`);
  const to = destinationInfo(destination, `${call}: destination`);
  const size = extent(copySize, `${call}: copySize`);
  if (to.colorSpace !== 'srgb') notImplemented(`the colour space '${to.colorSpace}'`);
  const fits =
    from.origin.x + size.width <= from.source.width &&
    from.origin.y + size.height <= from.source.height;
  if (!fits || size.depthOrArrayLayers > 1)
    throw operationError(`${call}: the copy passes the edge of the image`);
  core.attempt(call, () => {
    const region = checkRegion(core, to, size, 'COPY_DST');
    const { texture, planes } = region;
    requireAvailable(texture);
    requireUsage(texture, TextureUsage, 'RENDER_ATTACHMENT');
    if (texture.dimension !== '2d' || texture.sampleCount > 1)
      invalid(`${texture.name} must be 2D, with one sample`);
    if (!planes[0].sampleType.endsWith('float'))
      invalid(`an image cannot be copied to ${texture.format.name}`);
    write(from, region, to.premultipliedAlpha);
  });
}
