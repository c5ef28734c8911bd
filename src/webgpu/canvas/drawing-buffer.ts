/** What a WebGPU canvas shows. It outlives the texture through which one frame draws to it. */
import { makeOpaque, premultiply } from '../../renderer/pixels/alpha.ts';
import { type Picture, pictureOf } from '../../renderer/pixels/picture.ts';
import { Device } from '../device.ts';
import { convertedTo } from '../images/color-space.ts';
import { inside } from '../object.ts';
import {
  checkTexture,
  imagesOf,
  releaseTexture,
  Texture,
  type TextureDescriptor,
} from '../resources/texture.ts';
import type { Configuration } from './configuration.ts';
import { CanvasContext } from './context.ts';

export interface Canvas {
  readonly element: object;
  size(): readonly [width: number, height: number];
}

export class DrawingBuffer {
  readonly context = new CanvasContext(this);
  configuration: Configuration | null = null;
  /** The texture of the latest frame, which holds the picture even after it has expired. */
  private frame: Texture | null = null;
  private hasExpired = false;

  constructor(readonly canvas: Canvas) {}

  configure(configuration: Configuration | null): void {
    this.replace();
    this.configuration = configuration;
    if (!configuration) return;
    const core = Device.coreOf(configuration.device);
    core.attempt('configure', () => checkTexture(core, this.descriptorFor(configuration)));
  }

  /** Ends the frame, and leaves transparent black. */
  replace(): void {
    if (!this.frame) return;
    const { core, state } = inside(this.frame);
    this.frame.destroy();
    if (state) releaseTexture(core, state);
    this.frame = null;
  }

  currentTexture(): Texture {
    const { configuration } = this;
    if (!configuration) {
      throw new DOMException(
        'getCurrentTexture: the context is not configured',
        'InvalidStateError',
      );
    }
    this.followSize();
    if (this.frame && !this.hasExpired) return this.frame;
    this.replace();
    const core = Device.coreOf(configuration.device);
    const frame = new Texture(core, this.descriptorFor(configuration), 'canvas');
    this.frame = frame;
    this.hasExpired = false;
    core.host.scheduleSoon(() => {
      frame.destroy();
      if (this.frame === frame) this.hasExpired = true;
    });
    return frame;
  }

  /** A copy in sRGB. That of a canvas whose device is lost is blank. */
  read(): Picture & { readonly premultiplied: true } {
    this.followSize();
    const [width, height] = this.canvas.size();
    const data = this.drawn() ?? new Uint8ClampedArray(width * height * 4);
    const words = new Int32Array(data.buffer);
    const image = { width, height, data, premultiplied: true } as const;
    if (this.configuration?.alphaMode === 'opaque') makeOpaque(words, 0, words.length);
    if (this.configuration?.colorSpace === 'display-p3') {
      data.set(convertedTo('srgb', image).map((value) => value * 255));
      premultiply(words, 0, words.length);
    }
    return image;
  }

  private drawn(): Picture['data'] | null {
    if (!this.frame) return null;
    const { core, state } = inside(this.frame);
    if (!state || core.loss) return null;
    const { data } = pictureOf(imagesOf(state, state.format.planes[0])[0][0], 'top');
    // Reading runs the queue, which may itself lose the device.
    return core.loss ? null : data;
  }

  /** An emulated canvas can change its size unseen. */
  private followSize(): void {
    const [width, height] = this.canvas.size();
    if (this.frame?.width !== width || this.frame.height !== height) this.replace();
  }

  private descriptorFor({ format, usage, viewFormats }: Configuration): TextureDescriptor {
    const [width, height] = this.canvas.size();
    const size = { width, height, depthOrArrayLayers: 1 };
    const oneImage = { mipLevelCount: 1, sampleCount: 1, dimension: '2d' } as const;
    return { label: '', size, format, usage, viewFormats, ...oneImage };
  }
}
