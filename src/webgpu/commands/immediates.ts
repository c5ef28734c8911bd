/** The few bytes that a pass hands to its shaders without a buffer. */
import type { BufferBinding } from '../../renderer/index.ts';
import { memoized } from '../../renderer/routines/memoized.ts';
import { WORD_BYTES } from '../../wasm/index.ts';
import type { Core } from '../core.ts';
import { invalid, requireMultiple } from '../errors.ts';
import type { PipelineState } from '../pipeline/pipeline.ts';

export class Immediates {
  private readonly bytes: Uint8Array;
  private readonly wordsSet = new Set<number>();

  constructor(core: Core) {
    this.bytes = new Uint8Array(core.limits.maxImmediateSize);
  }

  set(offset: number, bytes: Uint8Array): void {
    requireMultiple('rangeOffset', offset, WORD_BYTES);
    this.bytes.set(bytes, offset);
    for (let at = 0; at < bytes.length; at += WORD_BYTES) {
      this.wordsSet.add((offset + at) / WORD_BYTES);
    }
  }

  /** A copy, for the commands that are recorded next. */
  copyFor({ name, immediateWords }: PipelineState): Uint8Array {
    const unset = immediateWords.find((word) => !this.wordsSet.has(word));
    if (unset !== undefined) {
      invalid(`${name} reads immediate data at byte ${unset * WORD_BYTES}, which is not set`);
    }
    return this.bytes.slice();
  }
}

/** Shaders read them from one buffer of the device, which is filled before each command. */
const immediateBinding = memoized(({ renderer, limits }: Core): BufferBinding => {
  const size = limits.maxImmediateSize;
  return { buffer: renderer.createBuffer(size), offset: 0, size };
});

/** The renderer's list of buffers, where null stands for the immediate data. */
export function withImmediates(
  core: Core,
  buffers: readonly (BufferBinding | null)[],
  immediates: Uint8Array | null,
): readonly BufferBinding[] {
  if (!immediates) return buffers as readonly BufferBinding[];
  const binding = immediateBinding(core);
  binding.buffer.modify().set(immediates);
  return buffers.map((buffer) => buffer ?? binding);
}
