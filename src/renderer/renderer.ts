import {
  type Blit,
  type Clear,
  type Dispatch,
  type Draw,
  RENDERER_LIMITS,
  type RenderTarget,
} from './commands.ts';
import { type Engine, sharedEngine } from './engine.ts';
import { bytesPerPixel, FORMATS, type FormatName, isColor } from './formats.ts';
import { OutOfMemoryError } from './memory/heap.ts';
import { type Residency, Storage } from './memory/residency.ts';
import type { Client } from './queue/batch.ts';
import { recordBlit } from './queue/record-blit.ts';
import { recordClear, recordResolve } from './queue/record-clear.ts';
import { recordDraw } from './queue/record-draw.ts';
import { runDispatch } from './queue/run-dispatch.ts';
import { type Account, blankPixel, DataBuffer, Surface } from './resources.ts';
import { EarlyRead, type TakeRows } from './threads/early-read.ts';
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

/** All of a stack has to be in the heap to use one layer, so larger textures are not stacked. */
const LARGEST_STACK = 2 ** 30;

class EngineAccount implements Account {
  bytes = 0;

  get residency(): Residency {
    return sharedEngine().batch.residency;
  }
}

/** One context's or device's share of the renderer. */
export class Renderer {
  private readonly account = new EngineAccount();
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
    const pitch = pitchOf(format, width, height);
    // At the last row, a bilinear filter loads the row after it and gives that no weight.
    const storage = this.createStorage(pitch * height * samples, blankPixel(format), pitch);
    return new Surface(this.account, storage, { format, width, height, samples });
  }

  /** The layers of one level of a volume or an array: all, or none. They must be destroyed together. */
  createLayers(format: FormatName, width: number, height: number, count: number): Surface[] {
    const pitch = pitchOf(format, width, height);
    const byteLength = pitch * height;
    // Only depth and stencil have their clears put off, and that is done for a whole storage.
    if (count > 1 && isColor(FORMATS[format]) && count * byteLength <= LARGEST_STACK) {
      const storage = this.createStorage(count * byteLength, blankPixel(format), pitch);
      const shape = { format, width, height, samples: 1 } as const;
      return Array.from(
        { length: count },
        (_, at) =>
          new Surface(this.account, storage, shape, { offset: at * byteLength, byteLength }),
      );
    }
    const layers: Surface[] = [];
    try {
      while (layers.length < count) layers.push(this.createSurface(format, width, height));
    } catch (error) {
      for (const layer of layers) layer.destroy();
      throw error;
    }
    return layers;
  }

  /** `source.read()` and `destination.modify()`, both valid. */
  access(
    source: DataBuffer | Surface,
    destination: DataBuffer | Surface,
  ): [Uint8Array, Uint8Array] {
    const [from, to] = this.account.residency.access(source.storage, destination.storage);
    return [source.within(from), destination.within(to)];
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

  /** As `surface.read()`, but gives the rows in bands and in any order, each once it is drawn. */
  readInBands(surface: Surface, take: TakeRows): void {
    const { batch } = this.engine;
    const read = new EarlyRead(surface, take);
    if (surface.storage.writtenIn === batch.serial) batch.flush(read);
    read.takeRest(surface.read());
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

function pitchOf(format: FormatName, width: number, height: number): number {
  const limit = RENDERER_LIMITS.surfaceSize;
  if (width > limit || height > limit) {
    throw new OutOfMemoryError(`${width}x${height} is past the limit of ${limit} pixels a side`);
  }
  return width * bytesPerPixel(FORMATS[format]);
}
