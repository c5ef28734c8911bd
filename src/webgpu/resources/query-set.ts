import type { DataBuffer } from '../../renderer/index.ts';
import { asWords } from '../../renderer/pixels/views.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost } from '../errors.ts';
import { type Converted, dictionary, instance, LABELLED, oneOf, optional, u32 } from '../idl.ts';
import { DeviceObject, describe, inside } from '../object.ts';
import type { Resource } from './buffer.ts';

const MOST_QUERIES = 4096;
const COUNTER_BYTES = 4;
/** A result is resolved as a 64-bit integer. */
export const RESULT_BYTES = 8;

export const querySetDescriptor = dictionary({
  ...LABELLED,
  type: oneOf('occlusion', 'timestamp'),
  count: u32,
});
type Descriptor = Converted<typeof querySetDescriptor>;

export class Queries implements Resource {
  status: Resource['status'] = 'available';
  /** A query that has never begun has none. */
  private readonly counters = new Map<number, DataBuffer>();

  constructor(
    private readonly core: Core,
    readonly name: string,
    readonly count: number,
  ) {}

  /** Gives a new counter, since clearing the old one would have to wait for its draws. */
  begin(index: number): DataBuffer {
    this.counters.get(index)?.destroy();
    const counter = this.core.renderer.createBuffer(COUNTER_BYTES);
    this.counters.set(index, counter);
    return counter;
  }

  results(first: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count * RESULT_BYTES);
    const words = asWords(bytes);
    for (let at = 0; at < count; at++) {
      const counter = this.counters.get(first + at);
      if (counter) words[2 * at] = asWords(counter.read())[0];
    }
    return bytes;
  }

  destroy(): void {
    this.status = 'destroyed';
    for (const counter of this.counters.values()) counter.destroy();
    this.counters.clear();
  }
}

export class QuerySet extends DeviceObject<Queries> implements GPUQuerySet {
  declare readonly __brand: 'GPUQuerySet';
  readonly #descriptor: Descriptor;

  constructor(core: Core, descriptor: Descriptor) {
    const { label, type, count } = descriptor;
    if (type === 'timestamp') {
      throw new TypeError("createQuerySet: cpugl does not implement the feature 'timestamp-query'");
    }
    const state = core.attempt('createQuerySet', () => {
      requireAtMost('the count', count, MOST_QUERIES);
      return new Queries(core, describe('query set', label), count);
    });
    super(core, label, state);
    this.#descriptor = descriptor;
  }

  get type(): GPUQueryType {
    return this.#descriptor.type;
  }

  get count(): number {
    return this.#descriptor.count;
  }

  destroy(): undefined {
    inside(this).state?.destroy();
  }
}

export const timestampWrites = optional(dictionary({ querySet: instance(QuerySet) }));

export function refuseTimestamps(pass: { timestampWrites: unknown }): void {
  if (pass.timestampWrites) invalid("cpugl does not implement the feature 'timestamp-query'");
}
