import type { DataBuffer } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid, operationError, requireAtMost, requireMultiple } from '../errors.ts';
import { BufferUsage, MapMode, requireKnownFlags, requireUsage, type Usable } from '../flags.ts';
import { type Converted, dictionary, flag, LABELLED, optional, u32, u64 } from '../idl.ts';
import { DeviceObject, describe, inside, stateOf } from '../object.ts';

/** What a submitted command needs of a buffer, a texture or a query set. */
export interface Resource {
  readonly name: string;
  status: 'available' | 'mapped' | 'destroyed';
}

export interface BufferState extends Resource, Usable {
  readonly size: number;
  readonly data: DataBuffer;
}

export interface BufferRange {
  readonly buffer: BufferState;
  readonly offset: number;
  readonly size: number;
}

/** The bytes that the user sees are copies, made by `getMappedRange` and put back by `unmap`. */
interface Mapping {
  readonly offset: number;
  readonly bytes: Uint8Array;
  readonly writes: boolean;
  readonly ranges: { offset: number; copy: ArrayBuffer }[];
}

/** Copies between buffers, and mappings, come in multiples of this many bytes. */
export const COPY_ALIGNMENT = 4;
const MAP_OFFSET_ALIGNMENT = 8;

export const bufferDescriptor = dictionary({
  ...LABELLED,
  size: u64,
  usage: u32,
  mappedAtCreation: flag,
});
type Descriptor = Converted<typeof bufferDescriptor>;

export function requireAvailable({ name, status }: Resource): void {
  if (status !== 'available') invalid(`${name} is ${status}`);
}

/** Gives the size, which is the rest of the buffer if it is left out. */
export function requireRange(
  buffer: BufferState,
  offset: number,
  size: number | undefined,
): number {
  const length = size ?? Math.max(0, buffer.size - offset);
  requireAtMost(`the end of the range in ${buffer.name}`, offset + length, buffer.size);
  return length;
}

/** A copy of the arguments of an indirect draw or dispatch. */
export function wordsOf({ buffer, offset, size }: BufferRange): Uint32Array {
  return new Uint32Array(buffer.data.read().slice(offset, offset + size).buffer);
}

function allocate(core: Core, { label, size, usage, mappedAtCreation }: Descriptor): BufferState {
  const { MAP_READ, MAP_WRITE, COPY_SRC, COPY_DST } = BufferUsage;
  if (usage === 0) invalid('the usage is empty');
  requireKnownFlags('the usage', usage, BufferUsage);
  if (usage & MAP_READ && usage & ~(MAP_READ | COPY_DST))
    invalid('MAP_READ goes with COPY_DST alone');
  if (usage & MAP_WRITE && usage & ~(MAP_WRITE | COPY_SRC))
    invalid('MAP_WRITE goes with COPY_SRC alone');
  core.requireWithin('maxBufferSize', 'the size', size);
  const data = core.renderer.createBuffer(size);
  const status = mappedAtCreation ? 'mapped' : 'available';
  return { name: describe('buffer', label), usage, size, data, status };
}

function requireMappable(buffer: BufferState, mode: number, offset: number, size: number): void {
  requireAvailable(buffer);
  if (mode !== MapMode.READ && mode !== MapMode.WRITE) invalid('the mode must be READ or WRITE');
  requireUsage(buffer, BufferUsage, mode === MapMode.READ ? 'MAP_READ' : 'MAP_WRITE');
  requireMultiple('the offset', offset, MAP_OFFSET_ALIGNMENT);
  requireMultiple('the size', size, COPY_ALIGNMENT);
  requireRange(buffer, offset, size);
}

export class DeviceBuffer extends DeviceObject<BufferState> implements GPUBuffer {
  declare readonly __brand: 'GPUBuffer';
  readonly size: number;
  readonly usage: number;
  #mapping: Mapping | null = null;
  /** Stands for the `mapAsync` call that has not yet settled. */
  #pending: symbol | null = null;
  readonly #unmap = () => this.unmap();

