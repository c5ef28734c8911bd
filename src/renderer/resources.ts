import { bytesPerPixel, FORMATS, type FormatName } from './formats.ts';
import { type Owner, Storage } from './memory/storage.ts';

/**
 * Bytes that draws read: vertices, indices or uniforms. New ones are zero.
 *
 * `read()` and `modify()` give a view that is good until the next call that can allocate: any
 * method of a renderer, or `read()` or `modify()` on a resource that is not yet in memory. To hold
 * two views, use `Renderer.access`. Draws already recorded keep seeing the old contents.
 */
export class DataBuffer extends Storage {}

/**
 * One image: `height` rows of `width` pixels with no padding, in the layout of its format, and one
 * such plane after another for each sample. New pixels are zero, with alpha 1 if the format has no
 * alpha; whoever modifies them keeps absent channels at (0, 0, 0, 1). Views are as `DataBuffer`'s.
 */
export class Surface extends Storage {
  constructor(
    owner: Owner,
    readonly format: FormatName,
    readonly width: number,
    readonly height: number,
    readonly samples: 1 | 4,
  ) {
    super(owner, width * height * samples * bytesPerPixel(FORMATS[format]), blankPixel(format));
  }
}

const FLOAT_ONE_BITS = 0x3f80_0000;

/** The words of a new pixel, or null if they are all zero. */
function blankPixel(name: FormatName): readonly number[] | null {
  const { layout, channels } = FORMATS[name];
  if (channels === 4 || layout === 'depth' || layout === 'stencil') return null;
  if (layout === 'bytes') return [0xff << 24];
  return [0, 0, 0, layout === 'floats' ? FLOAT_ONE_BITS : 1];
}
