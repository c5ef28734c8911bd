/** All that an API layer needs of the renderer. */
export * from './commands.ts';
export * from './formats.ts';
export { OutOfMemoryError } from './memory/heap.ts';
export { Renderer, type RendererOptions } from './renderer.ts';
export type { DataBuffer, Surface } from './resources.ts';
