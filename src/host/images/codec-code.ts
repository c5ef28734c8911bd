/** The decoders' WebAssembly. The build replaces this file, so that a user's bundle holds them. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const CODEC_FILES = {
  jpeg: '@cwasm/jpeg-turbo/jpeg-turbo.wasm',
  webp: '@cwasm/webp/webp.wasm',
};

export type CodecName = keyof typeof CODEC_FILES;

export function codecCode(name: CodecName): Uint8Array<ArrayBuffer> {
  return readFileSync(createRequire(import.meta.url).resolve(CODEC_FILES[name]));
}
