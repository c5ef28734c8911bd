import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { choices } from '../gate.ts';
import { ANTIALIAS_SAMPLES, MAX_SIZE } from '../limits.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { type ImageFormat, isColor, numbersOf } from '../textures/format.ts';
import { type NamedFormat, RENDERBUFFER_FORMATS, sized } from '../textures/formats.ts';
import { Image } from '../textures/image.ts';
import type { Renderbuffer } from './renderbuffer.ts';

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
  state.drawFramebuffer?.detach(renderbuffer);
  state.readFramebuffer?.detach(renderbuffer);
  renderbuffer.delete();
}

export function checkStorageSize(state: State, width: number, height: number): boolean {
  if (Math.min(width, height) >= 0 && Math.max(width, height) <= MAX_SIZE) return true;
  state.errors.invalidValue(
    `the size ${width}x${height} is not between 0 and MAX_RENDERBUFFER_SIZE (${MAX_SIZE})`,
  );
  return false;
}

/** Integers have no average to resolve to. */
function mostSamples(format: ImageFormat): number {
  return isColor(format) && numbersOf(format) !== 'float' ? 0 : ANTIALIAS_SAMPLES;
}

/** Any number of samples but zero gets the one count that there is. */
export function renderbufferStorage(
  state: State,
  target: number,
  samples: number,
  name: number,
  width: number,
  height: number,
): undefined {
  const { errors } = state;
  const renderbuffer = boundRenderbuffer(state, target);
  if (!renderbuffer || !checkStorageSize(state, width, height)) return;
  if (samples < 0) return errors.invalidValue(`the sample count ${samples} is negative`);
  const format = state.lookUp(RENDERBUFFER_FORMATS, 'renderbuffer format', name)?.format;
  if (!format) return;
  const most = name === GL.DEPTH_STENCIL ? 0 : mostSamples(format);
  if (samples > most) {
    return errors.invalidOperation(
      `${state.nameOf(name)} takes ${most} samples at most, not ${samples}`,
    );
  }
  try {
    const image = new Image(state.renderer, format, width, height, samples ? ANTIALIAS_SAMPLES : 1);
    renderbuffer.storage?.destroy();
    renderbuffer.storage = image;
    renderbuffer.internalFormat = state.version.hasSizedFormats ? format.name : name;
    state.imageRevision++;
  } catch (thrown) {
    errors.outOfMemory(thrown);
  }
}

const MEASURES = choices<(image: Image) => number>([
  [GL.RENDERBUFFER_WIDTH, ({ width }) => width],
  [GL.RENDERBUFFER_HEIGHT, ({ height }) => height],
  [GL.RENDERBUFFER_RED_SIZE, ({ format }) => format.storedBits[0]],
  [GL.RENDERBUFFER_GREEN_SIZE, ({ format }) => format.storedBits[1]],
  [GL.RENDERBUFFER_BLUE_SIZE, ({ format }) => format.storedBits[2]],
  [GL.RENDERBUFFER_ALPHA_SIZE, ({ format }) => format.storedBits[3]],
  [GL.RENDERBUFFER_DEPTH_SIZE, ({ format }) => format.depthBits],
  [GL.RENDERBUFFER_STENCIL_SIZE, ({ format }) => (format.stencil ? 8 : 0)],
  [GL2.RENDERBUFFER_SAMPLES, ({ samples }) => (samples > 1 ? samples : 0), 'webgl2'],
]);

export function getRenderbufferParameter(state: State, target: number, name: number): unknown {
  const renderbuffer = boundRenderbuffer(state, target);
  if (!renderbuffer) return null;
  if (name === GL.RENDERBUFFER_INTERNAL_FORMAT) return renderbuffer.internalFormat;
  const measure = state.lookUp(MEASURES, 'renderbuffer parameter', name)?.name;
  return measure && (renderbuffer.storage ? measure(renderbuffer.storage) : 0);
}

/** Besides those of renderbuffers, the formats with no size that a texture can be drawn to in. */
const DRAWN_FORMATS = new Map<number, NamedFormat>([
  ...RENDERBUFFER_FORMATS,
  [GL.RGB, { format: sized(GL.RGB8) }],
  [GL.RGBA, { format: sized(GL.RGBA8) }],
]);

export function getFormatParameter(
  state: State,
  target: number,
  name: number,
  parameter: number,
): Int32Array | undefined {
  if (state.lost || !checkRenderbufferTarget(state, target)) return undefined;
  const format = state.lookUp(DRAWN_FORMATS, 'renderbuffer format', name)?.format;
  if (!format) return undefined;
  if (parameter !== GL.SAMPLES) return state.errors.invalidEnum('format parameter', parameter);
  const most = name === format.name ? mostSamples(format) : 0;
  return Int32Array.from(most ? [most] : []);
}
