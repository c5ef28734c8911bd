import {
  type Blit,
  type Clear,
  type Dispatch,
  type Draw,
  RENDERER_LIMITS,
  type RenderTarget,
} from './commands.ts';
import { type Engine, sharedEngine } from './engine.ts';
import { bytesPerPixel, FORMATS, type FormatName } from './formats.ts';
import { OutOfMemoryError } from './memory/heap.ts';
import { Storage } from './memory/residency.ts';
import type { Client } from './queue/batch.ts';
import { recordBlit } from './queue/record-blit.ts';
import { recordClear, recordResolve } from './queue/record-clear.ts';
import { recordDraw } from './queue/record-draw.ts';
import { runDispatch } from './queue/run-dispatch.ts';
import { type Account, blankPixel, DataBuffer, Surface } from './resources.ts';
import { threadPolicy } from './threads/spawn.ts';

export interface RendererOptions {
  /** The most threads to use, the caller's included. */
  threads?: number | undefined;
  /** The most bytes that its resources may hold until they are destroyed. */
  maxMemory?: number | undefined;
  /** Called when a shader cannot be run to its end. The pixels of that batch are undefined. */
  onFault?: ((reason: string) => void) | undefined;
}

/** Offsets within a resource must fit a signed 32-bit integer. */
const LARGEST_RESOURCE = 2 ** 31 - 1;

/** One context's or device's share of the renderer. */
export class Renderer {
  private readonly account: Account = {
    get residency() {
      return sharedEngine().batch.residency;
    },
    bytes: 0,
  };
  private readonly client: Client;
  private readonly maxMemory: number;

  constructor({ threads, maxMemory, onFault }: RendererOptions = {}) {
    // If WebAssembly cannot be had, creation is the place to say so.
    sharedEngine();
    this.client = { threads: threadPolicy(threads), onFault };
    this.maxMemory = maxMemory ?? Number.POSITIVE_INFINITY;
  }

  createBuffer(byteLength: number): DataBuffer {
    return new DataBuffer(this.account, this.createStorage(byteLength, null, 0));
  }

  createSurface(format: FormatName, width: number, height: number, samples: 1 | 4 = 1): Surface {
    const limit = RENDERER_LIMITS.surfaceSize;
    if (width > limit || height > limit) {
      throw new OutOfMemoryError(`${width}x${height} is past the limit of ${limit} pixels a side`);
    }
    const pitch = width * bytesPerPixel(FORMATS[format]);
    // At the last row, a bilinear filter loads the row after it and gives that no weight.
    const storage = this.createStorage(pitch * height * samples, blankPixel(format), pitch);
    return new Surface(this.account, storage, { format, width, height, samples });
  }

  /** `source.read()` and `destination.modify()`, both valid. */
  access(
    source: DataBuffer | Surface,
    destination: DataBuffer | Surface,
  ): [Uint8Array, Uint8Array] {
    return this.account.residency.access(source.storage, destination.storage);
  }

  clear(clear: Clear): void {
    recordClear(this.engine, this.client, clear);
    this.engine.batch.reportFaults();
  }

  draw(draw: Draw): void {
    recordDraw(this.engine, this.client, draw);
    this.engine.batch.reportFaults();
  }

  /** It has run to its end when this returns. */
  dispatch(dispatch: Dispatch): void {
    runDispatch(this.engine, this.client, dispatch);
    this.engine.batch.reportFaults();
  }

  blit(blit: Blit): void {
    recordBlit(this.engine, this.client, blit);
    this.engine.batch.reportFaults();
  }

  /** Brings all of `target.resolves` up to date. */
  resolve(target: RenderTarget): void {
    recordResolve(this.engine, this.client, target);
    this.engine.batch.reportFaults();
  }

  finish(): void {
    this.engine.batch.flush();
  }

  /** Frees every resource that it made, and drops its queued work. */
  destroy(): void {
    this.engine.batch.abandon(this.client);
    this.account.residency.releaseAll(this.account);
  }

  private get engine(): Engine {
    return sharedEngine();
  }

  private createStorage(bytes: number, blank: readonly number[] | null, padding: number): Storage {
    if (!(bytes <= LARGEST_RESOURCE)) {
      throw new OutOfMemoryError(`${bytes} bytes are past the limit of 2 GiB for one resource`);
    }
    if (this.account.bytes + bytes > this.maxMemory) {
      throw new OutOfMemoryError(
        `${bytes} bytes on top of the ${this.account.bytes} in use are past maxMemory, ${this.maxMemory}`,
      );
    }
    this.engine.heap.makeSureOf(this.account.bytes + bytes);
    return new Storage(this.account, bytes, blank, bytes + padding);
  }
}
