import type { RenderTarget } from '../../renderer/index.ts';
import type { Image } from '../textures/image.ts';

/** A complete framebuffer, or the drawing buffer, as draws and reads see it. */
export interface Destination {
  /** Its colours are only those that the draw buffers select. */
  readonly target: RenderTarget;
  /** What reads see. */
  readonly color: Image | null;
  readonly depthBits: number;
  /** Bit n is set if `target.colors[n]` is drawn to. */
  readonly drawn: number;
}
