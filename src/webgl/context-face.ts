// biome-ignore-all lint/complexity/noArguments: Web IDL counts arguments, and a rest list is slow
/** The members that concern the context itself and its drawing buffer. */
import { PICTURE, type Picture } from '../renderer/pixels/picture.ts';
import { getExtension, supportedExtensions } from './extensions/extensions.ts';
import { enter, Face, illegalInvocation, LIFECYCLE } from './face.ts';
import type { AnyContext } from './host.ts';
import { colorSpace } from './idl.ts';
import type { Lifecycle } from './lifecycle.ts';
import { FIND_CONTEXT, REAL_CONTEXT } from './stand-ins.ts';

/** What is behind a context, or a `Proxy` of one; undefined for any other value. */
export function lifecycleOf(value: unknown): Lifecycle | undefined {
  return (value as Face | undefined)?.[LIFECYCLE] as Lifecycle | undefined;
}

function behind(gl: Face): Lifecycle {
  const lifecycle = lifecycleOf(gl);
  if (lifecycle) return lifecycle;
  throw illegalInvocation(gl);
}

export class ContextFace extends Face {
  get [REAL_CONTEXT](): AnyContext | undefined {
    return lifecycleOf(this)?.gl;
  }

  [PICTURE](): Picture {
    return behind(this).readDrawingBuffer();
  }

  get canvas(): HTMLCanvasElement | OffscreenCanvas {
    return behind(this).options.host.canvas as HTMLCanvasElement;
  }

  get drawingBufferWidth(): GLsizei {
    const lifecycle = behind(this);
    return lifecycle.state.lost ? 0 : lifecycle.drawingBuffer.width;
  }

  get drawingBufferHeight(): GLsizei {
    const lifecycle = behind(this);
    return lifecycle.state.lost ? 0 : lifecycle.drawingBuffer.height;
  }

  get drawingBufferFormat(): GLenum {
    return behind(this).state.drawingBuffer.format;
  }

  get drawingBufferColorSpace(): PredefinedColorSpace {
    return behind(this).colorSpace;
  }

  set drawingBufferColorSpace(space: PredefinedColorSpace) {
    behind(this).setColorSpace(colorSpace(space) ?? behind(this).colorSpace);
  }

  get unpackColorSpace(): PredefinedColorSpace {
    return behind(this).unpackColorSpace;
  }

  set unpackColorSpace(space: PredefinedColorSpace) {
    behind(this).unpackColorSpace = colorSpace(space) ?? behind(this).unpackColorSpace;
  }

  getContextAttributes(): WebGLContextAttributes | null {
    return behind(this).state.lost ? null : { ...behind(this).attributes };
  }

  isContextLost(): boolean {
    const { gl, state } = behind(this);
    arguments[0]?.[FIND_CONTEXT]?.(gl);
    return state.lost;
  }

  getError(): GLenum {
    return behind(this).state.errors.take();
  }

  getSupportedExtensions(): string[] | null {
    return supportedExtensions(behind(this).state);
  }

  getExtension<Extension extends object>(name: string): Extension | null {
    enter(this, 'getExtension', arguments.length, 1);
    return getExtension(behind(this), `${name}`) as Extension | null;
  }

  drawingBufferStorage(format: GLenum, width: number, height: number): void {
    enter(this, 'drawingBufferStorage', arguments.length, 3);
    behind(this).drawingBufferStorage(format >>> 0, width >>> 0, height >>> 0);
  }
}
