/**
 * The runtime's code never varies, so the build replaces this module by one that holds the bytes.
 * That spares every process, and every Jest file, the time to generate them.
 */
import { encodeModule } from '../../wasm/index.ts';
import { defineRuntime } from './runtime.ts';

export function runtimeCode(sharedMemory: boolean): Uint8Array<ArrayBuffer> {
  return encodeModule('runtime', sharedMemory, defineRuntime);
}
