/** LEB128 numbers and a growing byte buffer. */

export function unsigned(value: number): number[] {
  const bytes: number[] = [];
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

export function readUnsigned(bytes: readonly number[]): number {
  return bytes.reduceRight((value, byte) => (value << 7) | (byte & 0x7f), 0);
}

export function signed(value: number): number[] {
  const bytes: number[] = [];
  let rest = value | 0;
  for (; rest > 0x3f || rest < -0x40; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest & 0x7f);
  return bytes;
}

export class ByteWriter {
  private buffer = new Uint8Array(1024);
  private length = 0;

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  bytes(values: readonly number[]): void {
    this.reserve(values.length);
    for (let at = 0; at < values.length; at++) this.buffer[this.length++] = values[at];
  }

  unsigned(value: number): void {
    if (value < 0x80) this.byte(value);
    else this.bytes(unsigned(value));
  }

  append(values: Uint8Array): void {
    this.reserve(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
  }

  /** Writes the length of `values`, then `values`. */
  sized(values: Uint8Array): void {
    this.unsigned(values.length);
    this.append(values);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array((this.length + count) * 2);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
