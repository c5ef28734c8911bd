/** A render pass as the queue plays it: the state that is no pipeline's, and the draws. */
import type { DataBuffer, Rect, RenderTarget } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { type BufferRange, wordsOf } from '../resources/buffer.ts';
import type { Bound, IndexRange } from './draw-state.ts';
import { withImmediates } from './immediates.ts';

/** `first` is the first vertex, or the first index. */
export interface Counts {
  readonly count: number;
  readonly instanceCount: number;
  readonly first: number;
  readonly baseVertex: number;
  readonly firstInstance: number;
}

export type Step = (playback: Playback) => void;

const NO_UNIFORMS = new Int32Array(0);

export class Playback {
  /** Both start as the whole attachment. */
  scissor: Rect;
  viewport: Rect;
  depthRange = [0, 1];
  blendConstant = [0, 0, 0, 0];
  stencilReference = 0;
  /** The counter of the occlusion query that is open. */
  occlusion: DataBuffer | null = null;

  constructor(
    private readonly core: Core,
    private readonly target: RenderTarget,
  ) {
    this.scissor = { x: 0, y: 0, width: target.width, height: target.height };
    this.viewport = this.scissor;
  }

  draw(bound: Bound, indices: IndexRange | null, counts: Counts): void {
    const { count, instanceCount, first, baseVertex, firstInstance } = counts;
    if (count === 0 || instanceCount === 0 || bound.pipeline.masksAll) return;
    const { pipeline, textures, inputs } = bound;
    const buffers = withImmediates(this.core, bound.buffers, bound.immediates);
    const { program, output, raster, topology } = pipeline;
    raster.viewport = this.viewport;
    [raster.depthNear, raster.depthFar] = this.depthRange;
    raster.blendConstant = this.blendConstant;
    raster.stencilFront.reference = raster.stencilBack.reference = this.stencilReference & 0xff;
    this.core.renderer.draw({
      target: this.target,
      clip: this.scissor,
      program,
      output,
      raster,
      uniforms: NO_UNIFORMS,
      buffers,
      textures,
      inputs,
      topology,
      indices: indices && {
        buffer: indices.buffer.data,
        offset: indices.offset + first * indices.bytes,
        bytes: indices.bytes,
      },
      restart: topology.endsWith('strip'),
      count,
      baseVertex: indices ? baseVertex : first,
      instanceCount,
      firstInstance,
      occlusion: this.occlusion,
    });
  }

  /** An indirect draw that is out of bounds is skipped, as the specification allows. */
  drawIndirect(bound: Bound, indices: IndexRange | null, range: BufferRange): void {
    const words = wordsOf(range);
    const [count, instanceCount, first] = words;
    const firstInstance = words[words.length - 1];
    if (firstInstance > 0 && !this.core.has('indirect-first-instance')) return;
    if (indices && (first + count) * indices.bytes > indices.size) return;
    this.draw(bound, indices, {
      count,
      instanceCount,
      first,
      baseVertex: words[3] | 0,
      firstInstance,
    });
  }
}
