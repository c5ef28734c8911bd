/** The bytes of a resource, seen as wider elements. They are good for as long as the bytes are. */
import { type Format, storedChannels } from '../formats.ts';
import { fromHalf } from './half.ts';
import { encodingOf } from './packing.ts';

export function asWords(bytes: ArrayBufferView): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.byteLength >>> 2);
}

export function asFloats(bytes: Uint8Array): Float32Array {
  return new Float32Array(bytes.buffer, bytes.byteOffset, bytes.byteLength >>> 2);
}

/** An element for each channel of a surface. Those of half floats are their bits. */
export function asElements(bytes: Uint8Array, format: Format): Record<number, number> {
  const { View } = encodingOf(format);
  return new View(
    bytes.buffer as ArrayBuffer,
    bytes.byteOffset,
    bytes.length / format.channelBytes,
  );
}

/** Gives a channel of a surface's pixel, whether or not it is stored. Bytes run to 255. */
export function channelsIn(
  bytes: Uint8Array,
  format: Format,
): (pixel: number, channel: number) => number {
  const elements = asElements(bytes, format);
  const count = storedChannels(format);
  const one = format.layout === 'bytes' ? 0xff : 1;
  return (pixel, channel) => {
    if (channel >= count) return channel === 3 ? one : 0;
    const element = elements[pixel * count + channel];
    return format.half ? fromHalf(element) : element;
  };
}
