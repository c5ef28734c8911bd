import type { Origin } from '../../webgl/debug/types.ts';

export interface PixelOptions {
  /** How far each channel may be from the expected value, out of 255. The default is 0. */
  tolerance?: number | undefined;
  /** The corner that is (0, 0). The default is `'top-left'`, as in the picture. */
  origin?: Origin | undefined;
}

export interface PictureOptions {
  /** How far each channel may be from the snapshot's, out of 255. The default is 0. */
  tolerance?: number | undefined;
  /** Also forgive antialiased edges, and differences below this perceived size, from 0 to 1. */
  threshold?: number | undefined;
  /** How many pixels may differ all the same. The default is 0. */
  maxDifferentPixels?: number | undefined;
}

/** Bytes of red, green, blue and perhaps alpha, or `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`. */
export type Color = ArrayLike<number> | `#${string}`;

export interface CpuglMatchers<Result> {
  /** The pixel has this colour. Alpha is compared only if the colour has it. */
  toHavePixel(x: number, y: number, color: Color, options?: PixelOptions): Result;
  /** No error flag of the context is set. Like `getError`, this clears the flags. */
  toHaveNoGLError(): Result;
  /** The picture equals `__pictures__/<test file>/<name>.png`. The name defaults to the test's. */
  toMatchPicture(
    ...args: [name?: string | undefined, options?: PictureOptions | undefined] | [PictureOptions]
  ): Result;
}
