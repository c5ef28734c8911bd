import type { DataBuffer } from '../../renderer/index.ts';
import { copyBytes } from '../../renderer/memory/copy.ts';
import * as GL from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { WebGLBuffer } from '../objects/handles.ts';
import { GLObject, mayBind, mayDelete, swapHold } from '../objects/object.ts';
import type { State } from '../state/state.ts';

/** `BUFFER_SIZE` is a 32-bit integer. */
const MAX_BYTES = 0x7fff_ffff;
const MAX_CACHED_RANGES = 65_536;

export class Buffer extends GLObject {
  static readonly interfaceName = 'WebGLBuffer';
  /** Fixed by the first binding: a buffer holds vertices or indices, never both. */
  target = 0;
  usage: number = GL.STATIC_DRAW;
  byteLength = 0;
  /** Null while it is empty. */
  data: DataBuffer | null = null;
  /** The largest index of each range that was drawn since the contents changed, by its offset. */
  private ranges: Map<number, { count: number; bytes: number; largest: number }> | null = null;

  constructor(state: State) {
    super(state, WebGLBuffer);
  }

  replace(data: DataBuffer | null): void {
    this.data?.destroy();
    this.data = data;
    this.byteLength = data?.byteLength ?? 0;
    this.ranges = null;
  }

  write(offset: number, bytes: Uint8Array): void {
    if (this.data) copyBytes(this.data.modify().subarray(offset, offset + bytes.length), bytes);
    this.ranges = null;
  }

  /** The range lies inside the buffer, and is not empty. */
  largestIndex(offset: number, count: number, bytes: 1 | 2 | 4): number {
    const known = this.ranges?.get(offset);
    if (known?.count === count && known.bytes === bytes) return known.largest;
    const largest = this.data ? scan(this.data.read(), offset, count, bytes) : 0;
    if (!this.ranges || this.ranges.size >= MAX_CACHED_RANGES) this.ranges = new Map();
    this.ranges.set(offset, { count, bytes, largest });
    return largest;
  }

  protected free(): void {
    this.replace(null);
  }
}

const INDEX_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

function scan(data: Uint8Array, offset: number, count: number, bytes: 1 | 2 | 4): number {
  const memory = data.buffer as ArrayBuffer;
  const indices = new INDEX_ARRAYS[bytes](memory, data.byteOffset + offset, count);
  let largest = 0;
  for (let at = 0; at < count; at++) {
    if (indices[at] > largest) largest = indices[at];
  }
  return largest;
}

function checkTarget(state: State, target: number): boolean {
  if (target === GL.ARRAY_BUFFER || target === GL.ELEMENT_ARRAY_BUFFER) return true;
  state.errors.invalidEnum('buffer target', target);
  return false;
}

function boundBuffer(state: State, target: number): Buffer | undefined {
  if (!checkTarget(state, target)) return undefined;
  const buffer = target === GL.ARRAY_BUFFER ? state.arrayBuffer : state.vertexArray.elementBuffer;
  return buffer ?? state.errors.invalidOperation(`no buffer is bound to ${enumName(target)}`);
}

export function bindBuffer(state: State, target: number, buffer: Buffer | null): undefined {
  if (!mayBind(state, buffer) || !checkTarget(state, target)) return;
  if (buffer) {
    if (buffer.everBound && buffer.target !== target) {
      return state.errors.invalidOperation(
        `${buffer} was first bound to ${enumName(buffer.target)}, and can have no other target`,
      );
    }
    buffer.everBound = true;
    buffer.target = target;
  }
  if (target === GL.ARRAY_BUFFER) state.arrayBuffer = buffer;
  else state.vertexArray.elementBuffer = swapHold(state.vertexArray.elementBuffer, buffer);
}

export function deleteBuffer(state: State, buffer: Buffer | null): void {
  if (!mayDelete(state, buffer)) return;
  if (state.arrayBuffer === buffer) state.arrayBuffer = null;
  state.vertexArray.detach(buffer);
  buffer.delete();
}

/** `contents` is the bytes, or a number of zeros. */
export function bufferData(
  state: State,
  target: number,
  contents: Uint8Array | number | null,
  usage: number,
): undefined {
  const { errors } = state;
  if (contents === null) return errors.invalidValue('the data is null');
  const buffer = boundBuffer(state, target);
  if (!buffer) return;
  if (usage !== GL.STATIC_DRAW && usage !== GL.DYNAMIC_DRAW && usage !== GL.STREAM_DRAW) {
    return errors.invalidEnum('usage', usage);
  }
  const size = typeof contents === 'number' ? contents : contents.length;
  if (size < 0) return errors.invalidValue(`the size ${size} is negative`);
  if (size > MAX_BYTES) {
    return errors.record(GL.OUT_OF_MEMORY, `${size} bytes is past the limit of ${MAX_BYTES}`);
  }
  let data: DataBuffer | null = null;
  try {
    if (size > 0) data = state.renderer.createBuffer(size);
    if (data && typeof contents !== 'number') copyBytes(data.modify(), contents);
  } catch (thrown) {
    data?.destroy();
    return errors.outOfMemory(thrown);
  }
  buffer.replace(data);
  buffer.usage = usage;
}

export function bufferSubData(
  state: State,
  target: number,
  offset: number,
  bytes: Uint8Array,
): undefined {
  const buffer = boundBuffer(state, target);
  if (!buffer) return;
  if (offset < 0 || offset + bytes.length > buffer.byteLength) {
    return state.errors.invalidValue(
      `${bytes.length} bytes at offset ${offset} do not fit in the ${buffer.byteLength} of ${buffer}`,
    );
  }
  try {
    if (bytes.length > 0) buffer.write(offset, bytes);
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}

export function getBufferParameter(state: State, target: number, name: number): number | undefined {
  const buffer = boundBuffer(state, target);
  if (!buffer) return undefined;
  if (name === GL.BUFFER_SIZE) return buffer.byteLength;
  if (name === GL.BUFFER_USAGE) return buffer.usage;
  return state.errors.invalidEnum('buffer parameter', name);
}
