/** The default framebuffer. */
import { ALL_CHANNELS, type Renderer, type RenderTarget } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { ANTIALIAS_SAMPLES } from '../limits.ts';
import { sized } from '../textures/formats.ts';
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
  readonly colors: readonly Image[];
  readonly depth: Image | null;
  readonly stencil: Image | null;
  target: RenderTarget;
  drawn = 1;
  readonly signed = 0;
  readonly unsigned = 0;
  /** `BACK` or `NONE`. */
  readBuffer: number = GL.BACK;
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
    const withStencil = depth ? GL2.DEPTH24_STENCIL8 : GL.STENCIL_INDEX8;
    const depthFormat = stencil ? withStencil : GL2.DEPTH_COMPONENT24;
    this.samples = samples;
    this.color = this.allocate(format, 1);
    this.colors = [this.color];
    const depthStencil = depth || stencil ? this.allocate(depthFormat, samples) : null;
    this.depth = depth ? depthStencil : null;
    this.stencil = stencil ? depthStencil : null;
    const painted = antialias ? this.allocate(format, samples) : this.color;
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

  private allocate(format: number, samples: 1 | 4): Image {
    try {
      const image = new Image(this.renderer, sized(format), this.width, this.height, samples);
      this.images.push(image);
      return image;
    } catch (thrown) {
      this.destroy();
      throw thrown;
    }
  }
}
