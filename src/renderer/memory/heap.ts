import { MAX_PAGES, PAGE_BYTES } from '../../wasm/index.ts';
import { fillZeros } from './copy.ts';
import type { Legacy } from './succession.ts';

export class OutOfMemoryError extends RangeError {}

/** Blocks start on cache lines, and end with room for a vector load of their last byte. */
const ALIGNMENT = 64;
const OVERREAD = 16;
const GROWTH_PAGES = 512;
const LAST_ADDRESS = (MAX_PAGES - 1) * PAGE_BYTES;

const blockSize = (bytes: number): number => Math.ceil((bytes + OVERREAD) / ALIGNMENT) * ALIGNMENT;
const sizeClass = (bytes: number): number => 31 - Math.clz32(bytes);

/** The one WebAssembly memory that all contexts and threads work in, and its allocator. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  bytes: Uint8Array;
  ints: Int32Array;
  floats: Float32Array;
  private top: number;
  /** Nothing from here on has ever been handed out, so it is still zero. */
  private untouched: number;
  private readonly freeSizes = new Map<number, number>();
  private readonly freeStartsByEnd = new Map<number, number>();
  private readonly freeByClass = Array.from({ length: 32 }, () => new Set<number>());

  constructor(
    private readonly reserved: number,
    shared: boolean,
    legacy: Legacy | null = null,
  ) {
    const initial = Math.ceil(reserved / PAGE_BYTES) + GROWTH_PAGES;
    this.memory = legacy?.memory ?? new WebAssembly.Memory({ initial, maximum: MAX_PAGES, shared });
    this.top = blockSize(reserved);
    this.untouched = Math.max(this.top, legacy?.dirtyBytes ?? 0);
    [this.bytes, this.ints, this.floats] = this.views();
    this.growTo(this.top);
  }

  get legacy(): Legacy {
    return { memory: this.memory, dirtyBytes: this.untouched };
  }

  /** The first `zeroed` bytes are zero. Views taken before the call may be stale after it. */
  allocate(bytes: number, zeroed = 0): number {
    const size = blockSize(bytes);
    const address = this.reuse(size) ?? this.extend(size);
    const dirtyEnd = Math.min(address + zeroed, this.untouched);
    if (dirtyEnd > address) fillZeros(this.bytes.subarray(address, dirtyEnd));
    this.untouched = Math.max(this.untouched, address + size);
    return address;
  }

  /** Finds out now whether the system will give this much. Pages cost nothing until they are used. */
  makeSureOf(bytes: number): void {
    this.growTo(Math.min(this.reserved + bytes, LAST_ADDRESS));
  }

  free(address: number, bytes: number): void {
    let start = address;
    let end = address + blockSize(bytes);
    const before = this.freeStartsByEnd.get(start);
    if (before !== undefined) start -= this.take(before);
    if (this.freeSizes.has(end)) end += this.take(end);
    if (end === this.top) this.top = start;
    else this.give(start, end - start);
  }

  private reuse(size: number): number | null {
    for (let rank = sizeClass(size); rank < this.freeByClass.length; rank++) {
      for (const start of this.freeByClass[rank]) {
        if ((this.freeSizes.get(start) ?? 0) < size) continue;
        const spare = this.take(start) - size;
        if (spare > 0) this.give(start + size, spare);
        return start;
      }
    }
    return null;
  }

  private extend(size: number): number {
    const end = this.top + size;
    if (end > LAST_ADDRESS) {
      throw new OutOfMemoryError(`${size} more bytes do not fit in the renderer's 4 GiB of memory`);
    }
    this.growTo(end);
    this.top = end;
    return end - size;
  }

  private growTo(end: number): void {
    if (end <= this.bytes.length) return;
    const pages = Math.min(Math.ceil(end / PAGE_BYTES) + GROWTH_PAGES, LAST_ADDRESS / PAGE_BYTES);
    try {
      this.memory.grow(pages - this.bytes.length / PAGE_BYTES);
    } catch (cause) {
      throw new OutOfMemoryError(`the system refused to raise memory to ${end} bytes`, { cause });
    }
    [this.bytes, this.ints, this.floats] = this.views();
  }

  private give(start: number, size: number): void {
    this.freeSizes.set(start, size);
    this.freeStartsByEnd.set(start + size, start);
    this.freeByClass[sizeClass(size)].add(start);
  }

  private take(start: number): number {
    const size = this.freeSizes.get(start) ?? 0;
    this.freeSizes.delete(start);
    this.freeStartsByEnd.delete(start + size);
    this.freeByClass[sizeClass(size)].delete(start);
    return size;
  }

  private views(): [Uint8Array, Int32Array, Float32Array] {
    const { buffer } = this.memory;
    return [new Uint8Array(buffer), new Int32Array(buffer), new Float32Array(buffer)];
  }
}
