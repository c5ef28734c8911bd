import { checkBufferRange } from './commands/command-encoder.ts';
import { CommandBuffer } from './commands/command-recording.ts';
import {
  checkRegion,
  checkTransfer,
  dataLayout,
  runTransfer,
  textureInfo,
} from './commands/copies.ts';
import { copyExternalImage } from './commands/external-image.ts';
import { type Core, later } from './core.ts';
import { invalid, operationError } from './errors.ts';
import { bytesOf, extent, instance, optional, sequence, u64 } from './idl.ts';
import { DeviceObject, describe, inside, stateOf } from './object.ts';
import { COPY_ALIGNMENT, DeviceBuffer, requireAvailable } from './resources/buffer.ts';

const asCommandBuffers = sequence(instance(CommandBuffer));
const asBuffer = instance(DeviceBuffer);

/** `offset` and `size` count the elements of a typed array, and otherwise bytes. */
function sliceOf(data: unknown, offset: unknown, size: unknown): Uint8Array {
  const bytes = bytesOf(data, 'writeBuffer: data');
  const unit: number = Object(data).BYTES_PER_ELEMENT ?? 1;
  const start = u64(offset, 'writeBuffer: dataOffset') * unit;
  const count = optional(u64)(size, 'writeBuffer: size');
  const end = count === undefined ? bytes.length : start + count * unit;
  if (start > end || end > bytes.length)
    throw operationError('writeBuffer: the range passes the end of the data');
  if ((end - start) % COPY_ALIGNMENT !== 0) {
    throw operationError(
      `writeBuffer: ${end - start} bytes are not a multiple of ${COPY_ALIGNMENT}`,
    );
  }
  return bytes.subarray(start, end);
}

export class Queue extends DeviceObject<Core> implements GPUQueue {
  declare readonly __brand: 'GPUQueue';
  readonly #core: Core;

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
    later(() => this.#finish());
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
    const bytes = sliceOf(data, dataOffset, size);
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
      runTransfer(transfer, (surface) => [bytes, surface.modify()]);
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
    this.#core.attempt('submit', () => this.#core.renderer.finish());
  }
}
