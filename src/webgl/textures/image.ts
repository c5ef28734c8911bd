import type { FormatName, Renderer, Surface } from '../../renderer/index.ts';
import type { ImageFormat } from './formats.ts';

/** One level of one face of a texture, or a renderbuffer's storage. Row 0 is the bottom. */
export class Image {
  /** Its colour or depth. Both surfaces are null if it has no pixels. */
  readonly surface: Surface | null = null;
  readonly stencil: Surface | null = null;

  /** Throws `OutOfMemoryError`, and then holds nothing. All of its bits are zero. */
  constructor(
    renderer: Renderer,
    readonly format: ImageFormat,
    readonly width: number,
    readonly height: number,
    samples: 1 | 4 = 1,
  ) {
    if (this.empty) return;
    const create = (name: FormatName) => renderer.createSurface(name, width, height, samples);
    try {
      if (format.surface) this.surface = create(format.surface);
      if (format.stencil) this.stencil = create('stencil8');
    } catch (thrown) {
      this.destroy();
      throw thrown;
    }
  }

  get empty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  /** Gives a depth image the value that WebGL says it starts with. */
  initializeDepth(renderer: Renderer): void {
    const { surface: depth, width, height } = this;
    if (!depth || this.format.depthBits === 0) return;
    renderer.clear({
      target: { width, height, samples: depth.samples, colors: [], depth, stencil: null },
      clip: { x: 0, y: 0, width, height },
      colors: [],
      depth: 1,
      stencil: null,
    });
  }

  destroy(): void {
    this.surface?.destroy();
    this.stencil?.destroy();
  }
}

/** A new image, ready for use. If `fill` throws, the image is destroyed. */
export function createImage(
  renderer: Renderer,
  format: ImageFormat,
  width: number,
  height: number,
  fill?: (surface: Surface) => void,
): Image {
  const image = new Image(renderer, format, width, height);
  try {
    image.initializeDepth(renderer);
    if (image.surface) fill?.(image.surface);
  } catch (thrown) {
    image.destroy();
    throw thrown;
  }
  return image;
}
