/** The parameters that describe the bound framebuffers. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import { destinationOf, readableImage } from '../framebuffers/bindings.ts';
import { preferredRead } from '../framebuffers/read-formats.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import type { State } from '../state/state.ts';
import type { Getter, Row } from './row.ts';

const drawn = (state: State) => destinationOf(state, state.drawFramebuffer);
const samples = (state: State) => drawn(state)?.target.samples ?? 1;

/** WebGL 1 describes the first attachment. WebGL 2 describes whichever is there. */
function colorBits(channel: number): Getter {
  return (state) => {
    const colors = drawn(state)?.colors ?? [];
    const image = state.version.describesAllAttachments ? colors.find(Boolean) : colors[0];
    return image?.format.storedBits[channel] ?? 0;
  };
}

function readPair(half: 'format' | 'type'): Getter {
  return (state) => {
    const image = readableImage(state, GL.INVALID_OPERATION);
    return image && preferredRead(state, image.format)[half];
  };
}

function drawBuffer({ drawFramebuffer, drawingBuffer }: State, index: number): number {
  if (!drawFramebuffer) return index === 0 && drawingBuffer.drawn ? GL.BACK : GL.NONE;
  return (drawFramebuffer.drawBuffers >> index) & 1 ? GL.COLOR_ATTACHMENT0 + index : GL.NONE;
}

export const framebufferRows = (): Row[] => [
  [GL.RED_BITS, colorBits(0)],
  [GL.GREEN_BITS, colorBits(1)],
  [GL.BLUE_BITS, colorBits(2)],
  [GL.ALPHA_BITS, colorBits(3)],
  [GL.DEPTH_BITS, (state) => drawn(state)?.depth?.format.depthBits ?? 0],
  [GL.STENCIL_BITS, (state) => (drawn(state)?.stencil ? 8 : 0)],
  [GL.SAMPLE_BUFFERS, (state) => (samples(state) > 1 ? 1 : 0)],
  [GL.SAMPLES, (state) => (samples(state) > 1 ? samples(state) : 0)],
  [GL.IMPLEMENTATION_COLOR_READ_FORMAT, readPair('format')],
  [GL.IMPLEMENTATION_COLOR_READ_TYPE, readPair('type')],
  [GL2.READ_BUFFER, (state) => (state.readFramebuffer ?? state.drawingBuffer).readBuffer, 'webgl2'],
  ...Array.from(
    { length: MAX_DRAW_BUFFERS },
    (_, index): Row => [
      GL2.DRAW_BUFFER0 + index,
      (state) => drawBuffer(state, index),
      'WEBGL_draw_buffers',
    ],
  ),
];
