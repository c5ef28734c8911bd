import { readFileSync } from 'node:fs';
import { reasonOf } from '../files.ts';

/** Reads UTF-8 or UTF-16 of either byte order, marked or not. Every line then ends in \n. */
export function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
    if (text.includes('\0')) throw new Error('it is not text in UTF-8 or UTF-16');
    return text.replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw new Error(`cannot read ${path}: ${reasonOf(cause)}`, { cause });
  }
}

/** A shader begins with an ASCII character, whose other byte in UTF-16 is zero. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
