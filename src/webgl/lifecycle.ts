/** What lasts through all the lives of a context: its host, its size, and losing and restoring it. */
import { OutOfMemoryError, Renderer } from '../renderer/index.ts';
import { type Picture, pictureOf } from '../renderer/pixels/picture.ts';
import { type Attributes, resolveAttributes } from './attributes.ts';
import * as GL from './constants.ts';
import { LASTING_EXTENSIONS } from './extensions/registry.ts';
import { DrawingBuffer, type DrawingBufferShape } from './framebuffers/drawing-buffer.ts';
import { checkStorageSize } from './framebuffers/renderbuffers.ts';
import type { AnyContext, ContextOptions, HostedContext } from './host.ts';
import { MAX_SIZE } from './limits.ts';
import type { LaterTask } from './queries/query.ts';
import { type CommandObserver, type Lasting, State } from './state/state.ts';
import { DRAWING_BUFFER_FORMATS } from './textures/formats.ts';

/** Where a lost context stands: its event not yet fired, restorable by script, or neither. */
type Recovery = 'awaiting-event' | 'on-request' | 'none';

/** A side of the drawing buffer, within the limits and then halved a number of times. */
const fit = (size: number, halvings: number) => Math.max(Math.min(size, MAX_SIZE) >> halvings, 1);

export class Lifecycle implements HostedContext, Lasting {
  readonly gl: AnyContext;
  readonly attributes: Attributes;
  state: State;
  observer: CommandObserver | null = null;
  unpackColorSpace: PredefinedColorSpace = 'srgb';
  colorSpace: PredefinedColorSpace = 'srgb';
  /** What the drawing buffer was asked to be. It may have had to shrink. */
  private shape: DrawingBufferShape;
  private changed = false;
  private recovery: Recovery = 'none';
  private destroyed = false;
  private awaited: LaterTask = { hasCome: true };

  constructor(
    readonly options: ContextOptions,
    createFace: (lifecycle: Lifecycle) => AnyContext,
  ) {
    const { width, height } = options;
    this.attributes = resolveAttributes(options.attributes);
    this.shape = { width, height, format: this.attributes.alpha ? GL.RGBA8 : GL.RGB8 };
    this.checkSize(this.shape);
    this.state = this.beginLife();
    this.gl = createFace(this);
  }

  /** At the size that the host's canvas has by now. */
  get drawingBuffer(): DrawingBuffer {
    this.options.host.followSize?.();
    return this.state.drawingBuffer;
  }

  resize(width: number, height: number): void {
    const shape = { ...this.shape, width, height };
    this.checkSize(shape);
    const { state } = this;
    if (!state.lost) {
      // A buffer that may shrink cannot fail, so the old one need not take up memory meanwhile.
      if (this.options.host.oversize === 'shrink') state.drawingBuffer.destroy();
      this.install(this.allocate(state.renderer, shape));
    }
    this.shape = shape;
  }

  resizeFromScript(width: number, height: number): void {
    if (width <= 0 || height <= 0) {
      throw new RangeError(`resize: the size ${width}x${height} is not positive`);
    }
    if (width === this.shape.width && height === this.shape.height) return;
    this.resize(width, height);
    this.options.host.resized?.(width, height);
  }

  drawingBufferStorage(format: number, width: number, height: number): undefined {
    const { state, attributes } = this;
    if (state.lost) return;
    if (!attributes.alpha) {
      return state.errors.invalidOperation('the context was made with alpha: false');
    }
    if (!state.lookUp(DRAWING_BUFFER_FORMATS, 'drawing buffer format', format)) return;
    if (!checkStorageSize(state, width, height)) return;
    const shape = { width: Math.max(width, 1), height: Math.max(height, 1), format };
    try {
      this.install(new DrawingBuffer(state.renderer, shape, attributes));
    } catch (thrown) {
      return state.errors.outOfMemory(thrown);
    }
    this.shape = shape;
    this.options.host.resized?.(width, height);
  }

  setColorSpace(space: PredefinedColorSpace): void {
    if (space === this.colorSpace) return;
    this.colorSpace = space;
    this.discardDrawingBuffer();
    this.touchDrawingBuffer();
  }

  readDrawingBuffer(): Picture {
    const { color } = this.drawingBuffer;
    const picture = !this.state.lost && color.surface && pictureOf(color.surface, 'bottom');
    // Reading runs the queued draws, which may themselves lose the context.
    if (picture && !this.state.lost) return picture;
    const [width, height] = [fit(this.shape.width, 0), fit(this.shape.height, 0)];
    return { width, height, data: new Uint8ClampedArray(width * height * 4) };
  }

  touchDrawingBuffer(): void {
    if (this.changed) return;
    this.changed = true;
    this.options.host.drawingBufferChanged?.();
  }

  soon(task: () => void): void {
    const { host } = this.options;
    (host.scheduleSoon ?? host.schedule)(task);
  }

  /** All who ask before it has come share one task. */
  laterTask(): LaterTask {
    if (!this.awaited.hasCome) return this.awaited;
    const task = { hasCome: false };
    this.soon(() => {
      task.hasCome = true;
    });
    this.awaited = task;
    return task;
  }

