/** The bilinear filter for texels of floats. */
import {
  broadcast,
  byPart,
  EACH_LANE,
  type Float,
  fixed,
  type Int,
  lane,
  maths,
  transpose,
  VECTOR_BYTES,
} from '../../wasm/index.ts';
import { bytesPerPixel } from '../formats.ts';
import { type Color, decodeColor } from '../fragment/color.ts';
import { loadTexels } from './load.ts';
import { beforeLoadingTexels, type Level } from './texture.ts';
import { type Axis, texelPair, weightOf } from './wrap.ts';

export function bilinearFloats(
  level: Level,
  image: Int,
  axes: readonly Axis[],
  positions: readonly Int[],
): Color {
  const [columns, rows] = [0, 1].map((at) => texelPair(positions[at], axes[at]));
  const [across, down] = positions.map(weightOf);
  const addresses = rows.map((y) => columns.map((x) => level.address(image, x, y)));
  const { format } = level.texture.kind;
  beforeLoadingTexels();
  if (bytesPerPixel(format) < VECTOR_BYTES) {
    const mix = ([from, to]: readonly Color[], weight: Float): Color =>
      from.map((value, at) => (at < format.channels ? maths.mix(value, to[at], weight) : value));
    const texelsOf = (row: Int[]): Color[] => row.map((at) => loadTexels(fixed, format, at));
    return mix(
      addresses.map((row) => mix(texelsOf(row), across)),
      down,
    );
  }

  // Each pixel's texels are mixed whole, so only the result has to be turned into channels.
  const pixel = (part: number, at: number): Float => {
    const [upper, lower] = addresses.map((row) => {
      const [left, right] = row.map((address) => fixed.floats(lane(address.part(part), at)));
      return maths.mix(left, right, broadcast(across.part(part), at));
    });
    return maths.mix(upper, lower, broadcast(down.part(part), at));
  };
  const { length: parts } = addresses[0][0].parts;
  const pixels = EACH_LANE.map((at) => byPart(parts, (part) => pixel(part, at).bits()));
  return decodeColor(format, transpose(pixels));
}
