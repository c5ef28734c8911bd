/** What WebGPU needs of the platform that it runs on. */
import type { RendererOptions } from '../renderer/index.ts';

/** RGBA bytes, top row first. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly premultiplied: boolean;
}

export interface Host {
  /** For a device that is about to be made. */
  rendererOptions(): RendererOptions;
  /** Gives the pixels, or the reason why there are none. It throws a `TypeError` for no image. */
  decodeImage(source: unknown): Image | string;
  /** Runs the task after the current one, and after all the promises that it settles. */
  scheduleSoon(task: () => void): void;
  /** Leaves the buffer, and every view of it, empty. */
  detach(buffer: ArrayBuffer): void;
}
