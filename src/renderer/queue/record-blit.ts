/** Queues a blit. Where each column and row comes from is worked out here, in doubles. */
import { WORD_BYTES } from '../../wasm/index.ts';
import type { Blit, RenderTarget } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { bytesPerPixel, FORMATS } from '../formats.ts';
import { BLIT, BLIT_AXIS } from '../layouts.ts';
import type { Surface } from '../resources.ts';
import { memoized } from '../routines/memoized.ts';
import { type BlitVariant, defineBlit } from '../tile/blit.ts';
import type { Client } from './batch.ts';

/** Rough costs in nanoseconds, which only decide when threads are worth waking. */
const TIME = { job: 100, byte: 0.03, mixedPixel: 1.5 };

/** It has no planes, so a batch for it holds nothing but blits to this surface. */
const targetFor = memoized(
  ({ width, height }: Surface): RenderTarget => ({
    ...{ width, height, samples: 1 },
    ...{ colors: [], depth: null, stencil: null },
  }),
);

/** The mapping along x, or along y, from the destination to a source of `size` pixels. */
class Axis {
  /** Source pixels for each of the destination's; negative if it mirrors. */
  readonly scale: number;

  constructor(
    private readonly from: readonly [number, number],
    private readonly to: readonly [number, number],
    readonly size: number,
  ) {
    this.scale = (from[1] - from[0]) / (to[1] - to[0]);
  }

  /** Where the centre of a pixel lands. Dividing last keeps one that lands on an edge exact. */
  position(pixel: number): number {
    const { from, to } = this;
    return from[0] + ((pixel + 0.5 - to[0]) * (from[1] - from[0])) / (to[1] - to[0]);
  }

  /** The part of a range of pixels that is written. */
  cut(start: number, end: number): [number, number] {
    if (this.scale === 0) return [start, start];
    const misses = (pixel: number): boolean => {
      const position = this.position(pixel);
      return !(position >= 0 && position < this.size);
    };
    let first = Math.max(start, Math.min(...this.to));
    let last = Math.min(end, Math.max(...this.to));
    while (first < last && misses(first)) first++;
    while (first < last && misses(last - 1)) last--;
    return [first, last];
  }
}

export function recordBlit(engine: Engine, client: Client, blit: Blit): void {
  const { batch, heap, routines } = engine;
  const { source, destination, from, to } = blit;
  const target = targetFor(destination);
  if (!batch.clipTo(target, blit.clip)) return;
  const { clip } = batch;
  const across = new Axis([from.x0, from.x1], [to.x0, to.x1], source.width);
  const down = new Axis([from.y0, from.y1], [to.y0, to.y1], source.height);
  [clip.left, clip.right] = across.cut(clip.left, clip.right);
  [clip.top, clip.bottom] = down.cut(clip.top, clip.bottom);
  if (!(clip.left < clip.right && clip.top < clip.bottom)) return;

  const variant = variantOf(blit, across, down);
  batch.makeRoom(client, target, 0);
  batch.begin(client, target, 0, 0);
  const slot = batch.use(
    routines.get(`blit ${JSON.stringify(variant)}`, (module) => defineBlit(module, variant)),
  );
  const sourceAddress = batch.input(source.storage) + source.offset;
  const destinationAddress = batch.output(destination.storage) + destination.offset;
  const { left, top, right, bottom } = clip;
  // Memory streams far faster by whole rows than by tiles.
  clip.right = left + 1;
  const at = batch.addCommand(BLIT.bytes, 0, 0);
  const { ints, floats } = heap;
  const pixelBytes = bytesPerPixel(FORMATS[source.format]);
  ints[(at + BLIT.rasterSlot) >> 2] = slot;
  ints[(at + BLIT.right) >> 2] = right;
  ints[(at + BLIT.source) >> 2] = sourceAddress;
  ints[(at + BLIT.sampleBytes) >> 2] = source.pitch * source.height;
  ints[(at + BLIT.destination) >> 2] = destinationAddress;
  ints[(at + BLIT.pitch) >> 2] = destination.pitch;
  const { linear } = variant;
  const pixelTime = TIME.byte * pixelBytes * (source.samples + 1) + (linear ? TIME.mixedPixel : 0);
  floats[(at + BLIT.pixelTime) >> 2] = pixelTime * (right - left);
  recordAxis(engine, at + BLIT.columns, across, [left, right], pixelBytes, linear);
  recordAxis(engine, at + BLIT.rows, down, [top, bottom], source.pitch, linear);
  batch.addJob(at, 0, 1, 0, 1, TIME.job);
}

function variantOf({ source, destination, filter }: Blit, across: Axis, down: Axis): BlitVariant {
  const { layout } = FORMATS[source.format];
  const scales = Math.abs(across.scale) !== 1 || Math.abs(down.scale) !== 1;
  const linear = filter === 'linear' && scales && (layout === 'bytes' || layout === 'floats');
  return {
    source: source.format,
    destination: destination.format,
    samples: source.samples,
    linear,
    adjacent: !linear && across.scale === 1,
  };
}

/** Fills a `BLIT_AXIS`. The source's pixels are `stride` bytes apart along it. */
function recordAxis(
  { batch, heap }: Engine,
  record: number,
  axis: Axis,
  [start, end]: readonly [number, number],
  stride: number,
  linear: boolean,
): void {
  const { ints, floats } = heap;
  const [first, second, weights] = [BLIT_AXIS.first, BLIT_AXIS.second, BLIT_AXIS.weight].map(
    (field) => {
      const origin = batch.reserve((end - start) * WORD_BYTES) - start * WORD_BYTES;
      ints[(record + field) >> 2] = origin;
      return origin >> 2;
    },
  );
  for (let pixel = start; pixel < end; pixel++) {
    const position = linear
      ? Math.min(Math.max(axis.position(pixel) - 0.5, 0), axis.size - 1)
      : Math.floor(axis.position(pixel));
    ints[first + pixel] = Math.floor(position) * stride;
    ints[second + pixel] = Math.ceil(position) * stride;
    floats[weights + pixel] = position - Math.floor(position);
  }
}