  presented(): void {
    this.changed = false;
    if (!this.attributes.preserveDrawingBuffer) this.discardDrawingBuffer();
  }

  discardDrawingBuffer(): void {
    if (!this.state.lost) this.state.drawingBuffer.clear();
  }

  /** The renderer may be the caller, in the middle of its work, so it is freed later. */
  lose(reason: string): void {
    const { renderer, errors, lost } = this.state;
    if (lost) return;
    this.endLife(reason);
    this.announceLoss(reason, () => this.scheduleRestore(), renderer);
    errors.warn(`the context is lost: ${reason}`);
  }

  simulateLoss(): undefined {
    const { renderer, errors, lost } = this.state;
    errors.call = 'loseContext';
    if (lost) return errors.insist(GL.INVALID_OPERATION, 'the context is already lost');
    this.endLife('loseContext was called');
    renderer.destroy();
    this.announceLoss('', () => {
      this.recovery = 'on-request';
    });
  }

  requestRestore(): void {
    const { errors, lost } = this.state;
    errors.call = 'restoreContext';
    if (lost && this.recovery === 'on-request') {
      this.scheduleRestore();
      return;
    }
    const rule =
      this.recovery === 'awaiting-event'
        ? 'the webglcontextlost event has not finished yet'
        : 'only a loss by loseContext, with the default of its event prevented, can be undone';
    errors.insist(GL.INVALID_OPERATION, lost ? rule : 'the context is not lost');
  }

  destroy(): void {
    const { renderer, lost } = this.state;
    this.destroyed = true;
    if (!lost) this.endLife('the context was destroyed');
    // Its owner asked for this, so there is no error to report.
    this.state.errors.pending.length = 0;
    this.recovery = 'none';
    renderer.destroy();
  }

  private beginLife(): State {
    const { threads, maxMemory } = this.options;
    const onFault = (reason: string) => {
      if (this.state.renderer === renderer) this.lose(reason);
    };
    const renderer: Renderer = new Renderer({ threads, maxMemory, onFault });
    try {
      return new State(this, renderer, this.allocate(renderer, this.shape));
    } catch (thrown) {
      renderer.destroy();
      throw thrown;
    }
  }

  /** A lost context has a state too, with nothing bound and no way to bind anything. */
  private endLife(reason: string): void {
    const { renderer, drawingBuffer } = this.state;
    this.succeed(new State(this, renderer, drawingBuffer));
    this.state.markLost();
    this.state.errors.raise(GL.CONTEXT_LOST_WEBGL, `the context is lost: ${reason}`);
    this.recovery = 'awaiting-event';
  }

  private succeed(next: State): void {
    for (const [name, extension] of this.state.extensions) {
      if (LASTING_EXTENSIONS.includes(name)) next.addExtension(name, extension);
    }
    this.state.markLost();
    this.state = next;
  }

  private announceLoss(message: string, whenPrevented: () => void, toFree?: Renderer): void {
    const { host } = this.options;
    host.schedule(() => {
      toFree?.destroy();
      if (this.destroyed) return;
      const prevented = host.dispatch('webglcontextlost', message);
      this.recovery = 'none';
      if (prevented && !this.destroyed) whenPrevented();
    });
  }

  private scheduleRestore(): void {
    const { host } = this.options;
    host.schedule(() => {
      if (!this.state.lost || this.destroyed) return;
      try {
        this.succeed(this.beginLife());
      } catch (thrown) {
        // There is no caller to throw to: without the memory for it, the context stays lost.
        if (thrown instanceof RangeError) return;
        throw thrown;
      }
      this.recovery = 'none';
      host.dispatch('webglcontextrestored', '');
    });
  }

  private checkSize({ width, height }: DrawingBufferShape): void {
    if (this.options.host.oversize === 'throw' && Math.max(width, height) > MAX_SIZE) {
      throw new RangeError(
        `A drawing buffer of ${width}x${height} is past the limit of ${MAX_SIZE}x${MAX_SIZE}`,
      );
    }
  }

  private allocate(
    renderer: Renderer,
    { width, height, format }: DrawingBufferShape,
  ): DrawingBuffer {
    const shrinks = this.options.host.oversize === 'shrink';
    for (let halvings = 0; ; halvings++) {
      const shape = { width: fit(width, halvings), height: fit(height, halvings), format };
      try {
        return new DrawingBuffer(renderer, shape, this.attributes);
      } catch (thrown) {
        if (!(thrown instanceof OutOfMemoryError)) throw thrown;
        if (shrinks && shape.width * shape.height > 1) continue;
        const problem = `A drawing buffer of ${width}x${height} does not fit: ${thrown.message}`;
        throw new RangeError(problem, { cause: thrown });
      }
    }
  }

  private install(drawingBuffer: DrawingBuffer): void {
    const old = this.state.drawingBuffer;
    old.destroy();
    drawingBuffer.setDrawn(old.drawn !== 0);
    drawingBuffer.readBuffer = old.readBuffer;
    this.state.drawingBuffer = drawingBuffer;
    this.touchDrawingBuffer();
  }
}
