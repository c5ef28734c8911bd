/** A pixel's history. Until someone watches, it costs each command one test for null. */
import type { Clear, Draw, Rect, RenderTarget } from '../../renderer/index.ts';
import { Framebuffer } from '../framebuffers/framebuffer.ts';
import type { Lifecycle } from '../lifecycle.ts';
import { recordOf } from '../objects/handles.ts';
import { RASTERIZER_DISCARD } from '../state/flags.ts';
import type { CommandObserver, State } from '../state/state.ts';
import { callerFrames } from './caller.ts';
import { type Result, resultOfBlit, resultOfClear, resultOfDraw } from './outcomes.ts';
import { Scratch } from './scratch.ts';
import type { Origin, PixelEvent, PixelOutcome, PixelWatch, WatchOptions } from './types.ts';

const STOPPERS: Record<Exclude<PixelOutcome, 'written'>, string> = {
  'rasterizer-discard': 'RASTERIZER_DISCARD',
  clipped: 'the near or far plane',
  culled: 'face culling',
  scissor: 'the scissor box',
  discard: 'discard',
  coverage: 'sample coverage',
  stencil: 'the stencil test',
  depth: 'the depth test',
  'color-mask': 'the colour mask',
};

export function startWatch(
  lifecycle: Lifecycle,
  x: number,
  y: number,
  { origin = 'top-left', framebuffer = null }: WatchOptions = {},
): PixelWatch {
  const { state } = lifecycle;
  const record = framebuffer && recordOf(framebuffer);
  if (record !== null && !(record instanceof Framebuffer && record.owner === state)) {
    throw new TypeError('watchPixel: framebuffer must be a WebGLFramebuffer of this context');
  }
  if (origin !== 'top-left' && origin !== 'bottom-left') {
    throw new RangeError(`watchPixel: origin must be top-left or bottom-left, not ${origin}`);
  }
  // A framebuffer may not have its images yet.
  const { width, height } = record
    ? { width: Infinity, height: Infinity }
    : lifecycle.drawingBuffer;
  if (![x, y].every((n) => Number.isInteger(n) && n >= 0) || x >= width || y >= height) {
    const buffer = record ? 'a framebuffer' : `the ${width}x${height} drawing buffer`;
    throw new RangeError(`watchPixel: (${x}, ${y}) is not a pixel of ${buffer}`);
  }

  const recorder = new Recorder(x, y, origin, record);
  const recorders = Recorders.of(lifecycle);
  recorders.all.add(recorder);
  const { history } = recorder;
  return {
    history,
    stop() {
      recorder.dropScratch();
      if (recorders.all.delete(recorder) && recorders.all.size === 0) lifecycle.observer = null;
      return history;
    },
    toString: () => history.map(describe).join('\n') || `Nothing has reached (${x}, ${y})`,
  };
}

function describe({ call, location, outcome, color }: PixelEvent): string {
  const written = color ? `written, leaving [${color.join(', ')}]` : 'written';
  const result = outcome === 'written' ? written : `stopped by ${STOPPERS[outcome]}`;
  return `${call} at ${location}: ${result}`;
}

/** The renderer sees a discarded command as one with an empty clip. */
function unlessDiscarded(state: State, result: Result | null): Result | null {
  return result && state.enabled & RASTERIZER_DISCARD
    ? { ...result, outcome: 'rasterizer-discard' }
    : result;
}

class Recorders implements CommandObserver {
  readonly all = new Set<Recorder>();

  static of(lifecycle: Lifecycle): Recorders {
    const recorders =
      lifecycle.observer instanceof Recorders ? lifecycle.observer : new Recorders();
    lifecycle.observer = recorders;
    return recorders;
  }

  clear(clear: Clear, state: State): void {
    for (const recorder of this.all) {
      recorder.record(state, clear.target, (on) =>
        unlessDiscarded(state, resultOfClear(state.renderer, on, clear)),
      );
    }
  }

  draw(draw: Draw, state: State): void {
    for (const recorder of this.all) {
      recorder.record(state, draw.target, (on) =>
        unlessDiscarded(state, resultOfDraw(state.renderer, on, draw)),
      );
    }
  }

  blit(target: RenderTarget, area: Rect, clip: Rect, state: State): void {
    for (const recorder of this.all)
      recorder.record(state, target, (on) => resultOfBlit(on, area, clip));
  }
}

class Recorder {
  readonly history: PixelEvent[] = [];
  private scratch: Scratch | null = null;

  constructor(
    private readonly x: number,
    private readonly y: number,
    private readonly origin: Origin,
    private readonly framebuffer: Framebuffer | null,
  ) {}

  record(state: State, target: RenderTarget, replay: (on: Scratch) => Result | null): void {
    const { x, y, framebuffer } = this;
    if (state.drawFramebuffer !== framebuffer || x >= target.width || y >= target.height) return;
    if (this.scratch?.original !== target) {
      this.dropScratch();
      const row = this.origin === 'top-left' ? target.height - 1 - y : y;
      this.scratch = new Scratch(state.renderer, target, x, row);
    }
    const result = replay(this.scratch);
    if (!result) return;

    const { call } = state.errors;
    const stack = callerFrames(call).map((frame) => frame.replace(/^\s*at /, ''));
    const [first = ''] = stack;
    const location = /\((.*)\)$/.exec(first)?.[1] ?? first;
    this.history.push({ call, location, stack, ...result });
  }

  dropScratch(): void {
    this.scratch?.destroy();
    this.scratch = null;
  }
}
