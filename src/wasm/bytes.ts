/**
 * LEB128 numbers. Bytes are gathered in plain arrays: the engine's own `push` and `concat` are quick
 * from their first call, and most of what the encoder ever does is done before it is optimised.
 */

export function pushUnsigned(bytes: number[], value: number): void {
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
}

export function unsigned(value: number): number[] {
  if (value >>> 0 < 0x80) return [value];
  const bytes: number[] = [];
  pushUnsigned(bytes, value);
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

/** The length of `bytes`, then `bytes`. */
export function sized(bytes: readonly number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}
