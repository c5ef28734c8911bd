import * as GL from '../constants.ts';
import { MAX_SIZE } from '../limits.ts';
import { WebGLRenderbuffer } from '../objects/handles.ts';
import { GLObject, mayBind, mayDelete } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import { RENDERBUFFER_FORMATS } from '../textures/formats.ts';
import { createImage, type Image } from '../textures/image.ts';

export class Renderbuffer extends GLObject {
  static readonly interfaceName = 'WebGLRenderbuffer';
  internalFormat: number = GL.RGBA4;
  storage: Image | undefined = undefined;

  constructor(state: State) {
    super(state, WebGLRenderbuffer);
  }

  image(): Image | undefined {
    return this.storage;
  }

  protected free(): void {
    this.storage?.destroy();
    this.storage = undefined;
  }
}

export function checkRenderbufferTarget(state: State, target: number): boolean {
  if (target !== GL.RENDERBUFFER) state.errors.invalidEnum('renderbuffer target', target);
  return target === GL.RENDERBUFFER;
}

function boundRenderbuffer(state: State, target: number): Renderbuffer | undefined {
  if (!checkRenderbufferTarget(state, target)) return undefined;
  return state.renderbuffer ?? state.errors.invalidOperation('no renderbuffer is bound');
}

export function bindRenderbuffer(state: State, target: number, object: Renderbuffer | null): void {
  if (!mayBind(state, object) || !checkRenderbufferTarget(state, target)) return;
  if (object) object.everBound = true;
  state.renderbuffer = object;
}

export function deleteRenderbuffer(state: State, renderbuffer: Renderbuffer | null): void {
  if (!mayDelete(state, renderbuffer)) return;
  if (state.renderbuffer === renderbuffer) state.renderbuffer = null;
  state.framebuffer?.detach(renderbuffer);
  renderbuffer.delete();
}

export function checkStorageSize(state: State, width: number, height: number): boolean {
  if (Math.min(width, height) >= 0 && Math.max(width, height) <= MAX_SIZE) return true;
  state.errors.invalidValue(
    `the size ${width}x${height} is not between 0 and MAX_RENDERBUFFER_SIZE (${MAX_SIZE})`,
  );
  return false;
}

export function renderbufferStorage(
  state: State,
  target: number,
  internalFormat: number,
  width: number,
  height: number,
): void {
  const renderbuffer = boundRenderbuffer(state, target);
  if (!renderbuffer || !checkStorageSize(state, width, height)) return;
  const sized = state.lookUp(RENDERBUFFER_FORMATS, 'renderbuffer format', internalFormat);
  if (!sized) return;
  try {
    const image = createImage(state.renderer, sized.format, width, height);
    renderbuffer.storage?.destroy();
    renderbuffer.storage = image;
    renderbuffer.internalFormat = internalFormat;
    state.imageRevision++;
  } catch (thrown) {
    state.errors.outOfMemory(thrown);
  }
}

const MEASURES = new Map<number, (image: Image) => number>([
  [GL.RENDERBUFFER_WIDTH, ({ width }) => width],
  [GL.RENDERBUFFER_HEIGHT, ({ height }) => height],
  [GL.RENDERBUFFER_RED_SIZE, ({ format }) => format.colorBits[0]],
  [GL.RENDERBUFFER_GREEN_SIZE, ({ format }) => format.colorBits[1]],
  [GL.RENDERBUFFER_BLUE_SIZE, ({ format }) => format.colorBits[2]],
  [GL.RENDERBUFFER_ALPHA_SIZE, ({ format }) => format.colorBits[3]],
  [GL.RENDERBUFFER_DEPTH_SIZE, ({ format }) => format.depthBits],
  [GL.RENDERBUFFER_STENCIL_SIZE, ({ format }) => (format.stencil ? 8 : 0)],
]);

export function getRenderbufferParameter(state: State, target: number, name: number): unknown {
  const renderbuffer = boundRenderbuffer(state, target);
  if (!renderbuffer) return null;
  if (name === GL.RENDERBUFFER_INTERNAL_FORMAT) return renderbuffer.internalFormat;
  const measure = MEASURES.get(name);
  if (!measure) return state.errors.invalidEnum('renderbuffer parameter', name);
  return renderbuffer.storage ? measure(renderbuffer.storage) : 0;
}
