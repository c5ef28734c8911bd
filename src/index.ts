export {
  type Context,
  type Context2,
  type ContextAttributes,
  createContext,
  createContext as default,
  WebGL2RenderingContext,
  WebGLRenderingContext,
} from './host/context.ts';
export { type Canvas, createCanvas } from './host/create-canvas.ts';
export { registerWindow } from './host/dom/window.ts';
export { loadImage } from './host/images/load.ts';
export { toImageData } from './host/images/pixels.ts';
export { toPNG } from './host/images/png.ts';
export { configure, type Options } from './host/options.ts';
export type { Picture } from './renderer/pixels/picture.ts';
export { getState, watchPixel } from './webgl/debug/inspect.ts';
export type { PixelEvent, PixelWatch } from './webgl/debug/types.ts';
export type { Report } from './webgl/host.ts';
