/** Generates the routine that averages the four samples of a tile's plane. */
import {
  type Float,
  forRange,
  type Int,
  load,
  type ModuleBuilder,
  store,
  VECTOR_BYTES,
} from '../../wasm/index.ts';
import { FORMATS, type Format, type FormatName, wordsPerPixel } from '../formats.ts';
import { CHANNELS, decodeColor, encodeColor } from '../fragment/color.ts';
import { LAYER_BYTES, TILE_ROW_BYTES, TILE_SIZE } from '../layouts.ts';

const EVEN_BYTES = 0x00ff_00ff;

export function defineResolve(module: ModuleBuilder, name: FormatName): void {
  const format = FORMATS[name];
  const words = wordsPerPixel(format);
  module.define('main', (layers, resolved) =>
    forRange(0, (TILE_SIZE / 2) * TILE_ROW_BYTES, VECTOR_BYTES, (offset) => {
      const samples = [0, 1, 2, 3].map((sample) =>
        Array.from({ length: words }, (_, at) =>
          load.ints(layers.add(offset), (sample * words + at) * LAYER_BYTES),
        ),
      );
      for (const [at, value] of average(format, samples).entries()) {
        store.vector(resolved.add(offset), at * LAYER_BYTES, value);
      }
    }),
  );
}

function mean([a, b, c, d]: readonly Float[]): Float {
  return a.add(b).add(c.add(d)).mul(0.25);
}

/** The words of a pixel from those of its four samples. Only colours have an average. */
export function average(format: Format, samples: readonly Int[][]): Int[] {
  if (format.layout !== 'bytes' && format.layout !== 'floats') return samples[0];
  if (format.layout === 'bytes' && !format.srgb) {
    const [even, odd] = [0, 8].map((shift) =>
      samples
        .map(([pixel]) => pixel.shrUnsigned(shift).and(EVEN_BYTES))
        .reduce((a, b) => a.add(b))
        .add(0x0002_0002)
        .shrUnsigned(2)
        .and(EVEN_BYTES),
    );
    return [even.or(odd.shl(8))];
  }
  const colors = samples.map((sample) => decodeColor(format, sample));
  return encodeColor(
    format,
    CHANNELS.map((at) => mean(colors.map((color) => color[at]))),
  );
}
