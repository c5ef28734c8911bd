import type { Plugin } from 'esbuild';
import { runtimeCode } from '../../src/renderer/routines/runtime-code.ts';

const DECODERS = {
  node: `import { Buffer } from 'node:buffer';
    const decode = (text) => Buffer.from(text, 'base64');`,
  browser: `function decode(base64) {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
      return bytes;
    }`,
};

/** Puts the renderer's runtime into the bundle as bytes, in place of the code that generates it. */
export const prebuiltRuntime: Plugin = {
  name: 'prebuilt-runtime',
  setup(bundler) {
    const literal = (sharedMemory: boolean): string =>
      JSON.stringify(Buffer.from(runtimeCode(sharedMemory)).toString('base64'));
    bundler.onLoad({ filter: /routines[\\/]runtime-code\.ts$/ }, () => ({
      contents: `${DECODERS[bundler.initialOptions.platform === 'node' ? 'node' : 'browser']}
        export function runtimeCode(sharedMemory) {
          return decode(sharedMemory ? ${literal(true)} : ${literal(false)});
        }`,
    }));
  },
};
