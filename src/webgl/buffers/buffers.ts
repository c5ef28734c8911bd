/** The contents of buffers. */
import type { DataBuffer } from '../../renderer/index.ts';
import { copyBytes } from '../../renderer/memory/copy.ts';
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { Gated } from '../gate.ts';
import { bytesOf, elementBytesOf } from '../idl.ts';
import type { State } from '../state/state.ts';
import { boundBuffer, checkSingleUse } from './bindings.ts';
import type { Buffer } from './buffer.ts';

/** `BUFFER_SIZE` is a 32-bit integer. */
const MAX_BYTES = 0x7fff_ffff;

const USAGES = new Map<number, Gated>([
  ...[GL.STATIC_DRAW, GL.DYNAMIC_DRAW, GL.STREAM_DRAW].map((usage) => [usage, {}] as const),
  ...[
    ...[GL2.STATIC_READ, GL2.DYNAMIC_READ, GL2.STREAM_READ],
    ...[GL2.STATIC_COPY, GL2.DYNAMIC_COPY, GL2.STREAM_COPY],
  ].map((usage) => [usage, { needs: 'webgl2' }] as const),
]);

/** The bytes of `length` elements from `offset` on. A length of zero takes all the rest. */
export function partOfView(
  state: State,
  view: ArrayBufferView,
  offset: number,
  length: number,
): Uint8Array | undefined {
  const bytes = bytesOf(view);
  const size = elementBytesOf(view);
  const available = bytes.length / size;
  if (offset + length > available) {
    return state.errors.invalidValue(
      `${length} elements from offset ${offset} pass the end of a view of ${available}`,
    );
  }
  return bytes.subarray(offset * size, length ? (offset + length) * size : undefined);
}

function usableBuffer(state: State, target: number): Buffer | undefined {
  const buffer = boundBuffer(state, target);
  return buffer && checkSingleUse(state, buffer) ? buffer : undefined;
}

function checkSpan(state: State, buffer: Buffer, offset: number, length: number): boolean {
  if (offset >= 0 && length >= 0 && offset + length <= buffer.byteLength) return true;
  state.errors.invalidValue(
    `${length} bytes at offset ${offset} do not fit in the ${buffer.byteLength} of ${buffer}`,
  );
  return false;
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
  const buffer = usableBuffer(state, target);
  if (!buffer || !state.lookUp(USAGES, 'usage', usage)) return;
  if (buffer.feedbacks > 0)
    return errors.invalidOperation(`an active transform feedback writes ${buffer}`);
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
): void {
  const buffer = usableBuffer(state, target);
  if (!buffer || !checkSpan(state, buffer, offset, bytes.length) || bytes.length === 0) return;
  try {
    copyBytes(
      buffer
        .changing()
        .modify()
        .subarray(offset, offset + bytes.length),
      bytes,
    );
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}

export function getBufferSubData(
  state: State,
  target: number,
  offset: number,
  bytes: Uint8Array,
): undefined {
  const buffer = usableBuffer(state, target);
  if (!buffer) return;
  if (target === GL2.TRANSFORM_FEEDBACK_BUFFER && state.feedback.active) {
    return state.errors.invalidOperation('transform feedback is active');
  }
  if (!checkSpan(state, buffer, offset, bytes.length) || !buffer.data) return;
  try {
    copyBytes(bytes, buffer.data.read().subarray(offset, offset + bytes.length));
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}

export function copyBufferSubData(
  state: State,
  readTarget: number,
  writeTarget: number,
  from: number,
  to: number,
  size: number,
): undefined {
  const { errors } = state;
  const source = usableBuffer(state, readTarget);
  const result = source && usableBuffer(state, writeTarget);
  if (!source || !result) return;
  if (!checkSpan(state, source, from, size) || !checkSpan(state, result, to, size)) return;
  if (source.holdsIndices !== result.holdsIndices) {
    return errors.invalidOperation('one of the buffers holds indices, and the other does not');
  }
  if (source === result && Math.abs(from - to) < size) {
    return errors.invalidValue(`the ${size} bytes at offsets ${from} and ${to} overlap`);
  }
  if (size === 0 || !source.data) return;
  try {
    if (source === result) {
      result
        .changing()
        .modify()
        .copyWithin(to, from, from + size);
      return;
    }
    const [input, output] = state.renderer.access(source.data, result.changing());
    copyBytes(output.subarray(to, to + size), input.subarray(from, from + size));
  } catch (thrown) {
    errors.outOfMemory(thrown);
  }
}

export function getBufferParameter(state: State, target: number, name: number): number | undefined {
  const buffer = boundBuffer(state, target);
  if (!buffer) return undefined;
  if (name === GL.BUFFER_SIZE) return buffer.byteLength;
  if (name === GL.BUFFER_USAGE) return buffer.usage;
  return state.errors.invalidEnum('buffer parameter', name);
}
