import type { Core } from '../core.ts';
import { invalid, requireAtMost, requireMultiple } from '../errors.ts';
import { BufferUsage, requireUsage } from '../flags.ts';
import { extent, instance, labelled, optional, u32, u64 } from '../idl.ts';
import { stateOf } from '../object.ts';
import {
  type BufferRange,
  COPY_ALIGNMENT,
  DeviceBuffer,
  requireRange,
} from '../resources/buffer.ts';
import { QuerySet, RESULT_BYTES } from '../resources/query-set.ts';
import { passDescriptor } from './attachments.ts';
import { CommandBuffer, CommandRecording } from './command-recording.ts';
import { ComputePassEncoder, computePassDescriptor } from './compute-pass.ts';
import {
  bufferInfo,
  checkBufferTransfer,
  checkRegion,
  checkTextureCopy,
  copyTexture,
  runTransfer,
  textureInfo,
} from './copies.ts';
import { Encoder } from './recording.ts';
import { RenderPassEncoder } from './render-pass.ts';

const asBuffer = instance(DeviceBuffer);
const asSize = optional(u64);
const asQuerySet = instance(QuerySet);

const RESOLVE_ALIGNMENT = 256;

/** One end of a copy that involves no texture. */
export function checkBufferRange(
  core: Core,
  given: DeviceBuffer,
  usage: 'COPY_SRC' | 'COPY_DST' | 'QUERY_RESOLVE',
  offset: number,
  length: number | undefined,
): BufferRange {
  const buffer = stateOf(core, given);
  requireUsage(buffer, BufferUsage, usage);
  const size = requireRange(buffer, offset, length);
  requireMultiple(`the offset in ${buffer.name}`, offset, COPY_ALIGNMENT);
  requireMultiple('the size', size, COPY_ALIGNMENT);
  return { buffer, offset, size };
}

export class CommandEncoder extends Encoder implements GPUCommandEncoder {
  declare readonly __brand: 'GPUCommandEncoder';
  readonly #recording: CommandRecording;

  constructor(core: Core, label: string) {
    const recording = new CommandRecording(core);
    super(recording, label);
    this.#recording = recording;
  }

  beginRenderPass(descriptor: GPURenderPassDescriptor): RenderPassEncoder {
    return new RenderPassEncoder(
      this.#recording,
      passDescriptor(descriptor, 'beginRenderPass: descriptor'),
    );
  }

  beginComputePass(descriptor?: GPUComputePassDescriptor): ComputePassEncoder {
    return new ComputePassEncoder(
      this.#recording,
      computePassDescriptor(descriptor, 'beginComputePass: descriptor'),
    );
  }

  /** (source, destination, size?), or (source, sourceOffset, destination, destinationOffset, size?). */
  copyBufferToBuffer(source: GPUBuffer, ...rest: unknown[]): undefined {
    const call = 'copyBufferToBuffer';
    const all = rest.length < 3 ? [0, rest[0], 0, rest[1]] : rest;
    const [input, output] = [
      asBuffer(source, `${call}: source`),
      asBuffer(all[1], `${call}: destination`),
    ];
    const [start, at] = [
      u64(all[0], `${call}: sourceOffset`),
      u64(all[2], `${call}: destinationOffset`),
    ];
    const length = asSize(all[3], `${call}: size`);
    const recording = this.#recording;
    const { core } = recording;
    recording.record(call, () => {
      const from = checkBufferRange(core, input, 'COPY_SRC', start, length);
      const to = checkBufferRange(core, output, 'COPY_DST', at, from.size);
      if (input === output) invalid('the source and the destination are the same buffer');
      recording.add([from.buffer, to.buffer], () => {
        const [read, written] = core.renderer.access(from.buffer.data, to.buffer.data);
        written.set(read.subarray(start, start + from.size), at);
      });
    });
  }

  copyBufferToTexture(
    source: GPUTexelCopyBufferInfo,
    destination: GPUTexelCopyTextureInfo,
    copySize: GPUExtent3DStrict,
  ): undefined {
    this.#transfer('copyBufferToTexture', source, destination, copySize, 'COPY_DST');
  }

