/** Clearing and reading the window. */
import { asFloats, asWords } from '../../renderer/pixels/views.ts';
import { command } from '../command.ts';
import * as C from '../constants.ts';
import { clampUnit } from '../data-types.ts';
import { clipRect, colorWriteMask } from '../draw/output.ts';
import {
  checkRange,
  checkSize,
  indexFrom,
  invalidOperation,
  invalidValue,
  nameOf,
  notImplemented,
  oneOf,
} from '../errors.ts';
import {
  ClientImage,
  channelsOf,
  overlapOf,
  pack,
  packColors,
  pixelTypeOf,
} from '../pixel-transfer.ts';
import { enumsFrom } from '../variables.ts';

export const glClearColor = command(
  'glClearColor',
  ({ variables }, red: number, green: number, blue: number, alpha: number) => {
    variables.set(
      C.GL_COLOR_CLEAR_VALUE,
      ...[red, green, blue, alpha].map(Math.fround).map(clampUnit),
    );
  },
);

export const glClearDepth = command('glClearDepth', ({ variables }, depth: number) => {
  variables.set(C.GL_DEPTH_CLEAR_VALUE, clampUnit(depth));
});

export const glClearStencil = command('glClearStencil', ({ variables }, value: number) => {
  variables.set(C.GL_STENCIL_CLEAR_VALUE, value | 0);
});

/** A window has no accumulation buffer, and to clear a missing buffer is to do nothing. */
const CLEAR_BITS =
  C.GL_COLOR_BUFFER_BIT | C.GL_DEPTH_BUFFER_BIT | C.GL_STENCIL_BUFFER_BIT | C.GL_ACCUM_BUFFER_BIT;

export const glClear = command('glClear', ({ renderer, variables, framebuffer }, mask: number) => {
  if (mask & ~CLEAR_BITS)
    throw invalidValue(`the mask 0x${mask.toString(16)} has a bit that names no buffer`);
  const color = {
    value: variables.get(C.GL_COLOR_CLEAR_VALUE),
    writeMask: colorWriteMask(variables),
  };
  const stencil = {
    value: variables.number(C.GL_STENCIL_CLEAR_VALUE) & 0xff,
    writeMask: variables.number(C.GL_STENCIL_WRITEMASK) & 0xff,
  };
  const clearsDepth = mask & C.GL_DEPTH_BUFFER_BIT && variables.isOn(C.GL_DEPTH_WRITEMASK);
  renderer.clear({
    target: framebuffer,
    clip: clipRect(variables, framebuffer),
    colors: [mask & C.GL_COLOR_BUFFER_BIT ? color : null],
    depth: clearsDepth ? variables.number(C.GL_DEPTH_CLEAR_VALUE) : null,
    stencil: mask & C.GL_STENCIL_BUFFER_BIT ? stencil : null,
  });
});

const FRONT_LEFT_NAMES = [C.GL_FRONT_LEFT, C.GL_FRONT, C.GL_LEFT, C.GL_FRONT_AND_BACK];

function colorBuffer(buffer: number): number {
  indexFrom(C.GL_FRONT_LEFT, C.GL_AUX3 - C.GL_FRONT_LEFT + 1, buffer, 'a colour buffer');
  if (FRONT_LEFT_NAMES.includes(buffer)) return buffer;
  throw invalidOperation(`a window has a front left buffer alone, and no ${nameOf(buffer)}`);
}

export const glDrawBuffer = command('glDrawBuffer', ({ variables }, buffer: number) => {
  variables.set(C.GL_DRAW_BUFFER, buffer === C.GL_NONE ? buffer : colorBuffer(buffer));
});

export const glReadBuffer = command('glReadBuffer', ({ variables }, buffer: number) => {
  variables.set(C.GL_READ_BUFFER, colorBuffer(buffer));
});

export const glFlush = command('glFlush', ({ renderer }) => renderer.finish());
export const glFinish = command('glFinish', ({ renderer }) => renderer.finish());

const STORE_NAMES = [
  ...enumsFrom(C.GL_UNPACK_SWAP_BYTES, 6),
  ...enumsFrom(C.GL_PACK_SWAP_BYTES, 6),
];
const STORE_FLAGS = [
  C.GL_UNPACK_SWAP_BYTES,
  C.GL_UNPACK_LSB_FIRST,
  C.GL_PACK_SWAP_BYTES,
  C.GL_PACK_LSB_FIRST,
];

function pixelStore(call: string, toInteger: (value: number) => number) {
  return command(call, ({ variables }, name: number, value: number) => {
    oneOf(STORE_NAMES, name, 'a pixel storage mode');
    const number = STORE_FLAGS.includes(name) ? Number(Boolean(value)) : toInteger(value) | 0;
    const isAlignment = name === C.GL_PACK_ALIGNMENT || name === C.GL_UNPACK_ALIGNMENT;
    if (isAlignment && ![1, 2, 4, 8].includes(number)) {
      throw invalidValue(`the alignment is ${number}, but must be 1, 2, 4 or 8`);
    }
    variables.set(name, checkRange(nameOf(name), number, 0));
  });
}

export const glPixelStorei = pixelStore('glPixelStorei', Math.trunc);
export const glPixelStoref = pixelStore('glPixelStoref', Math.round);

/** The scissor box does not cut a read. */
export const glReadPixels = command(
  'glReadPixels',
  (
    { variables, framebuffer },
    x: number,
    y: number,
    width: number,
    height: number,
    format: number,
    type: number,
    pixels: ArrayBufferView,
  ) => {
    const rect = { x: x | 0, y: y | 0, width: width | 0, height: height | 0 };
    checkSize(rect.width, rect.height);
    if (format === C.GL_COLOR_INDEX)
      throw invalidOperation('the window does not hold colour indices');
    if (format === C.GL_STENCIL_INDEX && type === C.GL_BITMAP)
      throw notImplemented('glReadPixels', 'GL_BITMAP');
    const isColor = format !== C.GL_DEPTH_COMPONENT && format !== C.GL_STENCIL_INDEX;
    const channels = isColor ? channelsOf(format) : [0];
    const shape = { ...rect, components: channels.length, type: pixelTypeOf(type) };
    const image = new ClientImage(variables, 'pack', shape, pixels);
    const overlap = overlapOf(rect, framebuffer);
    if (isColor) {
      packColors(image, channels, overlap, framebuffer.colors[0].read());
    } else if (format === C.GL_DEPTH_COMPONENT) {
      const depths = asFloats(framebuffer.depth.read());
      pack(image, overlap, (pixel) => shape.type.denormalize(depths[pixel]));
    } else {
      const stencils = asWords(framebuffer.stencil.read());
      const mask = type === C.GL_BYTE ? 0x7f : 0xff;
      pack(image, overlap, (pixel) => stencils[pixel] & mask);
    }
  },
);
