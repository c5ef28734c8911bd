/** `copyExternalImageToTexture` */
import { checkRegion, TEXTURE_INFO } from '../commands/copies.ts';
import type { Core } from '../core.ts';
import { invalid, operationError } from '../errors.ts';
import { requireUsage, TextureUsage } from '../flags.ts';
import { dictionary, extent, flag, object, origin2d } from '../idl.ts';
import { requireAvailable } from '../resources/buffer.ts';
import { imagesOf } from '../resources/texture.ts';
import { colorSpace } from './color-space.ts';
import { colorSpaceOf, upload } from './upload.ts';

const CALL = 'copyExternalImageToTexture';

const sourceInfo = dictionary({ source: object, origin: origin2d, flipY: flag });
const destinationInfo = dictionary({ ...TEXTURE_INFO, colorSpace, premultipliedAlpha: flag });

export function copyExternalImage(
  core: Core,
  source: unknown,
  destination: unknown,
  copySize: unknown,
): void {
  const from = sourceInfo(source, `${CALL}: source`);
  const to = destinationInfo(destination, `${CALL}: destination`);
  const size = extent(copySize, `${CALL}: copySize`);
  const image = core.host.decodeImage(from.source);
  if (typeof image === 'string') throw new DOMException(`${CALL}: ${image}`, 'InvalidStateError');
  const { x, y } = from.origin;
  if (
    x + size.width > image.width ||
    y + size.height > image.height ||
    size.depthOrArrayLayers > 1
  ) {
    throw operationError(`${CALL}: the copy passes the edge of the image`);
  }
  core.attempt(CALL, () => {
    const { texture, planes, level } = checkRegion(core, to, size, 'COPY_DST');
    requireAvailable(texture);
    requireUsage(texture, TextureUsage, 'RENDER_ATTACHMENT');
    if (texture.dimension !== '2d' || texture.sampleCount > 1)
      invalid(`${texture.name} must be 2D, with one sample`);
    if (!planes[0].sampleType.endsWith('float'))
      invalid(`an image cannot be copied to ${texture.format.name}`);
    if (size.depthOrArrayLayers === 0) return;
    const surface = imagesOf(texture, planes[0])[level][to.origin.z];
    upload({ ...from, image, colorSpace: colorSpaceOf(from.source) }, { ...to, surface }, size);
  });
}
