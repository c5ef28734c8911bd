/** The calls that say where vertex attributes come from. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { Gated } from '../gate.ts';
import { CONVERSIONS } from '../idl.ts';
import { MAX_ATTRIBUTES, MAX_STRIDE } from '../limits.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import type { ConstantAttribute, NumberClass } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { type Attribute, COMPONENT_TYPES, type VertexArray } from './vertex-array.ts';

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
  return state.errors.checkIndex(index, 'MAX_VERTEX_ATTRIBS', MAX_ATTRIBUTES);
}

export function setArrayEnabled(state: State, index: number, on: boolean): void {
  if (!checkAttributeIndex(state, index)) return;
  const array = state.vertexArray;
  array.enabled = on ? array.enabled | (1 << index) : array.enabled & ~(1 << index);
}

/** `normalized` is null for an array that the shader reads as integers. */
export function vertexAttribPointer(
  state: State,
  index: number,
  size: number,
  typeName: number,
  normalized: boolean | null,
  stride: number,
  offset: number,
): undefined {
  const { errors } = state;
  if (!checkAttributeIndex(state, index)) return;
  if (offset < 0) return errors.invalidValue(`the offset ${offset} is negative`);
  if (!state.buffers.array && offset !== 0) {
    return errors.invalidOperation(
      `the offset is ${offset}, but no buffer is bound to ARRAY_BUFFER`,
    );
  }
  if (size < 1 || size > 4) return errors.invalidValue(`the size ${size} is not 1, 2, 3 or 4`);
  const type = state.lookUp(COMPONENT_TYPES, 'attribute type', typeName);
  if (!type) return;
  if (normalized === null && type.numbers === 'float') {
    return errors.invalidEnum('type for an integer attribute', typeName);
  }
  if (type.packed && size !== 4) {
    return errors.invalidOperation(`${state.nameOf(typeName)} has 4 components, not ${size}`);
  }
  if (stride < 0 || stride > MAX_STRIDE) {
    return errors.invalidValue(`the stride ${stride} is not between 0 and ${MAX_STRIDE}`);
  }
  if (stride % type.bytes !== 0 || offset % type.bytes !== 0) {
    return errors.invalidOperation(
      `the stride ${stride} and offset ${offset} must be multiples of the type's ${type.bytes} bytes`,
    );
  }
  state.vertexArray.setBuffer(index, state.buffers.array);
  const attribute = state.vertexArray.attributes[index];
  attribute.type = type;
  attribute.size = size;
  attribute.normalized = normalized ?? false;
  attribute.numbers = normalized === null ? type.numbers : 'float';
  attribute.stride = stride;
  attribute.offset = offset;
}

export function vertexAttribDivisor(state: State, index: number, divisor: number): void {
  if (checkAttributeIndex(state, index)) state.vertexArray.attributes[index].divisor = divisor;
}

export function vertexAttrib(
  state: State,
  index: number,
  numbers: NumberClass,
  x: number,
  y: number,
  z: number,
  w: number,
): void {
  if (!checkAttributeIndex(state, index)) return;
  const constant = state.constantAttributes[index];
  const convert = CONVERSIONS[numbers];
  constant.numbers = numbers;
  constant.value[0] = convert(x);
  constant.value[1] = convert(y);
  constant.value[2] = convert(z);
  constant.value[3] = convert(w);
}

export function vertexAttribList(
  state: State,
  index: number,
  numbers: NumberClass,
  size: number,
  list: ArrayLike<number>,
): undefined {
  if (list.length < size) {
    return state.errors.invalidValue(`the list has ${list.length} values, and needs ${size}`);
  }
  const y = size > 1 ? list[1] : 0;
  const z = size > 2 ? list[2] : 0;
  vertexAttrib(state, index, numbers, list[0], y, z, size > 3 ? list[3] : 1);
}

const ARRAYS = { float: Float32Array, int: Int32Array, uint: Uint32Array };
const currentValue = ({ numbers, value }: ConstantAttribute) => new ARRAYS[numbers](value);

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
    { get: (_, state, index) => currentValue(state.constantAttributes[index]) },
  ],
  [
    GL2.VERTEX_ATTRIB_ARRAY_DIVISOR,
    { get: ({ divisor }) => divisor, needs: 'ANGLE_instanced_arrays' },
  ],
  [GL2.VERTEX_ATTRIB_ARRAY_INTEGER, { get: ({ numbers }) => numbers !== 'float', needs: 'webgl2' }],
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
