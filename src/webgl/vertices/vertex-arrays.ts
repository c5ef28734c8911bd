/** Vertex attributes, and the objects that hold their array state. */
import type { VertexFormat } from '../../renderer/index.ts';
import * as GL from '../constants.ts';
import { VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE } from '../extensions/constants.ts';
import type { Gated } from '../extensions/names.ts';
import { MAX_ATTRIBUTES, MAX_STRIDE } from '../limits.ts';
import { WebGLVertexArrayObjectOES } from '../objects/handles.ts';
import { GLObject, mayBind, mayDelete, swapHold } from '../objects/object.ts';
import type { State } from '../state/state.ts';
import type { Buffer } from './buffers.ts';

interface ComponentType {
  readonly value: number;
  readonly bytes: number;
  /** By `2 * (components - 1) + normalized`: the renderer caches by a format's identity. */
  readonly formats: readonly VertexFormat[];
}

function componentType(value: number, type: VertexFormat['type'], bytes: number): ComponentType {
  const formats = [1, 2, 3, 4].flatMap((components) => {
    const plain = { type, components, normalized: false };
    return [plain, type === 'f32' ? plain : { type, components, normalized: true }];
  });
  return { value, bytes, formats };
}

const FLOAT = componentType(GL.FLOAT, 'f32', 4);
const COMPONENT_TYPES = new Map(
  [
    componentType(GL.BYTE, 'i8', 1),
    componentType(GL.UNSIGNED_BYTE, 'u8', 1),
    componentType(GL.SHORT, 'i16', 2),
    componentType(GL.UNSIGNED_SHORT, 'u16', 2),
    FLOAT,
  ].map((type) => [type.value, type]),
);

export class Attribute {
  buffer: Buffer | null = null;
  type = FLOAT;
  size = 4;
  normalized = false;
  /** As it was given: zero means tightly packed. */
  stride = 0;
  offset = 0;
  divisor = 0;

  get format(): VertexFormat {
    return this.type.formats[2 * (this.size - 1) + (this.normalized ? 1 : 0)];
  }

  get byteStride(): number {
    return this.stride || this.size * this.type.bytes;
  }

  /** The number of whole elements that its buffer holds. */
  get capacity(): number {
    const spare = (this.buffer?.byteLength ?? 0) - this.offset - this.size * this.type.bytes;
    return spare < 0 ? 0 : Math.floor(spare / this.byteStride) + 1;
  }
}

export class VertexArray extends GLObject {
  static readonly interfaceName = 'WebGLVertexArrayObjectOES';
  readonly attributes = Array.from({ length: MAX_ATTRIBUTES }, () => new Attribute());
  elementBuffer: Buffer | null = null;
  /** Bit n is set if attribute n is enabled. */
  enabled = 0;
  /** Bit n is set if attribute n has a buffer. */
  buffered = 0;

  constructor(state: State) {
    super(state, WebGLVertexArrayObjectOES);
  }

  setBuffer(index: number, buffer: Buffer | null): void {
    const attribute = this.attributes[index];
    attribute.buffer = swapHold(attribute.buffer, buffer);
    this.buffered = buffer ? this.buffered | (1 << index) : this.buffered & ~(1 << index);
  }

  detach(buffer: Buffer): void {
    if (this.elementBuffer === buffer) this.elementBuffer = swapHold(buffer, null);
    this.attributes.forEach((attribute, index) => {
      if (attribute.buffer === buffer) this.setBuffer(index, null);
    });
  }

  protected free(): void {
    this.elementBuffer = swapHold(this.elementBuffer, null);
    for (let index = 0; index < MAX_ATTRIBUTES; index++) this.setBuffer(index, null);
  }
}

export function bindVertexArray(state: State, array: VertexArray | null): void {
  if (!mayBind(state, array)) return;
  state.vertexArray = array ?? state.defaultVertexArray;
  state.vertexArray.everBound = true;
}

export function deleteVertexArray(state: State, array: VertexArray | null): void {
  if (!mayDelete(state, array)) return;
  if (state.vertexArray === array) state.vertexArray = state.defaultVertexArray;
  array.delete();
}

export function checkAttributeIndex(state: State, index: number): boolean {
  if (index < MAX_ATTRIBUTES) return true;
  state.errors.invalidValue(
    `the index ${index} is not below MAX_VERTEX_ATTRIBS (${MAX_ATTRIBUTES})`,
  );
  return false;
}