  constructor(core: Core, descriptor: Descriptor) {
    const { label, size, usage, mappedAtCreation } = descriptor;
    if (mappedAtCreation && size % COPY_ALIGNMENT !== 0) {
      throw new RangeError(`createBuffer: a mapped size (${size}) must be a multiple of 4`);
    }
    const bytes = mappedAtCreation && new Uint8Array(size);
    super(
      core,
      label,
      core.attempt('createBuffer', () => allocate(core, descriptor)),
    );
    this.size = size;
    this.usage = usage;
    if (bytes) this.#map({ offset: 0, bytes, writes: true, ranges: [] });
  }

  get mapState(): GPUBufferMapState {
    return this.#mapping ? 'mapped' : this.#pending ? 'pending' : 'unmapped';
  }

  async mapAsync(mode: number, offset = 0, size?: number): Promise<undefined> {
    const { core } = inside(this);
    const bits = u32(mode, 'mapAsync: mode');
    const start = u64(offset, 'mapAsync: offset');
    const length = optional(u64)(size, 'mapAsync: size') ?? Math.max(0, this.size - start);
    if (this.mapState !== 'unmapped') {
      const message = `mapAsync: the buffer's mapState is already '${this.mapState}'`;
      core.reject(message);
      throw operationError(message);
    }
    const request = Symbol();
    this.#pending = request;
    let problem = 'there is not enough memory';
    const bytes = core.attempt('mapAsync', () => {
      try {
        const buffer = stateOf(core, this);
        requireMappable(buffer, bits, start, length);
        const contents = buffer.data.read().slice(start, start + length);
        buffer.status = 'mapped';
        return contents;
      } catch (error) {
        if (error instanceof Error) problem = error.message;
        throw error;
      }
    });
    await undefined;
    if (this.#pending !== request)
      throw new DOMException('mapAsync: the buffer was unmapped', 'AbortError');
    this.#pending = null;
    if (core.loss) throw new DOMException('mapAsync: the device is lost', 'AbortError');
    if (!bytes) throw operationError(`mapAsync: ${problem}`);
    this.#map({ offset: start, bytes, writes: bits === MapMode.WRITE, ranges: [] });
  }

  getMappedRange(offset = 0, size?: number): ArrayBuffer {
    const start = u64(offset, 'getMappedRange: offset');
    const length = optional(u64)(size, 'getMappedRange: size') ?? Math.max(0, this.size - start);
    const refuse = (why: string) => operationError(`getMappedRange: ${why}`);
    const mapping = this.#mapping;
    if (!mapping) throw refuse('the buffer is not mapped');
    if (start % MAP_OFFSET_ALIGNMENT !== 0) throw refuse('the offset must be a multiple of 8');
    if (length % COPY_ALIGNMENT !== 0) throw refuse('the size must be a multiple of 4');
    const from = start - mapping.offset;
    if (from < 0 || from + length > mapping.bytes.length) throw refuse('that range is not mapped');
    if (
      mapping.ranges.some(
        (one) => from < one.offset + one.copy.byteLength && one.offset < from + length,
      )
    ) {
      throw refuse('the range overlaps one that was given before');
    }
    const copy = mapping.bytes.slice(from, from + length).buffer;
    mapping.ranges.push({ offset: from, copy });
    return copy;
  }

  unmap(): undefined {
    const { core, state } = inside(this);
    const mapping = this.#mapping;
    this.#pending = null;
    this.#mapping = null;
    core.mappings.delete(this.#unmap);
    if (state?.status === 'mapped') state.status = 'available';
    if (!mapping) return;
    for (const { offset, copy } of mapping.ranges) {
      if (copy.byteLength === 0) continue;
      mapping.bytes.set(new Uint8Array(copy), offset);
      // Transferring it detaches it. Jest's jsdom has no structuredClone.
      globalThis.structuredClone?.(copy, { transfer: [copy] });
    }
    if (mapping.writes)
      core.attempt('unmap', () => state?.data.modify().set(mapping.bytes, mapping.offset));
  }

  destroy(): undefined {
    const { core, state } = inside(this);
    this.unmap();
    if (!state || state.status === 'destroyed') return;
    state.status = 'destroyed';
    if (!core.loss) state.data.destroy();
  }

  #map(mapping: Mapping): void {
    this.#mapping = mapping;
    inside(this).core.mappings.add(this.#unmap);
  }
}
