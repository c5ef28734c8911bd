import type { Buffer, BufferRange } from '../buffers/buffer.ts';
import { MAX_FEEDBACK_BUFFERS } from '../limits.ts';
import { WebGLTransformFeedback } from '../objects/handles.ts';
import { GLObject, type Owner, swapHold } from '../objects/object.ts';
import type { Program } from '../programs/program.ts';

export class TransformFeedback extends GLObject {
  static readonly interfaceName = 'WebGLTransformFeedback';
  readonly ranges = new Array<BufferRange | null>(MAX_FEEDBACK_BUFFERS).fill(null);
  /** Whether any of them has a buffer, which every draw asks. */
  hasBuffers = false;
  /** The program that it began with; null unless it is active. */
  program: Program | null = null;
  /** The primitive mode that it began with. */
  mode = 0;
  paused = false;
  /** The vertices that it has recorded since it began. */
  written = 0;

  constructor(owner: Owner) {
    super(owner, WebGLTransformFeedback);
  }

  get active(): boolean {
    return this.program !== null;
  }

  /** Whether a draw is recorded now. */
  get captures(): boolean {
    return this.program !== null && !this.paused;
  }

  binds(buffer: Buffer): boolean {
    return this.hasBuffers && this.ranges.some((range) => range?.buffer === buffer);
  }

  setRange(index: number, range: BufferRange | null): void {
    swapHold(this.ranges[index]?.buffer ?? null, range?.buffer ?? null);
    this.ranges[index] = range;
    this.hasBuffers = this.ranges.some(Boolean);
  }

  detach(buffer: Buffer): void {
    this.ranges.forEach((range, index) => {
      if (range?.buffer === buffer) this.setRange(index, null);
    });
  }

  begin(program: Program, mode: number): void {
    program.hold();
    this.countUses(program, 1);
    this.program = program;
    this.mode = mode;
    this.written = 0;
  }

  end(): void {
    const program = this.program as Program;
    this.program = null;
    this.paused = false;
    this.countUses(program, -1);
    program.release();
  }

  /** While it is active, a buffer leaves it only by being deleted, and its count no longer matters. */
  private countUses(program: Program, change: number): void {
    program.feedbacks += change;
    for (const range of this.ranges) if (range) range.buffer.feedbacks += change;
  }

  protected override free(): void {
    for (const index of this.ranges.keys()) this.setRange(index, null);
  }
}
