/** The whole state as plain data. It reads `getParameter`'s own table, so the two cannot differ. */
import { BACK, NONE } from '../constants.ts';
import { COPY_READ_BUFFER, COPY_WRITE_BUFFER, DRAW_BUFFER0 } from '../constants-2.ts';
import { CLIP_DISTANCE0_WEBGL } from '../extensions/constants.ts';
import { pointName } from '../framebuffers/framebuffer.ts';
import { GLSL_LIMITS, MAX_DRAW_BUFFERS, MAX_TEXTURE_UNITS } from '../limits.ts';
import { recordOf } from '../objects/handles.ts';
import { GLObject } from '../objects/object.ts';
import { DRAW_BUFFER_ROWS } from '../parameters/indexed.ts';
import { parameters } from '../parameters/parameters.ts';
import type { State } from '../state/state.ts';
import { TEXTURE_TARGETS } from '../textures/targets.ts';
import { Attribute } from '../vertices/vertex-array.ts';
import { describeObject, describeRanges, idOf } from './objects.ts';
import type { StateRecord, StateValue } from './types.ts';

/** Limits and the like, which are not state. */
const FIXED =
  /^(MAX_|MIN_|ALIASED_|UNMASKED_|IMPLEMENTATION_|COMPRESSED_|SUBPIXEL_|VENDOR|RENDERER)|VERSION$|OFFSET_ALIGNMENT$/;
/** Enums among which 0 and 1 are `ZERO` and `ONE`. */
const FACTOR_OR_OPERATION = /^BLEND_(SRC|DST)_|^STENCIL_.*(FAIL|PASS)$/;
const OTHER_ENUM =
  /^(BLEND_EQUATION|DRAW_BUFFER|READ_BUFFER|CLIP_|FRONT_FACE|PROVOKING)|_(FUNC|MODE|HINT|COLORSPACE)/;

export function describeState(state: State): StateRecord {
  if (state.lost) return { contextLost: true };
  const record: StateRecord = {};
  for (const [key, { get, needs }] of parameters()) {
    const name = parameterName(state, key);
    if (state.has(needs) && !FIXED.test(name)) record[name] = plain(state, name, get(state));
  }
  const { width, height } = state.lifecycle.drawingBuffer;
  return {
    ...record,
    drawingBufferSize: [width, height],
    textureUnits: textureUnits(state),
    vertexAttributes: vertexAttributes(state),
    ...(state.has('webgl2') && addedState(state)),
    extensions: [...state.extensions.keys()].sort(),
  };
}

function parameterName(state: State, key: number): string {
  const buffer = key - DRAW_BUFFER0;
  if (buffer >= 0 && buffer < MAX_DRAW_BUFFERS && state.has('webgl1'))
    return `DRAW_BUFFER${buffer}_WEBGL`;
  const distance = key - CLIP_DISTANCE0_WEBGL;
  if (distance >= 0 && distance < GLSL_LIMITS.maxClipDistances)
    return `CLIP_DISTANCE${distance}_WEBGL`;
  // These two bindings have the values of their targets.
  if (key === COPY_READ_BUFFER) return 'COPY_READ_BUFFER_BINDING';
  return key === COPY_WRITE_BUFFER ? 'COPY_WRITE_BUFFER_BINDING' : state.nameOf(key);
}

/** What WebGL 2 has that `getParameter` does not give. */
function addedState(state: State): StateRecord {
  const { samples, primitives } = state.queries;
  const ofBuffer = (index: number): StateRecord => {
    const rows = DRAW_BUFFER_ROWS.map(
      ([key, get]) => [state.nameOf(key), get(state, index)] as const,
    );
    const values = rows.map(([name, value]) => [name, plain(state, name, value)]);
    return { BLEND: ((state.enabled >> index) & 1) === 1, ...Object.fromEntries(values) };
  };
  return {
    uniformBuffers: describeRanges(state, state.uniformRanges),
    feedbackBuffers: describeRanges(state, state.feedback.ranges),
    activeQueries: Object.fromEntries(
      [samples, primitives].flatMap((query) =>
        query ? [[state.nameOf(query.target), idOf(state, query)]] : [],
      ),
    ),
    ...(state.has('OES_draw_buffers_indexed') && {
      drawBuffers: Array.from({ length: MAX_DRAW_BUFFERS }, (_, index) => ofBuffer(index)),
    }),
  };
}

function plain(state: State, name: string, value: unknown): StateValue {
  const object = recordOf(value);
  if (object instanceof GLObject) return describeObject(state, object);
  if (ArrayBuffer.isView(value)) return Array.from(value as Int32Array);
  if (typeof value !== 'number') return value as StateValue;
  if (FACTOR_OR_OPERATION.test(name)) return ['ZERO', 'ONE'][value] ?? state.nameOf(value);
  if (name === 'ACTIVE_TEXTURE') return `TEXTURE${state.activeUnit}`;
  if (/^(DRAW|READ)_BUFFER/.test(name) && value !== NONE && value !== BACK) return pointName(value);
  if (OTHER_ENUM.test(name)) return value === NONE ? 'NONE' : state.nameOf(value);
  return value;
}

function textureUnits(state: State): StateRecord {
  const units: StateRecord = {};
  const targets = [...TEXTURE_TARGETS.values()].filter(({ needs }) => state.has(needs));
  for (let unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
    const bound = targets.map(
      ({ value, index }) => [state.nameOf(value), state.textures[index][unit]] as const,
    );
    const sampler = state.samplers[unit];
    if (!sampler && bound.every(([, texture]) => !texture)) continue;
    units[`TEXTURE${unit}`] = {
      ...Object.fromEntries(bound.map(([name, texture]) => [name, describeObject(state, texture)])),
      ...(sampler && { sampler: describeObject(state, sampler) }),
    };
  }
  return units;
}

function vertexAttributes(state: State): StateRecord {
  const describe = (attribute: Attribute, enabled: boolean, value: readonly number[]) => {
    const { buffer, size, type, normalized, stride, offset, divisor } = attribute;
    const layout = { size, type: state.nameOf(type.value), normalized, stride, offset, divisor };
    const integer = attribute.numbers !== 'float' && { integer: true };
    return {
      enabled,
      buffer: buffer && idOf(state, buffer),
      ...layout,
      ...integer,
      value: [...value],
    };
  };
  const initial = JSON.stringify(describe(new Attribute(), false, [0, 0, 0, 1]));
  const { attributes, enabled } = state.vertexArray;
  const described = attributes.map((attribute, index) => [
    index,
    describe(attribute, ((enabled >> index) & 1) === 1, state.constantAttributes[index].value),
  ]);
  return Object.fromEntries(described.filter(([, each]) => JSON.stringify(each) !== initial));
}
