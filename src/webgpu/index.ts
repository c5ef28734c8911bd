/** All that a host needs of WebGPU. */
export { Gpu } from './adapter.ts';
export { DrawingBuffer } from './canvas/drawing-buffer.ts';
export { GLOBALS } from './globals.ts';
export type { Host, Image } from './host.ts';
