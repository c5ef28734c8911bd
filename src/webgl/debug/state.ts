/** The whole state as plain data. It reads `getParameter`'s own table, so the two cannot differ. */
import { BACK, NONE } from '../constants.ts';
import { enumName } from '../enum-names.ts';
import { DRAW_BUFFER0_WEBGL } from '../extensions/constants.ts';
import { pointName } from '../framebuffers/framebuffer.ts';
import { MAX_DRAW_BUFFERS } from '../limits.ts';
import { recordOf } from '../objects/handles.ts';
import { parameters } from '../state/parameters.ts';
import type { State } from '../state/state.ts';
import { Attribute } from '../vertices/vertex-arrays.ts';
import { describeObject, idOf } from './objects.ts';
import type { StateRecord, StateValue } from './types.ts';

/** Limits and the like, which are not state. */
const FIXED =
  /^(MAX_|ALIASED_|UNMASKED_|IMPLEMENTATION_|COMPRESSED_|SUBPIXEL_|VENDOR|RENDERER)|VERSION$/;
/** Enums among which 0 and 1 are `ZERO` and `ONE`. */
const FACTOR_OR_OPERATION = /^BLEND_(SRC|DST)_|^STENCIL_.*(FAIL|PASS)$/;
const OTHER_ENUM = /^(BLEND_EQUATION|DRAW_BUFFER|CLIP_|FRONT_FACE)|_(FUNC|MODE|HINT|COLORSPACE)/;

export function describeState(state: State): StateRecord {
  if (state.lost) return { contextLost: true };
  const record: StateRecord = {};
  for (const [key, { get, extension }] of parameters()) {
    const name = parameterName(key);
    if (state.has(extension) && !FIXED.test(name)) record[name] = plain(state, name, get(state));
  }
  const { width, height } = state.lifecycle.drawingBuffer;
  return {
    ...record,
    drawingBufferSize: [width, height],
    textureUnits: textureUnits(state),
    vertexAttributes: vertexAttributes(state),
    extensions: [...state.extensions.keys()].sort(),
  };
}

function parameterName(key: number): string {
  const index = key - DRAW_BUFFER0_WEBGL;
  return index >= 0 && index < MAX_DRAW_BUFFERS ? `DRAW_BUFFER${index}_WEBGL` : enumName(key);
}

function plain(state: State, name: string, value: unknown): StateValue {
  const object = recordOf(value);
  if (object) return describeObject(state, object);
  if (ArrayBuffer.isView(value)) return Array.from(value as Int32Array);
  if (typeof value !== 'number') return value as StateValue;
  if (FACTOR_OR_OPERATION.test(name)) return ['ZERO', 'ONE'][value] ?? enumName(value);
  if (name === 'ACTIVE_TEXTURE') return `TEXTURE${state.activeUnit}`;
  if (name.startsWith('DRAW_BUFFER') && value !== NONE && value !== BACK) return pointName(value);
  if (OTHER_ENUM.test(name)) return value === NONE ? 'NONE' : enumName(value);
  return value;
}

function textureUnits(state: State): StateRecord {
  const units: StateRecord = {};
  for (const [unit, flat] of state.textures2D.entries()) {
    const cube = state.texturesCube[unit];
    if (!flat && !cube) continue;
    units[`TEXTURE${unit}`] = {
      TEXTURE_2D: describeObject(state, flat),
      TEXTURE_CUBE_MAP: describeObject(state, cube),
    };
  }
  return units;
}

function vertexAttributes(state: State): StateRecord {
  const describe = (attribute: Attribute, enabled: boolean, value: readonly number[]) => {
    const { buffer, size, type, normalized, stride, offset, divisor } = attribute;
    const layout = { size, type: enumName(type.value), normalized, stride, offset, divisor };
    return { enabled, buffer: buffer && idOf(state, buffer), ...layout, value: [...value] };
  };
  const initial = JSON.stringify(describe(new Attribute(), false, [0, 0, 0, 1]));
  const { attributes, enabled } = state.vertexArray;
  const described = attributes.map((attribute, index) => [
    index,
    describe(attribute, ((enabled >> index) & 1) === 1, state.constantAttributes[index].value),
  ]);
  return Object.fromEntries(described.filter(([, each]) => JSON.stringify(each) !== initial));
}
