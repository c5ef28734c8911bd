/**
 * A file of the code cache: a header, the source, and the code twice. V8 checks only the source's
 * length, and may crash on damaged code. Comparing takes less time than loading a checksum of Node's.
 */
import { readSync } from 'node:fs';

const [WARMTH, CODE_BYTES, HEADER_BYTES] = [0, 4, 8];

/** What is only compared goes through this, since each fresh page of memory costs a fault. */
const slice = new Uint8Array(64 << 10);

export interface Saved {
  readonly code: Uint8Array;
  readonly warmth: number;
}

export function recordOf(source: Uint8Array, { code, warmth }: Saved): Uint8Array[] {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  header.setInt32(WARMTH, warmth, true);
  header.setUint32(CODE_BYTES, code.length, true);
  return [new Uint8Array(header.buffer), source, code, code];
}

/** Reads an open file from its start. It gives nothing unless that is whole, and of this source. */
export function readRecord(file: number, size: number, source: Uint8Array): Saved | undefined {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  readSync(file, header, 0, HEADER_BYTES, null);
  const codeBytes = header.getUint32(CODE_BYTES, true);
  if (size !== HEADER_BYTES + source.length + 2 * codeBytes || !goesOnWith(file, source)) {
    return undefined;
  }
  const code = new Uint8Array(codeBytes);
  const isWhole = readSync(file, code, 0, codeBytes, null) === codeBytes && goesOnWith(file, code);
  return isWhole ? { code, warmth: header.getInt32(WARMTH, true) } : undefined;
}

function goesOnWith(file: number, bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at += slice.length) {
    const expected = bytes.subarray(at, at + slice.length);
    const count = readSync(file, slice, 0, expected.length, null);
    if (Buffer.compare(slice.subarray(0, count), expected) !== 0) return false;
  }
  return true;
}
