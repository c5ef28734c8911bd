/** WebGL 1.0 and 2.0 on the renderer: all that a host needs. */
import { methodBinder } from './bound-methods.ts';
import { WebGL2RenderingContext, WebGLRenderingContext } from './context.ts';
import { lifecycleOf } from './context-face.ts';
import type { ContextOptions, HostedContext } from './host.ts';
import { INTERNAL } from './idl.ts';
import { Lifecycle } from './lifecycle.ts';
import { OBJECT_CLASSES } from './objects/handles.ts';

export type * from './host.ts';
export { WebGL2RenderingContext, WebGLRenderingContext };

/** The classes that a browser has as globals, by name. */
export const WEBGL_CLASSES = { WebGLRenderingContext, WebGL2RenderingContext, ...OBJECT_CLASSES };

const CLASSES = {
  1: { type: WebGLRenderingContext, bind: methodBinder<object>(WebGLRenderingContext) },
  2: { type: WebGL2RenderingContext, bind: methodBinder<object>(WebGL2RenderingContext) },
};

/** Throws a `RangeError` if the host wants one for a size past the limits or memory. */
export function createHostedContext(options: ContextOptions): HostedContext {
  const { type, bind } = CLASSES[options.version ?? 1];
  return new Lifecycle(options, (lifecycle) => {
    const gl = new type(INTERNAL, lifecycle);
    if (options.host.stackgl) bind(gl);
    return gl;
  });
}

/** The host's handle on a context; undefined for any other value. */
export function hostedContextOf(value: unknown): HostedContext | undefined {
  return lifecycleOf(value);
}
