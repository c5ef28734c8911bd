import { invalid, requireAtMost } from '../errors.ts';
import { color, float, instance, sequence, u32 } from '../idl.ts';
import { describe, stateOf } from '../object.ts';
import { type Queries, refuseTimestamps } from '../resources/query-set.ts';
import { type Attachments, checkAttachments, type PassDescriptor } from './attachments.ts';
import type { CommandRecording } from './command-recording.ts';
import { DrawState } from './draw-state.ts';
import { Playback, type Step } from './playback.ts';
import { RenderBundle } from './render-bundle.ts';
import { RenderEncoder, RenderRecording } from './render-encoder.ts';

const asBundles = sequence(instance(RenderBundle));

function play({ core, steps, usage }: RenderRecording, { target, load, store }: Attachments): void {
  usage.prepare();
  load(core.renderer);
  const playback = new Playback(core, target);
  for (const step of steps) if (!core.loss) step(playback);
  store(core.renderer);
}

export class RenderPassEncoder extends RenderEncoder implements GPURenderPassEncoder {
  declare readonly __brand: 'GPURenderPassEncoder';
  readonly #recording: RenderRecording;
  readonly #parent: CommandRecording;
  readonly #maxDrawCount: number;
  /** Null if the pass was invalid from its start. */
  #attachments: Attachments | null = null;
  #queries: Queries | null = null;
  readonly #queriesBegun = new Set<number>();
  #isQueryOpen = false;

  constructor(parent: CommandRecording, descriptor: PassDescriptor) {
    const recording = new RenderRecording(parent.core);
    super(recording, descriptor.label);
    this.#recording = recording;
    this.#parent = parent;
    this.#maxDrawCount = descriptor.maxDrawCount;
    parent.beginPass('beginRenderPass', recording, () => {
      const { occlusionQuerySet } = descriptor;
      refuseTimestamps(descriptor);
      this.#queries = occlusionQuerySet ? stateOf(parent.core, occlusionQuerySet) : null;
      this.#attachments = checkAttachments(parent.core, descriptor);
      recording.shape = this.#attachments;
    });
  }

  setViewport(
    x: number,
    y: number,
    width: number,
    height: number,
    minDepth: number,
    maxDepth: number,
  ): undefined {
    const viewport = {
      x: float(x, 'setViewport: x'),
      y: float(y, 'setViewport: y'),
      width: float(width, 'setViewport: width'),
      height: float(height, 'setViewport: height'),
    };
    const near = float(minDepth, 'setViewport: minDepth');
    const far = float(maxDepth, 'setViewport: maxDepth');
    this.#recording.record('setViewport', () => {
      const side = this.#recording.core.limits.maxTextureDimension2D;
      for (const [start, length] of [
        [viewport.x, viewport.width],
        [viewport.y, viewport.height],
      ]) {
        if (length < 0 || length > side) invalid(`a side of ${length} is not from 0 to ${side}`);
        if (start < -2 * side || start + length > 2 * side - 1)
          invalid(`the viewport reaches past ±${2 * side}`);
      }
      if (near < 0 || far > 1 || near > far)
        invalid(`the depth range ${near} to ${far} must rise, within 0 to 1`);
      this.#recording.steps.push((playback) => {
        playback.viewport = viewport;
        playback.depthRange = [near, far];
      });
    });
  }

  setScissorRect(x: number, y: number, width: number, height: number): undefined {
    const scissor = {
      x: u32(x, 'setScissorRect: x'),
      y: u32(y, 'setScissorRect: y'),
      width: u32(width, 'setScissorRect: width'),
      height: u32(height, 'setScissorRect: height'),
    };
    this.#recording.record('setScissorRect', () => {
      const size = this.#attachments?.target ?? { width: 0, height: 0 };
      if (scissor.x + scissor.width > size.width || scissor.y + scissor.height > size.height) {
        const box = Object.values(scissor).join(', ');
        invalid(
          `the rectangle (${box}) passes the edge of the attachments, ` +
            `which are ${size.width}x${size.height}`,
        );
      }
      this.#recording.steps.push((playback) => {
        playback.scissor = scissor;
      });
    });
  }

  setBlendConstant(value: GPUColor | Iterable<number>): undefined {
    const constant = color(value, 'setBlendConstant: color');
    this.#add('setBlendConstant', (playback) => {
      playback.blendConstant = constant;
    });
  }

  setStencilReference(reference: number): undefined {
    const value = u32(reference, 'setStencilReference: reference');
    this.#add('setStencilReference', (playback) => {
      playback.stencilReference = value;
    });
  }

  beginOcclusionQuery(queryIndex: number): undefined {
    const index = u32(queryIndex, 'beginOcclusionQuery: queryIndex');
    this.#recording.record('beginOcclusionQuery', () => {
      const queries = this.#queries ?? invalid('the pass has no occlusionQuerySet');
      requireAtMost('queryIndex + 1', index + 1, queries.count);
      if (this.#isQueryOpen) invalid('another occlusion query is still open');
      if (this.#queriesBegun.has(index)) invalid(`query ${index} has already run in this pass`);
      this.#queriesBegun.add(index);
      this.#isQueryOpen = true;
      this.#recording.steps.push((playback) => {
        playback.occlusion = queries.begin(index);
      });
    });
  }

  endOcclusionQuery(): undefined {
    this.#recording.record('endOcclusionQuery', () => {
      if (!this.#isQueryOpen) invalid('no occlusion query is open');
      this.#isQueryOpen = false;
      this.#recording.steps.push((playback) => {
        playback.occlusion = null;
      });
    });
  }

  /** Afterwards no pipeline, bind group or buffer is set, even if there were no bundles. */
  executeBundles(bundles: Iterable<GPURenderBundle>): undefined {
    const given = asBundles(bundles, 'executeBundles: bundles');
    const recording = this.#recording;
    recording.record('executeBundles', () => {
      for (const bundle of given) {
        const { shape, usage, steps, draws } = stateOf(recording.core, bundle);
        const name = describe('bundle', bundle.label);
        recording.requireFit(name, shape.passLayout, !shape.depthReadOnly, !shape.stencilReadOnly);
        recording.usage.addScope(usage);
        recording.draws += draws;
        for (const step of steps) recording.steps.push(step);
      }
      recording.current = new DrawState();
    });
  }

  end(): undefined {
    const [recording, parent, attachments] = [this.#recording, this.#parent, this.#attachments];
    parent.endPass('render pass', this.label, recording, () => {
      if (!attachments) return;
      const { usage, draws } = recording;
      if (this.#isQueryOpen) invalid('an occlusion query is still open');
      requireAtMost('the number of draws, against maxDrawCount,', draws, this.#maxDrawCount);
      for (const attached of attachments.all) usage.requireApartFrom(attached);
      parent.need(attachments.all.map(({ view }) => view.texture));
      if (this.#queries) parent.need([this.#queries]);
      parent.add(usage.resources(), () => play(recording, attachments));
    });
  }

  #add(call: string, step: Step): void {
    this.#recording.record(call, () => this.#recording.steps.push(step));
  }
}
