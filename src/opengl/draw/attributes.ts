/** The four attributes of a vertex: how each is given, and the client's array that can supply it. */
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { DATA_TYPES, type DataType, memoryOf } from '../data-types.ts';
import { invalidOperation, nameOf } from '../errors.ts';
import { trackColor } from '../material.ts';
import { COLUMNS } from './batch.ts';
import { meaning } from './output.ts';

export interface Attribute {
  readonly column: number;
  /** What stands for components that are not given. */
  readonly defaults: readonly number[];
  /** Integers stand for fractions of one. */
  readonly normalized: boolean;
  readonly give: (state: State, components: number[]) => void;
  /** What an array may hold. */
  readonly sizes: readonly number[];
  readonly types: readonly number[];
  /** The state variables of its array. A normal has no size to choose. */
  readonly array: { enabled: number; size?: number; type: number; stride: number; pointer: number };
}

const WIDE_TYPES = [C.GL_SHORT, C.GL_INT, C.GL_FLOAT, C.GL_DOUBLE];

/** The position is last, since giving it takes the others. */
export const ATTRIBUTES: Readonly<Record<keyof typeof COLUMNS, Attribute>> = {
  color: {
    column: COLUMNS.color,
    defaults: [0, 0, 0, 1],
    normalized: true,
    give: ({ variables }, components) => {
      variables.set(C.GL_CURRENT_COLOR, ...components);
      trackColor(variables);
    },
    sizes: [3, 4],
    types: [...DATA_TYPES.keys()],
    array: {
      enabled: C.GL_COLOR_ARRAY,
      size: C.GL_COLOR_ARRAY_SIZE,
      type: C.GL_COLOR_ARRAY_TYPE,
      stride: C.GL_COLOR_ARRAY_STRIDE,
      pointer: C.GL_COLOR_ARRAY_POINTER,
    },
  },
  normal: {
    column: COLUMNS.normal,
    defaults: [0, 0, 1],
    normalized: true,
    give: ({ variables }, components) => variables.set(C.GL_CURRENT_NORMAL, ...components),
    sizes: [3],
    types: [C.GL_BYTE, ...WIDE_TYPES],
    array: {
      enabled: C.GL_NORMAL_ARRAY,
      type: C.GL_NORMAL_ARRAY_TYPE,
      stride: C.GL_NORMAL_ARRAY_STRIDE,
      pointer: C.GL_NORMAL_ARRAY_POINTER,
    },
  },
  coordinates: {
    column: COLUMNS.coordinates,
    defaults: [0, 0, 0, 1],
    normalized: false,
    give: ({ variables }, components) => variables.set(C.GL_CURRENT_TEXTURE_COORDS, ...components),
    sizes: [1, 2, 3, 4],
    types: WIDE_TYPES,
    array: {
      enabled: C.GL_TEXTURE_COORD_ARRAY,
      size: C.GL_TEXTURE_COORD_ARRAY_SIZE,
      type: C.GL_TEXTURE_COORD_ARRAY_TYPE,
      stride: C.GL_TEXTURE_COORD_ARRAY_STRIDE,
      pointer: C.GL_TEXTURE_COORD_ARRAY_POINTER,
    },
  },
  position: {
    column: COLUMNS.position,
    defaults: [0, 0, 0, 1],
    normalized: false,
    // Outside glBegin and glEnd a vertex is not an error, and draws nothing.
    give: ({ variables, primitive }, components) => primitive?.batch.add(variables, components),
    sizes: [2, 3, 4],
    types: WIDE_TYPES,
    array: {
      enabled: C.GL_VERTEX_ARRAY,
      size: C.GL_VERTEX_ARRAY_SIZE,
      type: C.GL_VERTEX_ARRAY_TYPE,
      stride: C.GL_VERTEX_ARRAY_STRIDE,
      pointer: C.GL_VERTEX_ARRAY_POINTER,
    },
  },
};

/** All of an attribute's components, from those that were given. */
export function completed(
  { defaults, normalized }: Attribute,
  type: DataType,
  given: number[],
): number[] {
  return defaults.map((otherwise, at) => {
    if (at >= given.length) return otherwise;
    return normalized ? type.normalize(given[at]) : given[at];
  });
}

export interface ArrayReader {
  readonly attribute: Attribute;
  readonly read: (element: number) => number[];
}

/** A reader for each enabled array. Each must reach as far as `lastElement`. */
export function enabledArrays({ variables, pointers }: State, lastElement: number): ArrayReader[] {
  const enabled = Object.values(ATTRIBUTES).filter(({ array }) => variables.isOn(array.enabled));
  return enabled.map((attribute) => {
    const { array, sizes } = attribute;
    const pointer = pointers.get(array.pointer);
    if (!pointer) throw invalidOperation(`${nameOf(array.enabled)} is enabled, but has no data`);
    const size = array.size ? variables.number(array.size) : sizes[0];
    const type = meaning(DATA_TYPES, variables, array.type);
    const stride = variables.number(array.stride) || size * type.bytes;
    if (lastElement * stride + size * type.bytes > pointer.byteLength) {
      throw invalidOperation(`element ${lastElement} is past the end of ${nameOf(array.enabled)}`);
    }
    const view = memoryOf(pointer, 0);
    const read = (element: number) => {
      const given: number[] = [];
      for (let at = 0; at < size; at++)
        given.push(type.load(view, element * stride + at * type.bytes, true));
      return completed(attribute, type, given);
    };
    return { attribute, read };
  });
}
