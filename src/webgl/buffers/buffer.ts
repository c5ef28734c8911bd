import type { DataBuffer } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { WebGLBuffer } from '../objects/handles.ts';
import { GLObject, type Owner } from '../objects/object.ts';

const MAX_CACHED_RANGES = 65_536;

export class Buffer extends GLObject {
  static readonly interfaceName = 'WebGLBuffer';
  /** The target of its first binding: a buffer holds indices or other data, never both. */
  target = 0;
  usage: number = GL.STATIC_DRAW;
  byteLength = 0;
  /** The active transform feedback objects that write it, bound or not. */
  feedbacks = 0;
  /** Null while it is empty. */
  data: DataBuffer | null = null;
  /** The largest index of each range that was drawn since the contents changed, by its offset. */
  private ranges: Map<number, { count: number; bytes: number; largest: number }> | null = null;

  constructor(owner: Owner) {
    super(owner, WebGLBuffer);
  }

  get holdsIndices(): boolean {
    return this.target === GL.ELEMENT_ARRAY_BUFFER;
  }

  replace(data: DataBuffer | null): void {
    this.data?.destroy();
    this.data = data;
    this.byteLength = data?.byteLength ?? 0;
    this.ranges = null;
  }

  /** The storage of a buffer that is not empty, for a caller who is about to change it. */
  changing(): DataBuffer {
    this.ranges = null;
    return this.data as DataBuffer;
  }

  /** The range lies inside the buffer. It gives -1 if every index there restarts a primitive. */
  largestIndex(offset: number, count: number, bytes: 1 | 2 | 4): number {
    const known = this.ranges?.get(offset);
    if (known?.count === count && known.bytes === bytes) return known.largest;
    const restart = this.owner?.version.restartsPrimitives ? 2 ** (8 * bytes) - 1 : -1;
    const largest = this.data ? scan(this.data.read(), offset, count, bytes, restart) : -1;
    if (!this.ranges || this.ranges.size >= MAX_CACHED_RANGES) this.ranges = new Map();
    this.ranges.set(offset, { count, bytes, largest });
    return largest;
  }

  protected override free(): void {
    this.replace(null);
  }
}

/** What is bound at one index of a target. A size of zero is the whole buffer, however it grows. */
export interface BufferRange {
  readonly buffer: Buffer;
  readonly offset: number;
  readonly size: number;
}

/** The bytes of a range that its buffer has by now. */
export function bytesIn({ buffer, offset, size }: BufferRange): number {
  return Math.max(Math.min(size || buffer.byteLength, buffer.byteLength - offset), 0);
}

const INDEX_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

function scan(
  data: Uint8Array,
  offset: number,
  count: number,
  bytes: 1 | 2 | 4,
  ignored: number,
): number {
  const memory = data.buffer as ArrayBuffer;
  const indices = new INDEX_ARRAYS[bytes](memory, data.byteOffset + offset, count);
  let largest = -1;
  for (let at = 0; at < count; at++) {
    if (indices[at] > largest && indices[at] !== ignored) largest = indices[at];
  }
  return largest;
}