export function setArrayEnabled(state: State, index: number, on: boolean): void {
  if (!checkAttributeIndex(state, index)) return;
  const array = state.vertexArray;
  array.enabled = on ? array.enabled | (1 << index) : array.enabled & ~(1 << index);
}

export function vertexAttribPointer(
  state: State,
  index: number,
  size: number,
  typeName: number,
  normalized: boolean,
  stride: number,
  offset: number,
): undefined {
  const { errors } = state;
  if (!checkAttributeIndex(state, index)) return;
  if (offset < 0) return errors.invalidValue(`the offset ${offset} is negative`);
  if (!state.arrayBuffer && offset !== 0) {
    return errors.invalidOperation(
      `the offset is ${offset}, but no buffer is bound to ARRAY_BUFFER`,
    );
  }
  if (size < 1 || size > 4) return errors.invalidValue(`the size ${size} is not 1, 2, 3 or 4`);
  const type = COMPONENT_TYPES.get(typeName);
  if (!type) return errors.invalidEnum('attribute type', typeName);
  if (stride < 0 || stride > MAX_STRIDE) {
    return errors.invalidValue(`the stride ${stride} is not between 0 and ${MAX_STRIDE}`);
  }
  if (stride % type.bytes !== 0 || offset % type.bytes !== 0) {
    return errors.invalidOperation(
      `the stride ${stride} and offset ${offset} must be multiples of the type's ${type.bytes} bytes`,
    );
  }
  state.vertexArray.setBuffer(index, state.arrayBuffer);
  const attribute = state.vertexArray.attributes[index];
  attribute.type = type;
  attribute.size = size;
  attribute.normalized = normalized;
  attribute.stride = stride;
  attribute.offset = offset;
}

export function vertexAttribDivisor(state: State, index: number, divisor: number): void {
  if (checkAttributeIndex(state, index)) state.vertexArray.attributes[index].divisor = divisor;
}

export function vertexAttrib(
  state: State,
  index: number,
  x: number,
  y: number,
  z: number,
  w: number,
): void {
  if (!checkAttributeIndex(state, index)) return;
  const { value } = state.constantAttributes[index];
  value[0] = Math.fround(x);
  value[1] = Math.fround(y);
  value[2] = Math.fround(z);
  value[3] = Math.fround(w);
}

export function vertexAttribList(
  state: State,
  index: number,
  size: number,
  list: ArrayLike<number>,
): undefined {
  if (list.length < size) {
    return state.errors.invalidValue(`the list has ${list.length} values, and needs ${size}`);
  }
  const y = size > 1 ? list[1] : 0;
  const z = size > 2 ? list[2] : 0;
  vertexAttrib(state, index, list[0], y, z, size > 3 ? list[3] : 1);
}

type Query = Gated & { get(attribute: Attribute, state: State, index: number): unknown };

const QUERIES = new Map<number, Query>([
  [GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, { get: ({ buffer }) => buffer?.handle }],
  [GL.VERTEX_ATTRIB_ARRAY_SIZE, { get: ({ size }) => size }],
  [GL.VERTEX_ATTRIB_ARRAY_STRIDE, { get: ({ stride }) => stride }],
  [GL.VERTEX_ATTRIB_ARRAY_TYPE, { get: ({ type }) => type.value }],
  [GL.VERTEX_ATTRIB_ARRAY_NORMALIZED, { get: ({ normalized }) => normalized }],
  [
    GL.VERTEX_ATTRIB_ARRAY_ENABLED,
    { get: (_, state, index) => (state.vertexArray.enabled & (1 << index)) !== 0 },
  ],
  [
    GL.CURRENT_VERTEX_ATTRIB,
    { get: (_, state, index) => Float32Array.from(state.constantAttributes[index].value) },
  ],
  [
    VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE,
    { get: ({ divisor }) => divisor, extension: 'ANGLE_instanced_arrays' },
  ],
]);

export function getVertexAttrib(state: State, index: number, name: number): unknown {
  if (state.lost || !checkAttributeIndex(state, index)) return null;
  const query = state.lookUp(QUERIES, 'attribute parameter', name);
  return query?.get(state.vertexArray.attributes[index], state, index);
}

export function getVertexAttribOffset(
  state: State,
  index: number,
  name: number,
): number | undefined {
  if (!checkAttributeIndex(state, index)) return undefined;
  if (name === GL.VERTEX_ATTRIB_ARRAY_POINTER) return state.vertexArray.attributes[index].offset;
  return state.errors.invalidEnum('attribute pointer parameter', name);
}