  copyTextureToBuffer(
    source: GPUTexelCopyTextureInfo,
    destination: GPUTexelCopyBufferInfo,
    copySize: GPUExtent3DStrict,
  ): undefined {
    this.#transfer('copyTextureToBuffer', destination, source, copySize, 'COPY_SRC');
  }

  copyTextureToTexture(
    source: GPUTexelCopyTextureInfo,
    destination: GPUTexelCopyTextureInfo,
    copySize: GPUExtent3DStrict,
  ): undefined {
    const call = 'copyTextureToTexture';
    const input = textureInfo(source, `${call}: source`);
    const output = textureInfo(destination, `${call}: destination`);
    const size = extent(copySize, `${call}: copySize`);
    const recording = this.#recording;
    const { core } = recording;
    recording.record(call, () => {
      const from = checkRegion(core, input, size, 'COPY_SRC');
      const to = checkRegion(core, output, size, 'COPY_DST');
      checkTextureCopy(from, to);
      recording.add([from.texture, to.texture], () => copyTexture(core, from, to));
    });
  }

  clearBuffer(buffer: GPUBuffer, offset = 0, size?: number): undefined {
    const given = asBuffer(buffer, 'clearBuffer: buffer');
    const start = u64(offset, 'clearBuffer: offset');
    const length = asSize(size, 'clearBuffer: size');
    const recording = this.#recording;
    recording.record('clearBuffer', () => {
      const range = checkBufferRange(recording.core, given, 'COPY_DST', start, length);
      recording.add([range.buffer], () =>
        range.buffer.data.modify().fill(0, start, start + range.size),
      );
    });
  }

  resolveQuerySet(
    querySet: GPUQuerySet,
    firstQuery: number,
    queryCount: number,
    destination: GPUBuffer,
    destinationOffset: number,
  ): undefined {
    const call = 'resolveQuerySet';
    const given = asQuerySet(querySet, `${call}: querySet`);
    const first = u32(firstQuery, `${call}: firstQuery`);
    const count = u32(queryCount, `${call}: queryCount`);
    const output = asBuffer(destination, `${call}: destination`);
    const at = u64(destinationOffset, `${call}: destinationOffset`);
    const recording = this.#recording;
    const { core } = recording;
    recording.record(call, () => {
      const queries = stateOf(core, given);
      requireAtMost('firstQuery + 1', first + 1, queries.count);
      requireAtMost('firstQuery + queryCount', first + count, queries.count);
      requireMultiple('destinationOffset', at, RESOLVE_ALIGNMENT);
      const { buffer } = checkBufferRange(core, output, 'QUERY_RESOLVE', at, count * RESULT_BYTES);
      recording.add([queries, buffer], () => {
        const results = queries.results(first, count);
        buffer.data.modify().set(results, at);
      });
    });
  }

  finish(descriptor?: GPUCommandBufferDescriptor): CommandBuffer {
    const { label } = labelled(descriptor, 'finish: descriptor');
    return new CommandBuffer(this.#recording.core, label, this.#recording.finish());
  }

  /** `direction` is the texture's part in the copy. */
  #transfer(
    call: string,
    buffer: unknown,
    texture: unknown,
    copySize: unknown,
    direction: 'COPY_SRC' | 'COPY_DST',
  ): void {
    const uploads = direction === 'COPY_DST';
    const bytes = bufferInfo(buffer, `${call}: ${uploads ? 'source' : 'destination'}`);
    const image = textureInfo(texture, `${call}: ${uploads ? 'destination' : 'source'}`);
    const size = extent(copySize, `${call}: copySize`);
    const recording = this.#recording;
    const { core } = recording;
    recording.record(call, () => {
      const region = checkRegion(core, image, size, direction);
      const { buffer, transfer } = checkBufferTransfer(core, bytes, region, direction);
      const { renderer } = core;
      recording.add([buffer, region.texture], () =>
        runTransfer(transfer, (data) =>
          uploads ? renderer.access(buffer.data, data) : renderer.access(data, buffer.data),
        ),
      );
    });
  }
}
