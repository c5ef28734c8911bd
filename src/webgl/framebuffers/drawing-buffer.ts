/** The default framebuffer. */
import { ALL_CHANNELS, type Renderer, type RenderTarget } from '../../renderer/index.ts';
import { ANTIALIAS_SAMPLES } from '../limits.ts';
import {
  DEPTH24,
  DEPTH24_STENCIL8,
  drawingBufferFormat,
  type ImageFormat,
  STENCIL8,
} from '../textures/formats.ts';
import { Image } from '../textures/image.ts';
import type { Destination } from './destination.ts';

export interface DrawingBufferShape {
  readonly width: number;
  readonly height: number;
  /** A sized GL format. */
  readonly format: number;
}

const TRANSPARENT = [{ value: [0, 0, 0, 0], writeMask: ALL_CHANNELS }];

export class DrawingBuffer implements Destination, DrawingBufferShape {
  readonly width: number;
  readonly height: number;
  readonly format: number;
  readonly samples: 1 | 4;
  readonly color: Image;
  readonly depthBits: number;
  target: RenderTarget;
  drawn = 1;
  private readonly whole: RenderTarget;
  private readonly images: Image[] = [];

  /** Throws `OutOfMemoryError`, and then holds nothing. */
  constructor(
    private readonly renderer: Renderer,
    { width, height, format }: DrawingBufferShape,
    { antialias, depth, stencil }: WebGLContextAttributes,
  ) {
    this.width = width;
    this.height = height;
    this.format = format;
    const samples = antialias ? ANTIALIAS_SAMPLES : 1;
    const depthFormat = depth ? (stencil ? DEPTH24_STENCIL8 : DEPTH24) : stencil ? STENCIL8 : null;
    this.samples = samples;
    this.color = this.allocate(drawingBufferFormat(format), 1);
    const depthStencil = depthFormat && this.allocate(depthFormat, samples);
    this.depthBits = depthFormat?.depthBits ?? 0;
    const painted = antialias ? this.allocate(this.color.format, samples) : this.color;
    this.whole = {
      width,
      height,
      samples,
      colors: [painted.surface],
      resolves: antialias ? [this.color.surface] : undefined,
      depth: depthStencil?.surface ?? null,
      stencil: depthStencil?.stencil ?? null,
    };
    this.target = this.whole;
  }

  /** Whether draws reach the colour buffer: a draw buffer of `BACK`, or of `NONE`. */
  setDrawn(drawn: boolean): void {
    this.drawn = Number(drawn);
    this.target = drawn ? this.whole : { ...this.whole, colors: [], resolves: undefined };
  }

  /** Back to the state of a new one. */
  clear(): void {
    this.renderer.clear({
      target: this.whole,
      clip: { x: 0, y: 0, width: this.width, height: this.height },
      colors: TRANSPARENT,
      depth: 1,
      stencil: this.whole.stencil && { value: 0, writeMask: 0xff },
    });
  }

  destroy(): void {
    for (const image of this.images) image.destroy();
  }

  private allocate(format: ImageFormat, samples: 1 | 4): Image {
    try {
      const image = new Image(this.renderer, format, this.width, this.height, samples);
      this.images.push(image);
      image.initializeDepth(this.renderer);
      return image;
    } catch (thrown) {
      this.destroy();
      throw thrown;
    }
  }
}
