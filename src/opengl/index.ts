/** `cpugl/opengl`: OpenGL 1.1 as free functions on a current context. */
export * from './commands/arrays.ts';
export * from './commands/attribute-stacks.ts';
export * from './commands/capabilities.ts';
export * from './commands/fragments.ts';
export * from './commands/framebuffer.ts';
export * from './commands/images.ts';
export * from './commands/immediate.ts';
export * from './commands/lighting.ts';
export * from './commands/matrices.ts';
export * from './commands/missing.ts';
export * from './commands/queries.ts';
export * from './commands/rasterization.ts';
export * from './commands/textures.ts';
export * from './constants.ts';
export type { Context, ContextOptions, Window } from './types.ts';
export { createContext, createWindow, makeCurrent } from './window-system.ts';
