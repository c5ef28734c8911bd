import { operationError } from '../errors.ts';
import type { Host } from '../host.ts';

export const MAP_OFFSET_ALIGNMENT = 8;
const MAP_SIZE_ALIGNMENT = 4;

const refuse = (why: string) => operationError(`getMappedRange: ${why}`);

/** A copy of a range of a buffer, of which the user gets the whole, or copies of parts. */
export class Mapping {
  private readonly length: number;
  private readonly ranges: { from: number; to: number; given: ArrayBuffer }[] = [];

  constructor(
    private readonly offset: number,
    private readonly bytes: Uint8Array<ArrayBuffer>,
    /** Takes the bytes back, if they were mapped to be written. */
    private readonly store?: ((bytes: Uint8Array) => void) | undefined,
  ) {
    this.length = bytes.length;
  }

  range(offset: number, size: number): ArrayBuffer {
    if (offset % MAP_OFFSET_ALIGNMENT !== 0) throw refuse('the offset must be a multiple of 8');
    if (size % MAP_SIZE_ALIGNMENT !== 0) throw refuse('the size must be a multiple of 4');
    const from = offset - this.offset;
    const to = from + size;
    if (from < 0 || to > this.length) throw refuse('that range is not mapped');
    if (this.ranges.some((other) => from < other.to && other.from < to)) {
      throw refuse('the range overlaps one that was given before');
    }
    const given = this.bufferFor(from, to);
    this.ranges.push({ from, to, given });
    return given;
  }

  end(host: Host): void {
    const { bytes, ranges, store } = this;
    // The user may have transferred a range away, which a browser would not allow.
    const held = ranges.map(({ given }) => given).filter(({ byteLength }) => byteLength > 0);
    for (const { from, given } of store ? ranges : []) {
      if (given !== bytes.buffer && given.byteLength > 0) bytes.set(new Uint8Array(given), from);
    }
    if (bytes.length > 0) store?.(bytes);
    for (const given of held) host.detach(given);
  }

  private bufferFor(from: number, to: number): ArrayBuffer {
    if (from === to) return new ArrayBuffer(0);
    const { buffer } = this.bytes;
    return to - from === this.length ? buffer : buffer.slice(from, to);
  }
}

/** A buffer that is dropped while it is mapped must not be kept for ever. */
const MOST_BYTES_LISTED = 64 << 20;
const OVERHEAD_BYTES = 2048;

/**
 * A device's latest mappings, which end as it is destroyed. An older one ends when its buffer is next
 * used. Weak references would not do: they hold their targets through a loop that only awaits.
 */
export class Mappings {
  /** How often they have all been ended. */
  era = 0;
  private readonly sizes = new Map<() => void, number>();
  private bytes = 0;

  add(end: () => void, length: number): void {
    for (const oldest of this.sizes.keys()) {
      if (this.bytes <= MOST_BYTES_LISTED) break;
      this.delete(oldest);
    }
    this.sizes.set(end, length + OVERHEAD_BYTES);
    this.bytes += length + OVERHEAD_BYTES;
  }

  delete(end: () => void): void {
    this.bytes -= this.sizes.get(end) ?? 0;
    this.sizes.delete(end);
  }

  endAll(): void {
    this.era++;
    for (const end of this.sizes.keys()) end();
  }
}
