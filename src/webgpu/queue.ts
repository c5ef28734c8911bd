import { checkBufferRange } from './commands/command-encoder.ts';
import { CommandBuffer } from './commands/command-recording.ts';
import {
  checkRegion,
  checkTransfer,
  dataLayout,
  runTransfer,
  textureInfo,
} from './commands/copies.ts';
import { type Core, later } from './core.ts';
import { invalid } from './errors.ts';
import { bytesOf, extent, instance, sequence, u64 } from './idl.ts';
import { copyExternalImage } from './images/copy.ts';
import { DeviceObject, describe, inside, stateOf } from './object.ts';
import { DeviceBuffer, requireAvailable, sliceOf } from './resources/buffer.ts';

const asCommandBuffers = sequence(instance(CommandBuffer));
const asBuffer = instance(DeviceBuffer);

export class Queue extends DeviceObject<Core> implements GPUQueue {
  declare readonly __brand: 'GPUQueue';
  readonly #core: Core;
  #isFinishDue = false;

  constructor(core: Core, label: string) {
    super(core, label, core);
    this.#core = core;
  }

  /** If any command buffer is at fault, none runs. Either way, none can be submitted again. */
  submit(commandBuffers: Iterable<GPUCommandBuffer>): undefined {
    const core = this.#core;
    const given = asCommandBuffers(commandBuffers, 'submit: commandBuffers');
    core.attempt('submit', () => {
      const spent = given.filter((buffer) => {
        const { state } = inside(buffer);
        const wasSubmitted = state?.submitted;
        if (state) state.submitted = true;
        return wasSubmitted;
      });
      const recordings = given.map((buffer) => stateOf(core, buffer));
      for (const { label } of spent)
        invalid(`${describe('command buffer', label)} has already been submitted`);
      for (const { resources } of recordings) resources.forEach(requireAvailable);
      for (const { commands } of recordings) {
        for (const command of commands.splice(0)) if (!core.loss) command();
      }
    });
    // The renderer would otherwise wait for a read, and a runaway shader would never lose the device.
    if (!this.#isFinishDue) later(() => this.#finish());
    this.#isFinishDue = true;
  }

  async onSubmittedWorkDone(): Promise<undefined> {
    this.#finish();
    // Mappings that were asked for earlier settle first.
    await undefined;
  }

  writeBuffer(
    buffer: GPUBuffer,
    bufferOffset: number,
    data: GPUAllowSharedBufferSource,
    dataOffset = 0,
    size?: number,
  ): undefined {
    const given = asBuffer(buffer, 'writeBuffer: buffer');
    const offset = u64(bufferOffset, 'writeBuffer: bufferOffset');
    const bytes = sliceOf('writeBuffer', data, dataOffset, size);
    this.#core.attempt('writeBuffer', () => {
      const range = checkBufferRange(this.#core, given, 'COPY_DST', offset, bytes.length);
      requireAvailable(range.buffer);
      range.buffer.data.modify().set(bytes, offset);
    });
  }

  writeTexture(
    destination: GPUTexelCopyTextureInfo,
    data: GPUAllowSharedBufferSource,
    layout: GPUTexelCopyBufferLayout,
    size: GPUExtent3DStrict,
  ): undefined {
    const info = textureInfo(destination, 'writeTexture: destination');
    const bytes = bytesOf(data, 'writeTexture: data');
    const laidOut = dataLayout(layout, 'writeTexture: dataLayout');
    const box = extent(size, 'writeTexture: size');
    this.#core.attempt('writeTexture', () => {
      const region = checkRegion(this.#core, info, box, 'COPY_DST');
      requireAvailable(region.texture);
      const transfer = checkTransfer(region, 'COPY_DST', laidOut, bytes.length);
      runTransfer(transfer, (image) => [bytes, image.modify()]);
    });
  }

  copyExternalImageToTexture(
    source: GPUCopyExternalImageSourceInfo,
    destination: GPUCopyExternalImageDestInfo,
    copySize: GPUExtent3DStrict,
  ): undefined {
    copyExternalImage(this.#core, source, destination, copySize);
  }

  #finish(): void {
    this.#isFinishDue = false;
    this.#core.attempt('submit', () => this.#core.renderer.finish());
  }
}
