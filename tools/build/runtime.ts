import type { Plugin } from 'esbuild';
import { runtimeCode } from '../../src/renderer/routines/runtime-code.ts';

/** Puts the renderer's runtime into the bundle as bytes, in place of the code that generates it. */
export const prebuiltRuntime: Plugin = {
  name: 'prebuilt-runtime',
  setup(bundler) {
    const literal = (sharedMemory: boolean): string =>
      JSON.stringify(Buffer.from(runtimeCode(sharedMemory)).toString('base64'));
    bundler.onLoad({ filter: /routines[\\/]runtime-code\.ts$/ }, () => ({
      contents: `export function runtimeCode(sharedMemory) {
        const text = atob(sharedMemory ? ${literal(true)} : ${literal(false)});
        const bytes = new Uint8Array(text.length);
        for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
        return bytes;
      }`,
    }));
  },
};
