import type { FormatName, Renderer, Surface } from '../../renderer/index.ts';
import { type ImageFormat, isColor } from './format.ts';
import type { Extent } from './targets.ts';

/** One layer of one level of a texture, or a renderbuffer's storage. Row 0 is the bottom. */
export class Image {
  /** Its colour or depth. Both surfaces are null if it has no pixels. */
  readonly surface: Surface | null = null;
  readonly stencil: Surface | null = null;

  /** Throws `OutOfMemoryError`, and then holds nothing. It is black, and as far as can be. */
  constructor(
    renderer: Renderer,
    readonly format: ImageFormat,
    readonly width: number,
    readonly height: number,
    readonly samples: 1 | 4 = 1,
    /** Its surface, if that was made with those of other layers. */
    layer?: Surface,
  ) {
    if (this.empty) return;
    const create = (name: FormatName) => renderer.createSurface(name, width, height, samples);
    try {
      if (format.surface) this.surface = layer ?? create(format.surface);
      if (format.stencil) this.stencil = create('stencil8');
      this.initializeDepth(renderer);
    } catch (thrown) {
      this.destroy();
      throw thrown;
    }
  }

  get empty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  /** Gives a depth image the value that WebGL says it starts with. */
  private initializeDepth(renderer: Renderer): void {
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

/** Gives pixels to a layer. `index` counts from the first layer that the call names. */
export type Fill = (image: Image, index: number) => void;

/** One level of a texture, or of one face of a cube. */
export class Level implements Extent {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly layers: Image[] = [];

  /**
   * `declared` is the internal format as it was given, which may have no size. If this throws, for
   * want of memory or from `fill`, it holds nothing.
   */
  constructor(
    renderer: Renderer,
    readonly format: ImageFormat,
    readonly declared: number,
    { width, height, depth }: Extent,
    fill?: Fill,
  ) {
    this.width = width;
    this.height = height;
    this.depth = depth;
    const name = this.empty || !isColor(format) ? null : format.surface;
    const colors = name ? renderer.createLayers(name, width, height, depth) : [];
    try {
      for (let at = 0; at < depth; at++) {
        this.layers.push(new Image(renderer, format, width, height, 1, colors[at]));
      }
      if (fill && !this.empty) this.layers.forEach(fill);
    } catch (thrown) {
      this.destroy();
      throw thrown;
    }
  }

  get empty(): boolean {
    return this.width === 0 || this.height === 0 || this.depth === 0;
  }

  get isSized(): boolean {
    return this.declared === this.format.name && this.declared !== this.format.base;
  }

  is(format: ImageFormat, { width, height, depth }: Extent): boolean {
    const sameSize = width === this.width && height === this.height && depth === this.depth;
    return sameSize && format === this.format;
  }

  destroy(): void {
    for (const layer of this.layers) layer.destroy();
  }
}
