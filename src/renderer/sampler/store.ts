/** A shader's write of one texel in each lane. */
import { type Float, type Int, lane, type Mask, type Word, word } from '../../wasm/index.ts';
import { encodeColor, isFixedPoint } from '../fragment/color.ts';
import { LEVEL } from '../layouts.ts';
import { narrow } from '../pixels/stored.ts';
import { storeWords } from '../shading/words.ts';
import type { Texture } from './texture.ts';

/** Neighbouring invocations mostly write neighbouring texels. */
const ALONG_A_ROW = { step: 1, exact: false };

export function storeTexel(
  { kind: { format }, baseLevel: level }: Texture,
  coordinates: readonly Int[],
  channels: readonly Float[],
  active: Mask,
  sink: Word,
): void {
  const [x, y, layer = null] = coordinates;
  const sizes = [LEVEL.width, LEVEL.height, LEVEL.layers].map(level.int);
  const inside = coordinates.reduce((all, value, at) => all.and(value.below(sizes[at])), active);
  const addresses = level.address(level.image(layer), x, y);
  const color = isFixedPoint(format) ? channels.map((value) => value.clamp(0, 1)) : channels;
  const places = {
    base: word(0),
    index: addresses.shrUnsigned(2),
    offset: 0,
    spacing: ALONG_A_ROW,
    first: (part: number) => [lane(addresses.part(part), 0), 0] as const,
  };
  storeWords(places, narrow(format, encodeColor(format, color)), inside, sink);
}
