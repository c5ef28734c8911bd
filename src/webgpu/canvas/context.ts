import { PICTURE, type Picture, type Pictured } from '../../renderer/pixels/picture.ts';
import { checkConfiguration, describeConfiguration } from './configuration.ts';
import type { DrawingBuffer } from './drawing-buffer.ts';

export class CanvasContext implements GPUCanvasContext, Pictured {
  declare readonly __brand: 'GPUCanvasContext';
  readonly #buffer: DrawingBuffer;

  constructor(buffer: DrawingBuffer) {
    this.#buffer = buffer;
  }

  get canvas(): HTMLCanvasElement | OffscreenCanvas {
    return this.#buffer.canvas.element as HTMLCanvasElement | OffscreenCanvas;
  }

  configure(configuration: GPUCanvasConfiguration): undefined {
    this.#buffer.configure(checkConfiguration(configuration));
  }

  unconfigure(): undefined {
    this.#buffer.configure(null);
  }

  getConfiguration(): GPUCanvasConfigurationOut | null {
    const { configuration } = this.#buffer;
    return configuration && describeConfiguration(configuration);
  }

  getCurrentTexture(): GPUTexture {
    return this.#buffer.currentTexture();
  }

  [PICTURE](): Picture {
    const { width, height, data } = this.#buffer.read();
    return { width, height, data };
  }
}
