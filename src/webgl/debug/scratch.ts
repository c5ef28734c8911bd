/** Stand-ins for a render target, on which one pixel of a command can be tried without a trace. */
import {
  bytesPerPixel,
  FORMATS,
  type FormatName,
  type Rect,
  type Renderer,
  type RenderTarget,
  type Surface,
} from '../../renderer/index.ts';
import { asFloats, asWords, channelsIn } from '../../renderer/pixels/views.ts';
import type { PixelValues } from './types.ts';

export class Scratch {
  readonly clip: Rect;
  private readonly marks: Surface;
  private readonly color: Surface | null;
  private readonly depth: Surface | null;
  private readonly stencil: Surface | null;

  /** `y` counts rows in memory order. */
  constructor(
    private readonly renderer: Renderer,
    readonly original: RenderTarget,
    private readonly x: number,
    private readonly y: number,
  ) {
    const { width, height, samples, colors, depth, stencil } = original;
    const create = (format: FormatName) => renderer.createSurface(format, width, height, samples);
    this.clip = { x, y, width: 1, height: 1 };
    this.marks = create('rgba8');
    this.color = colors[0] ? create(colors[0].format) : null;
    this.depth = depth && create(depth.format);
    this.stencil = stencil && create(stencil.format);
  }

  /** A target whose pixel is the original's as it is now. */
  copy(): RenderTarget {
    this.copyPixel(this.original.colors[0], this.color);
    return this.targetWith(this.color);
  }

  /** The same, but with a black colour buffer in which a fragment can leave a red mark. */
  blank(): RenderTarget {
    const bytes = this.marks.modify();
    for (const offset of this.offsets(this.marks)) bytes[offset] = 0;
    return this.targetWith(this.marks);
  }

  get isMarked(): boolean {
    const bytes = this.marks.read();
    return this.offsets(this.marks).some((offset) => bytes[offset] !== 0);
  }

  /** The contents of the last `copy()`. Depth and stencil are the first sample's. */
  values(): PixelValues {
    const { color, depth, stencil } = this;
    return {
      color: color && this.averageColor(color),
      depth: depth && asFloats(depth.read())[this.offsets(depth)[0] / 4],
      stencil: stencil && asWords(stencil.read())[this.offsets(stencil)[0] / 4] & 0xff,
    };
  }

  destroy(): void {
    for (const surface of [this.marks, this.color, this.depth, this.stencil]) surface?.destroy();
  }

  private targetWith(color: Surface | null): RenderTarget {
    const { original, depth, stencil } = this;
    this.copyPixel(original.depth, depth);
    this.copyPixel(original.stencil, stencil);
    const { width, height, samples } = original;
    return { width, height, samples, colors: [color], depth, stencil };
  }

  private copyPixel(source: Surface | null, destination: Surface | null): void {
    if (!source || !destination) return;
    const size = bytesPerPixel(FORMATS[source.format]);
    const [from, to] = this.renderer.access(source, destination);
    const places = this.offsets(destination);
    for (const [sample, offset] of this.offsets(source).entries()) {
      to.set(from.subarray(offset, offset + size), places[sample]);
    }
  }

  private averageColor(surface: Surface): number[] {
    const format = FORMATS[surface.format];
    const read = channelsIn(surface.read(), format);
    const samples = this.offsets(surface).map((offset) => offset / bytesPerPixel(format));
    return [0, 1, 2, 3].map((channel) => {
      const mean = samples.reduce((sum, at) => sum + read(at, channel), 0) / samples.length;
      return format.layout === 'bytes' ? Math.round(mean) : mean;
    });
  }

  /** The byte at which each sample of the pixel starts. */
  private offsets({ format, width, height, samples }: Surface): number[] {
    const size = bytesPerPixel(FORMATS[format]);
    const pixel = this.y * width + this.x;
    return Array.from({ length: samples }, (_, sample) => (sample * width * height + pixel) * size);
  }
}
