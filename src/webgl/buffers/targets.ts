/** Where buffers are bound. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { Gated } from '../gate.ts';
import { MAX_FEEDBACK_BUFFERS, MAX_UNIFORM_BUFFERS, UNIFORM_BUFFER_ALIGNMENT } from '../limits.ts';
import type { State } from '../state/state.ts';
import type { Buffer, BufferRange } from './buffer.ts';

export interface BufferTarget extends Gated {
  readonly slot: keyof State['buffers'] | 'indices';
  /** Its name for `getParameter`. */
  readonly binding: number;
}

const added = (slot: BufferTarget['slot'], binding: number): BufferTarget => ({
  slot,
  binding,
  needs: 'webgl2',
});

export const BUFFER_TARGETS = new Map<number, BufferTarget>([
  [GL.ARRAY_BUFFER, { slot: 'array', binding: GL.ARRAY_BUFFER_BINDING }],
  [GL.ELEMENT_ARRAY_BUFFER, { slot: 'indices', binding: GL.ELEMENT_ARRAY_BUFFER_BINDING }],
  [GL2.COPY_READ_BUFFER, added('copyRead', GL2.COPY_READ_BUFFER_BINDING)],
  [GL2.COPY_WRITE_BUFFER, added('copyWrite', GL2.COPY_WRITE_BUFFER_BINDING)],
  [GL2.PIXEL_PACK_BUFFER, added('pack', GL2.PIXEL_PACK_BUFFER_BINDING)],
  [GL2.PIXEL_UNPACK_BUFFER, added('unpack', GL2.PIXEL_UNPACK_BUFFER_BINDING)],
  [GL2.TRANSFORM_FEEDBACK_BUFFER, added('feedback', GL2.TRANSFORM_FEEDBACK_BUFFER_BINDING)],
  [GL2.UNIFORM_BUFFER, added('uniform', GL2.UNIFORM_BUFFER_BINDING)],
]);

export function bufferAt(state: State, { slot }: BufferTarget): Buffer | null {
  return slot === 'indices' ? state.vertexArray.elementBuffer : state.buffers[slot];
}

/** A target that also has a row of bindings. */
export interface IndexedTarget extends Gated {
  readonly slot: 'feedback' | 'uniform';
  readonly limitName: string;
  readonly limit: number;
  /** What the offset and the size of a range are multiples of. */
  readonly alignment: { readonly offset: number; readonly size: number };
  /** The names for `getIndexedParameter`. */
  readonly queries: Readonly<Record<keyof BufferRange, number>>;
  rangesOf(state: State): readonly (BufferRange | null)[];
}

export const INDEXED_TARGETS = new Map<number, IndexedTarget>([
  [
    GL2.TRANSFORM_FEEDBACK_BUFFER,
    {
      slot: 'feedback',
      limitName: 'MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS',
      limit: MAX_FEEDBACK_BUFFERS,
      alignment: { offset: 4, size: 4 },
      queries: {
        buffer: GL2.TRANSFORM_FEEDBACK_BUFFER_BINDING,
        offset: GL2.TRANSFORM_FEEDBACK_BUFFER_START,
        size: GL2.TRANSFORM_FEEDBACK_BUFFER_SIZE,
      },
      rangesOf: (state) => state.feedback.ranges,
    },
  ],
  [
    GL2.UNIFORM_BUFFER,
    {
      slot: 'uniform',
      limitName: 'MAX_UNIFORM_BUFFER_BINDINGS',
      limit: MAX_UNIFORM_BUFFERS,
      alignment: { offset: UNIFORM_BUFFER_ALIGNMENT, size: 1 },
      queries: {
        buffer: GL2.UNIFORM_BUFFER_BINDING,
        offset: GL2.UNIFORM_BUFFER_START,
        size: GL2.UNIFORM_BUFFER_SIZE,
      },
      rangesOf: (state) => state.uniformRanges,
    },
  ],
]);
