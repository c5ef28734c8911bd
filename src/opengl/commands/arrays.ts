/** Vertex arrays. As in C, a pointer is kept and its memory is read when a draw is called. */
import { command, vertexCommand } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { memoryOf, UBYTE, UINT, USHORT } from '../data-types.ts';
import { type ArrayReader, ATTRIBUTES, type Attribute, enabledArrays } from '../draw/attributes.ts';
import { Batch, VERTEX_FLOATS } from '../draw/batch.ts';
import { drawBatch } from '../draw/draw.ts';
import { modeOf } from '../draw/primitives.ts';
import { checkRange, indexFrom, invalidValue, lookUp, oneOf } from '../errors.ts';

type Pointer = ArrayBufferView | null;
type ArraySource = [size: number, type: number, stride: number, pointer: Pointer];

function point(
  state: State,
  { array, sizes, types }: Attribute,
  ...[size, type, stride, pointer]: ArraySource
): void {
  if (!sizes.includes(size))
    throw invalidValue(`the size is ${size}, but must be one of ${sizes.join(', ')}`);
  checkRange('the stride', stride | 0, 0);
  oneOf(types, type, 'a type that this array can hold');
  if (pointer !== null) memoryOf(pointer, 0);
  if (array.size) state.variables.set(array.size, size);
  state.variables.set(array.type, type);
  state.variables.set(array.stride, stride | 0);
  state.pointers.set(array.pointer, pointer);
}

const pointerCommand = (name: string, attribute: Attribute) =>
  command(name, (state, ...source: ArraySource) => point(state, attribute, ...source));

export const glVertexPointer = pointerCommand('glVertexPointer', ATTRIBUTES.position);
export const glColorPointer = pointerCommand('glColorPointer', ATTRIBUTES.color);
export const glTexCoordPointer = pointerCommand('glTexCoordPointer', ATTRIBUTES.coordinates);
export const glNormalPointer = command(
  'glNormalPointer',
  (state, type: number, stride: number, pointer: Pointer) =>
    point(state, ATTRIBUTES.normal, 3, type, stride, pointer),
);

export const glGetPointerv = command('glGetPointerv', (state, name: number, results: Pointer[]) => {
  indexFrom(C.GL_VERTEX_ARRAY_POINTER, 6, name, 'the pointer of a vertex array');
  if (!Array.isArray(results))
    throw invalidValue('a pointer can be written only into a plain array');
  results[0] = state.pointers.get(name) ?? null;
});

/** In the order of memory. Each is floats, but a colour of `PACKED` components is four bytes. */
const INTERLEAVED_ORDER = [
  ATTRIBUTES.coordinates,
  ATTRIBUTES.color,
  ATTRIBUTES.normal,
  ATTRIBUTES.position,
];
const PACKED = 1;
const INTERLEAVED = new Map([
  [C.GL_V2F, [0, 0, 0, 2]],
  [C.GL_V3F, [0, 0, 0, 3]],
  [C.GL_C4UB_V2F, [0, PACKED, 0, 2]],
  [C.GL_C4UB_V3F, [0, PACKED, 0, 3]],
  [C.GL_C3F_V3F, [0, 3, 0, 3]],
  [C.GL_N3F_V3F, [0, 0, 3, 3]],
  [C.GL_C4F_N3F_V3F, [0, 4, 3, 3]],
  [C.GL_T2F_V3F, [2, 0, 0, 3]],
  [C.GL_T4F_V4F, [4, 0, 0, 4]],
  [C.GL_T2F_C4UB_V3F, [2, PACKED, 0, 3]],
  [C.GL_T2F_C3F_V3F, [2, 3, 0, 3]],
  [C.GL_T2F_N3F_V3F, [2, 0, 3, 3]],
  [C.GL_T2F_C4F_N3F_V3F, [2, 4, 3, 3]],
  [C.GL_T4F_C4F_N3F_V4F, [4, 4, 3, 4]],
]);

export const glInterleavedArrays = command(
  'glInterleavedArrays',
  (state, format: number, stride: number, pointer: ArrayBufferView) => {
    checkRange('the stride', stride | 0, 0);
    const words = lookUp(INTERLEAVED, format, 'an interleaved format');
    const vertexBytes = 4 * words.reduce((sum, count) => sum + count);
    const { buffer, byteOffset, byteLength } = memoryOf(pointer, vertexBytes);
    let offset = 0;
    for (const [at, attribute] of INTERLEAVED_ORDER.entries()) {
      state.variables.set(attribute.array.enabled, Number(words[at] > 0));
      if (words[at] === 0) continue;
      const [size, type] = words[at] === PACKED ? [4, C.GL_UNSIGNED_BYTE] : [words[at], C.GL_FLOAT];
      const rest = new Uint8Array(buffer, byteOffset + offset, byteLength - offset);
      point(state, attribute, size, type, stride | 0 || vertexBytes, rest);
      offset += 4 * words[at];
    }
  },
);

export const glArrayElement = vertexCommand('glArrayElement', (state, index: number) => {
  const element = checkRange('the element', index | 0, 0);
  for (const { attribute, read } of enabledArrays(state, element))
    attribute.give(state, read(element));
});

/** Attributes without an array take their current values. */
function gather(
  state: State,
  arrays: ArrayReader[],
  count: number,
  elementAt: (at: number) => number,
): Batch {
  const batch = new Batch();
  batch.reserve(count);
  for (let at = 0; at < count; at++) {
    batch.add(state.variables, ATTRIBUTES.position.defaults);
    for (const { attribute, read } of arrays)
      batch.put(at * VERTEX_FLOATS + attribute.column, read(elementAt(at)));
  }
  return batch;
}

export const glDrawArrays = command(
  'glDrawArrays',
  (state, mode: number, first: number, count: number) => {
    modeOf(mode);
    const start = checkRange('the first element', first | 0, 0);
    const length = checkRange('the count', count | 0, 0);
    if (length === 0 || !state.variables.isOn(C.GL_VERTEX_ARRAY)) return;
    const arrays = enabledArrays(state, start + length - 1);
    drawBatch(
      state,
      mode,
      gather(state, arrays, length, (at) => start + at),
      null,
    );
  },
);

const INDEX_TYPES = new Map([
  [C.GL_UNSIGNED_BYTE, UBYTE],
  [C.GL_UNSIGNED_SHORT, USHORT],
  [C.GL_UNSIGNED_INT, UINT],
]);

export const glDrawElements = command(
  'glDrawElements',
  (state, mode: number, count: number, type: number, indices: ArrayBufferView) => {
    modeOf(mode);
    const length = checkRange('the count', count | 0, 0);
    const { bytes, load } = lookUp(INDEX_TYPES, type, 'a type of index');
    if (length === 0 || !state.variables.isOn(C.GL_VERTEX_ARRAY)) return;
    const view = memoryOf(indices, length * bytes);
    const elements = new Uint32Array(length).map((_, at) => load(view, at * bytes, true));
    const lowest = elements.reduce((least, element) => Math.min(least, element));
    const highest = elements.reduce((most, element) => Math.max(most, element));
    const arrays = enabledArrays(state, highest);
    const span = highest - lowest + 1;
    // Shared vertices are converted and lit once, unless the indices are thinly spread.
    if (span < length) {
      const order = elements.map((element) => element - lowest);
      drawBatch(
        state,
        mode,
        gather(state, arrays, span, (at) => lowest + at),
        order,
      );
    } else {
      drawBatch(
        state,
        mode,
        gather(state, arrays, length, (at) => elements[at]),
        null,
      );
    }
  },
);
