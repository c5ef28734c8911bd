/** Blends a shader's colour with a quad of a colour plane, and writes it under the masks. */
import {
  addBytes,
  type Float,
  float,
  type Int,
  load,
  type Mask,
  store,
  type Word,
  when,
} from '../../wasm/index.ts';
import {
  ALL_CHANNELS,
  type BlendEquation,
  type BlendFactor,
  type ColorState,
} from '../commands.ts';
import { type Format, wordsPerPixel } from '../formats.ts';
import { layerOffset } from '../layouts.ts';
import {
  ALPHA,
  absentChannel,
  BYTE_MAX,
  byteMask,
  byteOf,
  CHANNELS,
  type Color,
  channelsWritten,
  decodeColor,
  encodeColor,
  isFixedPoint,
  packBytes,
} from './color.ts';

export interface ColorOutput extends ColorState {
  readonly plane: number;
  readonly format: Format;
}

interface Colors {
  readonly src: Color;
  readonly dst: Color;
  readonly constant: Color;
}

type Blend = NonNullable<ColorState['blend']>;

function factor(name: BlendFactor, channel: number, colors: Colors): Float {
  if (name === 'zero' || name === 'one') return float(Number(name === 'one'));
  if (name === 'src-alpha-saturated') {
    return channel === ALPHA ? float(1) : colors.src[ALPHA].min(float(1).sub(colors.dst[ALPHA]));
  }
  const color = name.includes('src')
    ? colors.src
    : name.includes('dst')
      ? colors.dst
      : colors.constant;
  const value = color[name.endsWith('alpha') ? ALPHA : channel];
  return name.startsWith('one-minus') ? float(1).sub(value) : value;
}

function weighted(value: Float, weight: Float): Float {
  return weight.constant === 0 ? weight : value.mul(weight);
}

/** The factors come from `colors`, so `source` and `destination` may be on any one scale. */
function blendChannel(
  blend: Blend,
  channel: number,
  source: Float,
  destination: Float,
  colors: Colors,
): Float {
  const equation = channel === ALPHA ? blend.alpha : blend.color;
  const from = weighted(source, factor(equation.source, channel, colors));
  const to = weighted(destination, factor(equation.destination, channel, colors));
  const results: Record<BlendEquation['operation'], () => Float> = {
    add: () => from.add(to),
    subtract: () => from.sub(to),
    'reverse-subtract': () => to.sub(from),
    min: () => source.min(destination),
    max: () => source.max(destination),
  };
  return results[equation.operation]();
}

/** Brings a result of operands from 0 to `largest` back to that range, where it can leave it. */
function saturate(value: Float, blend: Blend, channel: number, largest: number): Float {
  const { operation, source, destination } = channel === ALPHA ? blend.alpha : blend.color;
  if (operation.endsWith('subtract')) return value.max(0);
  const isMix = destination === `one-minus-${source}`;
  const isOver = channel === ALPHA && source === 'one' && destination === 'one-minus-src-alpha';
  return operation !== 'add' || isMix || isOver ? value : value.min(largest);
}

function isPlainSum({ operation, source, destination }: BlendEquation): boolean {
  return operation === 'add' && source === 'one' && destination === 'one';
}

function blendWords(output: ColorOutput, src: Color, stored: Int[], constant: Color): Int[] {
  const { format, blend } = output;
  if (!blend || format.layout === 'integers') return encodeColor(format, src);
  const colors = { src, dst: decodeColor(format, stored), constant };

  if (format.layout === 'bytes' && !format.srgb) {
    if (isPlainSum(blend.color) && isPlainSum(blend.alpha)) {
      return [addBytes(encodeColor(format, src)[0], stored[0])];
    }
    // On the scale of the bytes, the destination needs no scaling on its way in or out.
    const blended = CHANNELS.map((at) => {
      if (at >= format.channels) return absentChannel(format, at).mul(BYTE_MAX);
      const value = blendChannel(
        blend,
        at,
        src[at].mul(BYTE_MAX),
        byteOf(stored[0], at).toFloat(),
        colors,
      );
      return saturate(value, blend, at, BYTE_MAX);
    });
    return [packBytes(blended)];
  }
  const blended = CHANNELS.map((at) => {
    const value = blendChannel(blend, at, src[at], colors.dst[at], colors);
    return isFixedPoint(format) ? saturate(value, blend, at, 1) : value;
  });
  return encodeColor(format, blended);
}

/** For a fixed-point format, `source` and `constant` must already be within 0 to 1. */
export function writeColor(
  output: ColorOutput,
  pixels: Word,
  sample: number,
  covered: Mask,
  source: Color,
  constant: Color,
): void {
  const { format, plane } = output;
  const count = wordsPerPixel(format);
  const layers = Array.from({ length: count }, (_, at) => layerOffset(plane, sample * count + at));
  const channels = channelsWritten(format, output.writeMask);
  const merge = (): void => {
    const stored = layers.map((layer) => load.ints(pixels, layer));
    for (const [at, value] of blendWords(output, source, stored, constant).entries()) {
      const bits = format.layout === 'bytes' ? byteMask(channels) : -((channels >> at) & 1);
      if (bits !== 0) store.vector(pixels, layers[at], value.where(covered.and(bits), stored[at]));
    }
  };
  if (output.blend || channels !== ALL_CHANNELS || !keepsEveryFloat(format)) {
    merge();
    return;
  }
  // Most quads are whole and have no NaN, and can be stored as they are.
  const sum = source.reduce((a, b) => a.add(b));
  when(sum.eq(sum).and(covered).not().signBits(), merge, () => {
    for (const [at, layer] of layers.entries()) store.vector(pixels, layer, source[at]);
  });
}

function keepsEveryFloat({ layout, channels, half, unormBits }: Format): boolean {
  return layout === 'floats' && channels === CHANNELS.length && !half && !unormBits;
}
