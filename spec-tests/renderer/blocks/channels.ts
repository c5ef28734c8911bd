import { pixelsIn } from '../rig.ts';

/** A decoded picture's channels: bytes, or floats. */
export function channelsOf(format, blocks, width, height) {
  const bytes = format.decode(Uint8Array.from(blocks), width, height);
  return pixelsIn(bytes, format.surfaceFormat).flat();
}
