/** A frame of a video, which shaders see as an ordinary 2D texture. */
import type { Core } from '../core.ts';
import { invalid } from '../errors.ts';
import { TextureUsage } from '../flags.ts';
import type { Image } from '../host.ts';
import { type Converted, classOf, dictionary, LABELLED, mistyped, object } from '../idl.ts';
import { DeviceObject, describe } from '../object.ts';
import {
  allocateTexture,
  imagesOf,
  releaseTexture,
  textureDescriptor,
} from '../resources/texture.ts';
import { checkView, type ViewState, viewDescriptor } from '../resources/view.ts';
import { colorSpace } from './color-space.ts';
import { colorSpaceOf, upload } from './upload.ts';

const CALL = 'importExternalTexture';
const CORNER = { x: 0, y: 0 };

const isVideo = (value: unknown) => Object(value).localName === 'video';

/** Node decodes no video, so a frame that the user has decoded stands for a `VideoFrame`. */
function videoSource(value: unknown, name: string): object {
  const source = object(value, name);
  const isFrame = 'data' in source && classOf(source) !== 'ImageData';
  if (isFrame || isVideo(source)) return source;
  return mistyped(name, 'a video element, or a frame as { width, height, data }', value);
}

const externalDescriptor = dictionary({ ...LABELLED, source: videoSource, colorSpace });
type Descriptor = Converted<typeof externalDescriptor>;

export class ExternalTexture extends DeviceObject<ViewState> implements GPUExternalTexture {
  declare readonly __brand: 'GPUExternalTexture';
}

function viewOf(core: Core, image: Image, { label, source, colorSpace }: Descriptor): ViewState {
  const { width, height } = image;
  const shape = {
    size: [width, height],
    format: 'rgba8unorm',
    usage: TextureUsage.TEXTURE_BINDING,
  };
  const name = describe('external texture', label);
  const texture = allocateTexture(core, textureDescriptor(shape, CALL), name);
  const [[surface]] = imagesOf(texture, texture.format.planes[0]);
  upload(
    { image, colorSpace: colorSpaceOf(source), origin: CORNER, flipY: false },
    { surface, colorSpace, origin: CORNER, premultipliedAlpha: false },
    image,
  );
  if (isVideo(source)) {
    core.host.scheduleSoon(() => {
      texture.status = 'expired';
      releaseTexture(core, texture);
    });
  }
  return checkView(core, texture, viewDescriptor({}, CALL));
}

export function importExternalTexture(core: Core, descriptor: unknown): ExternalTexture {
  const given = externalDescriptor(descriptor, `${CALL}: descriptor`);
  const image = core.host.decodeImage(given.source);
  const view = core.attempt(CALL, () =>
    typeof image === 'string'
      ? invalid('the video has no frame, since cpugl decodes none')
      : viewOf(core, image, given),
  );
  return new ExternalTexture(core, given.label, view);
}
