import { Device } from '../device.ts';
import { TextureUsage } from '../flags.ts';
import { type Converted, dictionary, instance, oneOf, or, sequence, u32 } from '../idl.ts';
import { colorSpace } from '../images/color-space.ts';
import { requireFormatFeatures, textureFormat } from '../resources/formats.ts';

const CANVAS_FORMATS = ['bgra8unorm', 'rgba8unorm', 'rgba16float'];

const configuration = dictionary({
  device: instance(Device),
  format: textureFormat,
  usage: or(u32, TextureUsage.RENDER_ATTACHMENT),
  viewFormats: or(sequence(textureFormat), []),
  colorSpace,
  toneMapping: dictionary({ mode: or(oneOf('standard', 'extended'), 'standard') }),
  alphaMode: or(oneOf('opaque', 'premultiplied'), 'opaque'),
});
export type Configuration = Converted<typeof configuration>;

export function checkConfiguration(value: unknown): Configuration {
  const given = configuration(value, 'configure: configuration');
  const { device, format, usage, viewFormats } = given;
  requireFormatFeatures(Device.coreOf(device), [format, ...viewFormats]);
  if (!CANVAS_FORMATS.includes(format.name)) {
    throw new TypeError(`configure: a canvas has ${CANVAS_FORMATS.join(', ')}, not ${format.name}`);
  }
  if (usage & TextureUsage.TRANSIENT_ATTACHMENT) {
    throw new TypeError("configure: a canvas's texture cannot be a TRANSIENT_ATTACHMENT");
  }
  return given;
}

/** A copy for the user. */
export function describeConfiguration(given: Configuration): GPUCanvasConfigurationOut {
  return {
    ...given,
    format: given.format.name as GPUTextureFormat,
    viewFormats: given.viewFormats.map(({ name }) => name as GPUTextureFormat),
    toneMapping: { ...given.toneMapping },
  };
}
