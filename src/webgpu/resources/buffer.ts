import type { DataBuffer } from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid, operationError, requireAtMost, requireMultiple } from '../errors.ts';
import { BufferUsage, MapMode, requireKnownFlags, requireUsage, type Usable } from '../flags.ts';
import { bytesOf, type Converted, dictionary, flag, LABELLED, optional, u32, u64 } from '../idl.ts';
import { DeviceObject, describe, inside, stateOf } from '../object.ts';
import { MAP_OFFSET_ALIGNMENT, Mapping } from './mapping.ts';

/** What a submitted command needs of a buffer, a texture or a query set. */
export interface Resource {
  readonly name: string;
  status: 'available' | 'mapped' | 'destroyed' | 'expired';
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

/** Copies between buffers, and mappings, come in multiples of this many bytes. */
export const COPY_ALIGNMENT = 4;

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

const asSize = optional(u64);

/** Part of the user's data. `offset` and `size` count the elements of a typed array, or else bytes. */
export function sliceOf(call: string, data: unknown, offset: unknown, size: unknown): Uint8Array {
  const bytes = bytesOf(data, `${call}: data`);
  const unit: number = Object(data).BYTES_PER_ELEMENT ?? 1;
  const start = u64(offset, `${call}: dataOffset`) * unit;
  const count = asSize(size, `${call}: size`);
  const end = count === undefined ? bytes.length : start + count * unit;
  if (start > end || end > bytes.length)
    throw operationError(`${call}: the range passes the end of the data`);
  if ((end - start) % COPY_ALIGNMENT !== 0) {
    throw operationError(`${call}: ${end - start} bytes are not a multiple of ${COPY_ALIGNMENT}`);
  }
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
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
  readonly #size: number;
  readonly #usage: number;
  #mapping: Mapping | null = null;
  #mappedIn = 0;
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
    this.#size = size;
    this.#usage = usage;
    if (bytes) this.#map(0, bytes, true);
  }

  get size(): number {
    return this.#size;
  }

  get usage(): number {
    return this.#usage;
  }

  get mapState(): GPUBufferMapState {
    return this.#liveMapping() ? 'mapped' : this.#pending ? 'pending' : 'unmapped';
  }

  async mapAsync(mode: number, offset = 0, size?: number): Promise<undefined> {
    const { core } = inside(this);
    const bits = u32(mode, 'mapAsync: mode');
    const start = u64(offset, 'mapAsync: offset');
    const length = asSize(size, 'mapAsync: size') ?? Math.max(0, this.size - start);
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
    this.#map(start, bytes, bits === MapMode.WRITE);
  }

  getMappedRange(offset = 0, size?: number): ArrayBuffer {
    const start = u64(offset, 'getMappedRange: offset');
    const length = asSize(size, 'getMappedRange: size') ?? Math.max(0, this.size - start);
    const mapping = this.#liveMapping();
    if (!mapping) throw operationError('getMappedRange: the buffer is not mapped');
    return mapping.range(start, length);
  }

  unmap(): undefined {
    const { core, state } = inside(this);
    const mapping = this.#mapping;
    this.#pending = null;
    this.#mapping = null;
    core.mappings.delete(this.#unmap);
    if (state?.status === 'mapped') state.status = 'available';
    mapping?.end(core.host);
  }

  destroy(): undefined {
    const { core, state } = inside(this);
    this.unmap();
    if (!state || state.status === 'destroyed') return;
    state.status = 'destroyed';
    if (!core.loss) state.data.destroy();
  }

  #map(offset: number, bytes: Uint8Array<ArrayBuffer>, writes: boolean): void {
    const { core, state } = inside(this);
    const store = (written: Uint8Array) =>
      core.attempt('unmap', () => state?.data.modify().set(written, offset));
    this.#mapping = new Mapping(offset, bytes, writes ? store : undefined);
    this.#mappedIn = core.mappings.era;
    core.mappings.add(this.#unmap, bytes.length);
  }

  #liveMapping(): Mapping | null {
    if (this.#mapping && this.#mappedIn !== inside(this).core.mappings.era) this.unmap();
    return this.#mapping;
  }
}
