import type { RenderTarget } from '../../renderer/index.ts';
import type { Image } from '../textures/image.ts';

/** A complete framebuffer, or the drawing buffer, as draws and reads see it. */
export interface Destination {
  /** Its colours are only those that the draw buffers select. */
  readonly target: RenderTarget;
  /** By attachment, with gaps. The drawing buffer has its resolved image here. */
  readonly colors: readonly (Image | undefined)[];
  readonly depth: Image | null;
  readonly stencil: Image | null;
  /** Bit n is set if `target.colors[n]` is drawn to. */
  readonly drawn: number;
  /** The bits of `drawn` whose images hold signed integers, and unsigned ones. */
  readonly signed: number;
  readonly unsigned: number;
}
