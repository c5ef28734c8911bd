import {
  RENDERER_LIMITS,
  type Renderer,
  type RenderTarget,
  type Surface,
} from '../renderer/index.ts';
import { PICTURE, type Picture, pictureOf } from '../renderer/pixels/picture.ts';
import type { Window } from './types.ts';

export interface Framebuffer extends RenderTarget {
  readonly colors: readonly [Surface];
  readonly depth: Surface;
  readonly stencil: Surface;
}

const surfacesOf = ({ colors, depth, stencil }: Framebuffer) => [colors[0], depth, stencil];

/** Its pixels live in the renderer of the context that drew last, and move when another draws. */
export class Drawable implements Window {
  private size: readonly [width: number, height: number];
  private home: { renderer: Renderer; framebuffer: Framebuffer } | null = null;

  constructor(width: number, height: number) {
    this.size = checkedSize('createWindow', width, height);
  }

  get width(): number {
    return this.size[0];
  }

  get height(): number {
    return this.size[1];
  }

  resize(width: number, height: number): void {
    this.size = checkedSize('resize', width, height);
    this.vacate();
  }

  framebuffer(renderer: Renderer): Framebuffer {
    if (this.home && this.home.renderer === renderer) return this.home.framebuffer;
    const framebuffer = allocate(renderer, this.width, this.height);
    if (this.home) {
      const old = surfacesOf(this.home.framebuffer);
      for (const [at, surface] of surfacesOf(framebuffer).entries()) {
        const pixels = old[at].read().slice();
        surface.modify().set(pixels);
      }
    }
    this.vacate();
    this.home = { renderer, framebuffer };
    return framebuffer;
  }

  [PICTURE](): Picture {
    if (this.home) return pictureOf(this.home.framebuffer.colors[0], 'bottom');
    const { width, height } = this;
    return { width, height, data: new Uint8ClampedArray(4 * width * height) };
  }

  private vacate(): void {
    if (this.home) for (const surface of surfacesOf(this.home.framebuffer)) surface.destroy();
    this.home = null;
  }
}

/** All three surfaces, or none. */
function allocate(renderer: Renderer, width: number, height: number): Framebuffer {
  const made: Surface[] = [];
  try {
    for (const format of ['rgba8', 'depth24', 'stencil8'] as const) {
      made.push(renderer.createSurface(format, width, height));
    }
  } catch (error) {
    for (const surface of made) surface.destroy();
    throw error;
  }
  const [color, depth, stencil] = made;
  return { width, height, samples: 1, colors: [color], depth, stencil };
}

function checkedSize(call: string, width: number, height: number): [number, number] {
  const limit = RENDERER_LIMITS.surfaceSize;
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= limit)) {
    return [width, height];
  }
  throw new RangeError(
    `${call}: each side of ${width}x${height} must be an integer from 1 to ${limit}`,
  );
}
