import { RENDERER_LIMITS } from '../../renderer/index.ts';
import type { Numbers } from '../../shader/fixed-function/index.ts';
import { type Answer, answerOf, getter, query } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { DOUBLE, FLOAT, INT } from '../data-types.ts';
import { invalidEnum, lookUp, nameOf, notImplemented } from '../errors.ts';
import { enumsFrom, LIMITS, VARIABLES } from '../variables.ts';

type Entry = readonly [name: number, value: Numbers | ((state: State) => Numbers)];

const each = (names: number[], value: number) => names.map((name): Entry => [name, [value]]);

const stack = (mode: number, matrix: number, depth: number, limit: number): Entry[] => [
  [matrix, (state) => state.matrix(mode)],
  [depth, (state) => [state.matrices.get(mode)?.length ?? 0]],
  [limit, [LIMITS.matrixStack]],
];

/** What is queried, but is not in the table of variables. */
const FACTS = new Map([
  ...stack(
    C.GL_MODELVIEW,
    C.GL_MODELVIEW_MATRIX,
    C.GL_MODELVIEW_STACK_DEPTH,
    C.GL_MAX_MODELVIEW_STACK_DEPTH,
  ),
  ...stack(
    C.GL_PROJECTION,
    C.GL_PROJECTION_MATRIX,
    C.GL_PROJECTION_STACK_DEPTH,
    C.GL_MAX_PROJECTION_STACK_DEPTH,
  ),
  ...stack(
    C.GL_TEXTURE,
    C.GL_TEXTURE_MATRIX,
    C.GL_TEXTURE_STACK_DEPTH,
    C.GL_MAX_TEXTURE_STACK_DEPTH,
  ),
  [C.GL_ATTRIB_STACK_DEPTH, (state) => [state.attributeStack.length]],
  [C.GL_CLIENT_ATTRIB_STACK_DEPTH, (state) => [state.clientAttributeStack.length]],
  ...each([C.GL_MAX_ATTRIB_STACK_DEPTH, C.GL_MAX_CLIENT_ATTRIB_STACK_DEPTH], LIMITS.attributeStack),
  [C.GL_MAX_LIGHTS, [LIMITS.lights]],
  [C.GL_MAX_CLIP_PLANES, [LIMITS.clipPlanes]],
  [C.GL_MAX_TEXTURE_SIZE, [LIMITS.textureSize]],
  [C.GL_MAX_VIEWPORT_DIMS, [RENDERER_LIMITS.viewportSize, RENDERER_LIMITS.viewportSize]],
  [C.GL_POINT_SIZE_RANGE, [1, RENDERER_LIMITS.pointSize]],
  [C.GL_LINE_WIDTH_RANGE, [1, RENDERER_LIMITS.lineWidth]],
  [C.GL_SUBPIXEL_BITS, [RENDERER_LIMITS.subpixelBits]],
  [C.GL_DEPTH_BITS, [24]],
  [C.GL_RENDER_MODE, [C.GL_RENDER]],
  ...each([...enumsFrom(C.GL_RED_BITS, 4), C.GL_STENCIL_BITS], 8),
  ...each([C.GL_RGBA_MODE, C.GL_POINT_SIZE_GRANULARITY, C.GL_LINE_WIDTH_GRANULARITY], 1),
  ...each([C.GL_DOUBLEBUFFER, C.GL_STEREO, C.GL_AUX_BUFFERS, C.GL_INDEX_MODE, C.GL_INDEX_BITS], 0),
  ...each([...enumsFrom(C.GL_ACCUM_RED_BITS, 4), C.GL_TEXTURE_BINDING_1D], 0),
  ...each([C.GL_MAX_LIST_NESTING, C.GL_MAX_EVAL_ORDER], 0),
  ...each([C.GL_MAX_PIXEL_MAP_TABLE, C.GL_MAX_NAME_STACK_DEPTH], 0),
] satisfies Entry[]);

/** OpenGL 1.1 numbers its state variables within these bounds. */
function isStateName(name: number): boolean {
  const isNamed = nameOf(name).startsWith('GL_');
  const isArray = name >= C.GL_VERTEX_ARRAY && name <= C.GL_EDGE_FLAG_ARRAY_STRIDE;
  return isNamed && (isArray || (name >= C.GL_CURRENT_COLOR && name <= C.GL_SELECTION_BUFFER_SIZE));
}

function get(state: State, name: number): Answer {
  // Larger keys are those of lights, faces and coordinates, which have their own queries.
  if (name <= 0xffff && VARIABLES.has(name)) return answerOf(state, name);
  const fact: Entry[1] | undefined = FACTS.get(name);
  if (fact) return { value: typeof fact === 'function' ? fact(state) : fact };
  throw isStateName(name)
    ? notImplemented('glGet', nameOf(name))
    : invalidEnum('a state variable', name);
}

export const glGetBooleanv = getter('glGetBooleanv', 'boolean', get);
export const glGetIntegerv = getter('glGetIntegerv', INT, get);
export const glGetFloatv = getter('glGetFloatv', FLOAT, get);
export const glGetDoublev = getter('glGetDoublev', DOUBLE, get);

export const glGetError = query('glGetError', 0, (state) => {
  const { error } = state;
  state.error = C.GL_NO_ERROR;
  return error;
});

const STRINGS = new Map([
  [C.GL_VENDOR, 'cpugl'],
  [C.GL_RENDERER, 'cpugl'],
  [C.GL_VERSION, '1.1 cpugl'],
  [C.GL_EXTENSIONS, 'GL_EXT_bgra GL_SGIS_texture_edge_clamp'],
]);

export const glGetString = query<[name: number], string | null>('glGetString', null, (_, name) =>
  lookUp(STRINGS, name, 'the name of a string'),
);
