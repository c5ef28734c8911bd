/**
 * The bilinear filter for texels of four floats. Each pixel's texels are mixed whole, as they are
 * loaded, so only the result has to be turned into channels.
 */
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
} from '../../wasm/index.ts';
import { type Color, decodeColor } from '../fragment/color.ts';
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
  beforeLoadingTexels();

  const pixel = (part: number, at: number): Float => {
    const [upper, lower] = addresses.map((row) => {
      const [left, right] = row.map((address) => fixed.floats(lane(address.part(part), at)));
      return maths.mix(left, right, broadcast(across.part(part), at));
    });
    return maths.mix(upper, lower, broadcast(down.part(part), at));
  };
  const { length: parts } = addresses[0][0].parts;
  const pixels = EACH_LANE.map((at) => byPart(parts, (part) => pixel(part, at).bits()));
  return decodeColor(level.texture.kind.format, transpose(pixels));
}
