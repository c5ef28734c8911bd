import { FORMATS } from '../../../src/renderer/formats.ts';

/** A decoded picture's channels: bytes, or floats. */
export function channelsOf(format, blocks, width, height) {
  const bytes = format.decode(Uint8Array.from(blocks), width, height);
  const isFloat = FORMATS[format.surfaceFormat].layout === 'floats';
  return [...(isFloat ? new Float32Array(bytes.buffer) : bytes)];
}
