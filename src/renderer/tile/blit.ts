/**
 * Generates the routine that does a band of a blit's rows, four pixels at a time. It writes the
 * destination in place: it never reads that, so doing a band again does no harm.
 */
import {
  choose,
  type Float,
  fixed,
  forRange,
  type Int,
  int,
  LANES,
  type ModuleBuilder,
  maths,
  WORD_BYTES,
  type Word,
} from '../../wasm/index.ts';
import { bytesPerPixel, FORMATS, type Format, type FormatName, isColor } from '../formats.ts';
import { type Color, decodeColor, encodeColor, isFixedPoint } from '../fragment/color.ts';
import { BLIT, BLIT_AXIS, SEGMENT, TILE_SIZE } from '../layouts.ts';
import { loadRun, loadScattered, narrow, storeOne, storeRun, widen } from '../pixels/stored.ts';
import { average } from './resolve.ts';

export interface BlitVariant {
  readonly source: FormatName;
  readonly destination: FormatName;
  readonly samples: number;
  /** Whether pixels are mixed. */
  readonly linear: boolean;
  /** Whether neighbouring columns come from neighbouring columns, in the same order. */
  readonly adjacent: boolean;
}

/** Loads the words of four pixels from the row that starts at an address. */
type Loader = (row: Word) => Int[];

export function defineBlit(module: ModuleBuilder, variant: BlitVariant): void {
  const format = FORMATS[variant.destination];
  const pixelBytes = bytesPerPixel(format);
  module.define('main', (_scratch, segment, _tileLeft, tileTop) => {
    const blit = fixed.word(segment, SEGMENT.command);
    const clip = (index: number): Word => fixed.word(blit, BLIT.clip + index * WORD_BYTES);
    const [left, right] = [clip(0), fixed.word(blit, BLIT.right)];
    const [top, bottom] = [tileTop.max(clip(1)), tileTop.add(TILE_SIZE).min(clip(3))];
    const groupsEnd = left.add(right.sub(left).and(-LANES));
    const [destination, pitch] = [BLIT.destination, BLIT.pitch].map((at) => fixed.word(blit, at));

    forRange(top, bottom, 1, (y) => {
      const source = new SourceRow(variant, blit, y);
      const row = destination.add(y.mul(pitch));
      const place = (x: Word): Word => row.add(x.mul(pixelBytes));
      const pixels = (x: Word, count: number): Int[] => narrow(format, source.pixels(x, count));
      forRange(left, groupsEnd, LANES, (x) => storeRun(format, place(x), pixels(x, LANES)));
      forRange(groupsEnd, right, 1, (x) => storeOne(format, place(x), pixels(x, 1), 0));
    });
  });
}

/** What one row of the destination takes from the source. */
class SourceRow {
  private readonly format: Format;
  private readonly rows: Word[];
  private readonly down: Float;
  private readonly sampleBytes: Word;
  private readonly columnLists: Word[];

  constructor(
    private readonly variant: BlitVariant,
    blit: Word,
    y: Word,
  ) {
    const lists = (axis: number): Word[] =>
      [BLIT_AXIS.first, BLIT_AXIS.second, BLIT_AXIS.weight].map((at) =>
        fixed.word(blit, axis + at),
      );
    const [upper, lower, weight] = lists(BLIT.rows).map((list) => list.add(y.mul(WORD_BYTES)));
    this.format = FORMATS[variant.source];
    this.rows = [upper, lower].map((entry) => fixed.word(blit, BLIT.source).add(fixed.word(entry)));
    this.down = fixed.float(weight);
    this.sampleBytes = fixed.word(blit, BLIT.sampleBytes);
    this.columnLists = lists(BLIT.columns);
  }

  /** The destination's words for the four pixels from column `x`, or for that one in all lanes. */
  pixels(x: Word, count: number): Int[] {
    const { format, variant } = this;
    const entries = this.columnLists.map((list) => list.add(x.mul(WORD_BYTES)));
    const [left, right, across] = entries.map((at) =>
      count === 1 ? fixed.int(at) : fixed.ints(at),
    );
    if (!variant.linear) {
      const isRun = variant.adjacent && count > 1;
      const loader = isRun ? this.run(fixed.word(entries[0])) : this.scattered(left);
      const words = this.resolved(loader, this.rows[0]);
      const converts = isColor(format) && variant.source !== variant.destination;
      return converts ? this.encode(decodeColor(format, words)) : words;
    }
    const mix = ([from, to]: readonly Color[], weight: Float): Color =>
      // An infinite pixel must not spoil a neighbour that gives it no weight.
      from.map((value, at) => {
        const mixed = maths.mix(value, to[at], weight);
        return format.layout === 'floats' ? mixed.where(weight.gt(0), value) : mixed;
      });
    const rows = this.rows.map((row) => {
      const pair = [left, right].map((offsets) => this.resolved(this.scattered(offsets), row));
      return mix(
        pair.map((words) => decodeColor(format, words)),
        across.asFloat(),
      );
    });
    return this.encode(mix(rows, this.down));
  }

  private run(offset: Word): Loader {
    return (row) => widen(this.format, loadRun(fixed, this.format, row.add(offset)));
  }

  private scattered(offsets: Int): Loader {
    return (row) => widen(this.format, loadScattered(fixed, this.format, offsets.add(int(row))));
  }

  /** The source's words for four pixels, with their samples averaged. */
  private resolved(loader: Loader, row: Word): Int[] {
    const { format } = this;
    if (this.variant.samples === 1) return loader(row);
    const samples = [0, 1, 2, 3].map((sample) => loader(row.add(this.sampleBytes.mul(sample))));
    if (!format.srgb) return average(format, samples);
    // Away from edges the samples are alike, and need no trip through linear light.
    const [[first]] = samples;
    const differences = samples.slice(1).map(([pixel]) => pixel.xor(first));
    return choose(
      differences.reduce((a, b) => a.or(b)).any(),
      [first],
      () => average(format, samples),
      () => [first],
    );
  }

  private encode(color: Color): Int[] {
    const format = FORMATS[this.variant.destination];
    return encodeColor(format, isFixedPoint(format) ? color.map((one) => one.clamp(0, 1)) : color);
  }
}
