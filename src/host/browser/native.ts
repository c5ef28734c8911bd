/** What a bundler for browsers gets for `cpugl`: as with the package `gl`, the browser's own WebGL. */

export const { WebGLRenderingContext, WebGL2RenderingContext } = globalThis;

/** Null for a size of zero or less, or if the browser has no WebGL. */
export function createContext(
  width: number,
  height: number,
  attributes?: WebGLContextAttributes & { createWebGL2Context?: boolean },
): WebGLRenderingContext | null {
  if (!(width >= 1 && height >= 1)) return null;
  const canvas = globalThis.document?.createElement('canvas') ?? new OffscreenCanvas(1, 1);
  const resize = (width: number, height: number): void => {
    Object.assign(canvas, { width, height });
  };
  resize(width, height);
  const gl = canvas.getContext(
    (attributes?.createWebGL2Context ? 'webgl2' : 'webgl') as 'webgl',
    attributes,
  );
  if (!gl) return null;

  const native = Object.getPrototypeOf(gl) as WebGLRenderingContext;
  const destroy = () => gl.getExtension('WEBGL_lose_context')?.loseContext();
  const added = Object.entries({
    STACKGL_destroy_context: { destroy },
    STACKGL_resize_drawingbuffer: { resize },
  });
  return Object.assign(gl, {
    resize,
    destroy,
    getSupportedExtensions: () =>
      native.getSupportedExtensions.call(gl)?.concat(added.map(([name]) => name)) ?? null,
    getExtension: (wanted: string) =>
      added.find(([name]) => name.toLowerCase() === `${wanted}`.toLowerCase())?.[1] ??
      Reflect.apply(native.getExtension, gl, [wanted]),
  });
}

function onlyInNode(name: string): () => never {
  return () => {
    throw new Error(`cpugl's ${name} works only in Node: a bundle for browsers has createContext`);
  };
}

export const configure = onlyInNode('configure');
export const createCanvas = onlyInNode('createCanvas');
export const getState = onlyInNode('getState');
export const loadImage = onlyInNode('loadImage');
export const registerWindow = onlyInNode('registerWindow');
export const toImageData = onlyInNode('toImageData');
export const toPNG = onlyInNode('toPNG');
export const watchPixel = onlyInNode('watchPixel');

export default createContext;
