/** Between a format's words and linear colour. */
import {
  type Float,
  float,
  floatToBits,
  type Int,
  int,
  maths,
  pickBytes,
} from '../../wasm/index.ts';
import { ALL_CHANNELS } from '../commands.ts';
import { type Format, wordsPerPixel } from '../formats.ts';
import { decodeSrgb, encodeSrgb } from '../sampler/srgb.ts';

/** Red, green, blue and alpha. For an integer format, the floats only carry the bits. */
export type Color = readonly Float[];
export const CHANNELS = [0, 1, 2, 3] as const;
export const ALPHA = 3;
export const BYTE_MAX = 255;

/** Added to a float from 0 to 255, it leaves the nearest byte at the bottom and nothing in the next two. */
const BYTE_ROUNDER = 1 << 23;

export function byteMask(channels: number): number {
  let mask = 0;
  for (const channel of CHANNELS) if ((channels >> channel) & 1) mask |= 0xff << (8 * channel);
  return mask;
}

/** Absent channels are written too, with the values that they always have. */
export function channelsWritten({ channels }: Format, writeMask: number): number {
  return (writeMask | (ALL_CHANNELS << channels)) & ALL_CHANNELS;
}

export function byteOf(pixel: Int, channel: number): Int {
  if (channel === ALPHA) return pixel.shrUnsigned(24);
  return channel === 0 ? pixel.and(0xff) : pickBytes(pixel, channel, null, null, null);
}

/** What a channel that the format lacks reads as. */
export function absentChannel({ layout }: Format, channel: number): Float {
  const value = Number(channel === ALPHA);
  return layout === 'integers' || layout === 'stencil' ? int(value).asFloat() : float(value);
}

export function decodeColor(format: Format, words: readonly Int[]): Color {
  return CHANNELS.map((channel) => {
    if (channel >= format.channels) return absentChannel(format, channel);
    if (format.layout !== 'bytes') return words[channel].asFloat();
    const byte = byteOf(words[0], channel);
    return format.srgb && channel !== ALPHA
      ? decodeSrgb(byte)
      : byte.toFloat().normalized(BYTE_MAX);
  });
}

/** Packs channels that run from 0 to 255. */
export function packBytes(channels: Color): Int {
  return channels
    .map((value, channel) => {
      const rounded = value.add(BYTE_ROUNDER).bits();
      return channel === 0 ? rounded.and(0xff) : rounded.shl(8 * channel);
    })
    .reduce((a, b) => a.or(b));
}

export function isFixedPoint({ layout, unormBits }: Format): boolean {
  return layout === 'bytes' || unormBits !== undefined;
}

/** A fixed-point format's colour must already be within 0 to 1. */
export function encodeColor(format: Format, color: Color): Int[] {
  const present = color.map((value, at) =>
    at < format.channels ? value : absentChannel(format, at),
  );
  if (format.layout !== 'bytes') {
    return present
      .slice(0, wordsPerPixel(format))
      .map((value, at) => encodeWord(format, value, at));
  }
  const stored = present.map((value, at) =>
    format.srgb && at !== ALPHA ? encodeSrgb(value) : value,
  );
  return [packBytes(stored.map((value) => value.mul(BYTE_MAX)))];
}

function encodeWord(format: Format, value: Float, channel: number): Int {
  const { integer, unormBits, snormBits, unsignedFloatBits, half } = format;
  if (integer) {
    const bits = channel === ALPHA ? (integer.alphaBits ?? integer.bits) : integer.bits;
    const largest = -1 >>> (32 - bits + Number(integer.signed));
    return integer.signed
      ? value.bits().clamp(~largest, largest)
      : value.bits().minUnsigned(largest);
  }
  if (unormBits) {
    const steps = (1 << unormBits[channel]) - 1;
    return value.mul(steps).round().div(steps).bits();
  }
  if (snormBits) {
    const steps = (1 << (snormBits - 1)) - 1;
    return value.clamp(-1, 1).mul(steps).round().div(steps).bits();
  }
  const bits = unsignedFloatBits?.[channel];
  if (bits) return maths.withoutNanBits(maths.roundToUnsignedFloat(value, bits)).bits();
  return maths.withoutNanBits(half ? maths.roundToHalf(value) : value).bits();
}

/** Writes the words of a colour that is known now, as a shader that wrote it would leave them. */
export function encodeConstantColor(
  format: Format,
  color: ArrayLike<number>,
  words: Int32Array,
  at: number,
): void {
  if (format.layout === 'bytes' && !format.srgb) {
    words[at] = packConstantBytes(format, color);
    return;
  }
  const values = CHANNELS.map((channel) => {
    if (format.integer) return int(color[channel]).asFloat();
    return isFixedPoint(format) ? float(color[channel]).clamp(0, 1) : float(color[channel]);
  });
  for (const [offset, value] of encodeColor(format, values).entries()) {
    words[at + offset] = value.constantBits ?? 0;
  }
}

/** Clears come by the thousand, so the usual format does not go through the code generator. */
function packConstantBytes({ channels }: Format, color: ArrayLike<number>): number {
  let pixel = 0;
  for (let channel = 0; channel < 4; channel++) {
    const value = channel < channels ? Math.fround(color[channel]) : Number(channel === ALPHA);
    const scaled = value > 0 ? Math.fround(Math.min(value, 1) * BYTE_MAX) : 0;
    pixel |= (floatToBits(scaled + BYTE_ROUNDER) & 0xff) << (8 * channel);
  }
  return pixel;
}
