/** WebGL 1.0 on the renderer: all that a host needs. */
import { methodBinder } from './bound-methods.ts';
import { lifecycleOf, WebGLRenderingContext } from './context.ts';
import type { ContextOptions, HostedContext } from './host.ts';
import { INTERNAL } from './idl.ts';
import { Lifecycle } from './lifecycle.ts';
import { OBJECT_CLASSES } from './objects/handles.ts';

export type * from './host.ts';
export {
  WebGLActiveInfo,
  WebGLBuffer,
  WebGLFramebuffer,
  WebGLObject,
  WebGLProgram,
  WebGLRenderbuffer,
  WebGLShader,
  WebGLShaderPrecisionFormat,
  WebGLTexture,
  WebGLUniformLocation,
} from './objects/handles.ts';
export { WebGLRenderingContext };

/** The classes that a browser has as globals, by name. */
export const WEBGL_CLASSES = { WebGLRenderingContext, ...OBJECT_CLASSES };

const bindMethods = methodBinder(WebGLRenderingContext);

/** Throws a `RangeError` if the host wants one for a size past the limits or memory. */
export function createHostedContext(options: ContextOptions): HostedContext {
  return new Lifecycle(options, (lifecycle) => {
    const gl = new WebGLRenderingContext(INTERNAL, lifecycle);
    if (options.host.stackgl) bindMethods(gl);
    return gl;
  });
}

/** The host's handle on a context; undefined for any other value. */
export function hostedContextOf(value: unknown): HostedContext | undefined {
  return lifecycleOf(value);
}
