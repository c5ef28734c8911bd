/**
 * OpenGL's state tables. One entry gives a variable its initial value, its query and the attribute
 * groups that save it, so `glGet`, `glIsEnabled` and `glPushAttrib` cannot disagree.
 */
import { RENDERER_LIMITS } from '../renderer/index.ts';
import type { Numbers } from '../shader/fixed-function/index.ts';
import * as C from './constants.ts';

export const LIMITS = {
  lights: 8,
  clipPlanes: 6,
  matrixStack: 32,
  attributeStack: 16,
  textureSize: RENDERER_LIMITS.surfaceSize,
} as const;

export const SERVER_GROUPS = 0xf_ffff;
/** The client's groups have bits of their own, which are moved clear of the server's. */
export const CLIENT_GROUP_SHIFT = 24;
const PIXEL_STORE = C.GL_CLIENT_PIXEL_STORE_BIT << CLIENT_GROUP_SHIFT;
const VERTEX_ARRAYS = C.GL_CLIENT_VERTEX_ARRAY_BIT << CLIENT_GROUP_SHIFT;

export interface Variable {
  readonly initial: Numbers;
  readonly groups: number;
  /** An integer query spreads a `unit` value, such as a colour, over the whole range of an int. */
  readonly kind: 'number' | 'unit' | 'capability' | 'client-capability';
}

/** The key of a variable that each light, face or texture coordinate has for itself. */
export function keyOf(owner: number, name: number): number {
  return owner * 0x1_0000 + name;
}

type Row = readonly [key: number, ...initial: number[]];

const BLACK = [0, 0, 0, 1];
const WHITE = [1, 1, 1, 1];
const ZEROS = [0, 0, 0, 0];
/** As a signed integer, which is how a query gives a mask. */
const ALL_BITS = -1;

export function enumsFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) => first + at);
}

/** Capabilities are saved by `GL_ENABLE_BIT`, and by the group of their subject. */
const CAPABILITIES: readonly (readonly [group: number, ...names: number[]])[] = [
  [C.GL_POINT_BIT, C.GL_POINT_SMOOTH],
  [C.GL_LINE_BIT, C.GL_LINE_SMOOTH, C.GL_LINE_STIPPLE],
  [C.GL_POLYGON_BIT, C.GL_CULL_FACE, C.GL_POLYGON_SMOOTH, C.GL_POLYGON_STIPPLE],
  [C.GL_POLYGON_BIT, C.GL_POLYGON_OFFSET_FILL, C.GL_POLYGON_OFFSET_LINE, C.GL_POLYGON_OFFSET_POINT],
  [C.GL_LIGHTING_BIT, C.GL_LIGHTING, C.GL_COLOR_MATERIAL, ...enumsFrom(C.GL_LIGHT0, LIMITS.lights)],
  [C.GL_FOG_BIT, C.GL_FOG],
  [C.GL_DEPTH_BUFFER_BIT, C.GL_DEPTH_TEST],
  [C.GL_STENCIL_BUFFER_BIT, C.GL_STENCIL_TEST],
  [C.GL_TRANSFORM_BIT, C.GL_NORMALIZE, ...enumsFrom(C.GL_CLIP_PLANE0, LIMITS.clipPlanes)],
  [C.GL_COLOR_BUFFER_BIT, C.GL_ALPHA_TEST, C.GL_BLEND, C.GL_DITHER],
  [C.GL_COLOR_BUFFER_BIT, C.GL_INDEX_LOGIC_OP, C.GL_COLOR_LOGIC_OP],
  [C.GL_EVAL_BIT, C.GL_AUTO_NORMAL, ...enumsFrom(C.GL_MAP1_COLOR_4, 9)],
  [C.GL_EVAL_BIT, ...enumsFrom(C.GL_MAP2_COLOR_4, 9)],
  [C.GL_TEXTURE_BIT, C.GL_TEXTURE_1D, C.GL_TEXTURE_2D, ...enumsFrom(C.GL_TEXTURE_GEN_S, 4)],
  [C.GL_SCISSOR_BIT, C.GL_SCISSOR_TEST],
];

function declareVariables(): Map<number, Variable> {
  const table = new Map<number, Variable>();
  const declare = (kind: Variable['kind'], groups: number, rows: readonly Row[], owner = 0) => {
    for (const [name, ...initial] of rows) table.set(keyOf(owner, name), { initial, groups, kind });
  };
  const each = (names: number[], initial: number) => names.map((name): Row => [name, initial]);

  for (const [group, ...names] of CAPABILITIES) {
    const rows = names.map((name): Row => [name, Number(name === C.GL_DITHER)]);
    declare('capability', group | C.GL_ENABLE_BIT, rows);
  }
  declare('unit', C.GL_CURRENT_BIT, [
    [C.GL_CURRENT_COLOR, ...WHITE],
    [C.GL_CURRENT_NORMAL, 0, 0, 1],
  ]);
  declare('number', C.GL_CURRENT_BIT, [[C.GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1]]);
  declare('number', C.GL_POINT_BIT, [[C.GL_POINT_SIZE, 1]]);
  declare('number', C.GL_LINE_BIT, [[C.GL_LINE_WIDTH, 1]]);
  declare('number', C.GL_POLYGON_BIT, [
    [C.GL_CULL_FACE_MODE, C.GL_BACK],
    [C.GL_FRONT_FACE, C.GL_CCW],
    [C.GL_POLYGON_MODE, C.GL_FILL, C.GL_FILL],
    [C.GL_POLYGON_OFFSET_FACTOR, 0],
    [C.GL_POLYGON_OFFSET_UNITS, 0],
  ]);
  declare('number', C.GL_PIXEL_MODE_BIT, [[C.GL_READ_BUFFER, C.GL_FRONT]]);

  declare('unit', C.GL_LIGHTING_BIT, [[C.GL_LIGHT_MODEL_AMBIENT, 0.2, 0.2, 0.2, 1]]);
  declare('number', C.GL_LIGHTING_BIT, [
    [C.GL_SHADE_MODEL, C.GL_SMOOTH],
    [C.GL_LIGHT_MODEL_LOCAL_VIEWER, 0],
    [C.GL_LIGHT_MODEL_TWO_SIDE, 0],
    [C.GL_COLOR_MATERIAL_FACE, C.GL_FRONT_AND_BACK],
    [C.GL_COLOR_MATERIAL_PARAMETER, C.GL_AMBIENT_AND_DIFFUSE],
  ]);
  for (const face of [C.GL_FRONT, C.GL_BACK]) {
    const colors: Row[] = [
      [C.GL_AMBIENT, 0.2, 0.2, 0.2, 1],
      [C.GL_DIFFUSE, 0.8, 0.8, 0.8, 1],
      [C.GL_SPECULAR, ...BLACK],
      [C.GL_EMISSION, ...BLACK],
    ];
    const others: Row[] = [
      [C.GL_SHININESS, 0],
      [C.GL_COLOR_INDEXES, 0, 1, 1],
    ];
    declare('unit', C.GL_LIGHTING_BIT, colors, face);
    declare('number', C.GL_LIGHTING_BIT, others, face);
  }
  for (const light of enumsFrom(C.GL_LIGHT0, LIMITS.lights)) {
    const color = light === C.GL_LIGHT0 ? WHITE : BLACK;
    const colors: Row[] = [
      [C.GL_AMBIENT, ...BLACK],
      [C.GL_DIFFUSE, ...color],
      [C.GL_SPECULAR, ...color],
    ];
    const others: Row[] = [
      [C.GL_POSITION, 0, 0, 1, 0],
      [C.GL_SPOT_DIRECTION, 0, 0, -1],
      [C.GL_SPOT_CUTOFF, 180],
      [C.GL_CONSTANT_ATTENUATION, 1],
      ...each([C.GL_SPOT_EXPONENT, C.GL_LINEAR_ATTENUATION, C.GL_QUADRATIC_ATTENUATION], 0),
    ];
    declare('unit', C.GL_LIGHTING_BIT, colors, light);
    declare('number', C.GL_LIGHTING_BIT, others, light);
  }

  declare('unit', C.GL_FOG_BIT, [[C.GL_FOG_COLOR, ...ZEROS]]);
  declare('number', C.GL_FOG_BIT, [
    [C.GL_FOG_MODE, C.GL_EXP],
    ...each([C.GL_FOG_DENSITY, C.GL_FOG_END], 1),
    ...each([C.GL_FOG_START, C.GL_FOG_INDEX], 0),
  ]);
  declare('unit', C.GL_DEPTH_BUFFER_BIT, [[C.GL_DEPTH_CLEAR_VALUE, 1]]);
  declare('number', C.GL_DEPTH_BUFFER_BIT, [
    [C.GL_DEPTH_FUNC, C.GL_LESS],
    [C.GL_DEPTH_WRITEMASK, 1],
  ]);
  declare('number', C.GL_STENCIL_BUFFER_BIT, [
    [C.GL_STENCIL_FUNC, C.GL_ALWAYS],
    ...each([C.GL_STENCIL_REF, C.GL_STENCIL_CLEAR_VALUE], 0),
    ...each([C.GL_STENCIL_VALUE_MASK, C.GL_STENCIL_WRITEMASK], ALL_BITS),
    ...each(enumsFrom(C.GL_STENCIL_FAIL, 3), C.GL_KEEP),
  ]);
  declare('unit', C.GL_VIEWPORT_BIT, [[C.GL_DEPTH_RANGE, 0, 1]]);
  declare('number', C.GL_VIEWPORT_BIT, [[C.GL_VIEWPORT, ...ZEROS]]);
  declare('number', C.GL_SCISSOR_BIT, [[C.GL_SCISSOR_BOX, ...ZEROS]]);
  declare('number', C.GL_TRANSFORM_BIT, [[C.GL_MATRIX_MODE, C.GL_MODELVIEW]]);
  for (const plane of enumsFrom(C.GL_CLIP_PLANE0, LIMITS.clipPlanes)) {
    declare('number', C.GL_TRANSFORM_BIT, [[C.GL_EYE_PLANE, ...ZEROS]], plane);
  }
  declare('unit', C.GL_COLOR_BUFFER_BIT, [
    [C.GL_COLOR_CLEAR_VALUE, ...ZEROS],
    [C.GL_ALPHA_TEST_REF, 0],
  ]);
  declare('number', C.GL_COLOR_BUFFER_BIT, [
    [C.GL_ALPHA_TEST_FUNC, C.GL_ALWAYS],
    [C.GL_BLEND_SRC, C.GL_ONE],
    [C.GL_BLEND_DST, C.GL_ZERO],
    [C.GL_COLOR_WRITEMASK, ...WHITE],
    [C.GL_DRAW_BUFFER, C.GL_FRONT],
  ]);
  declare(
    'number',
    C.GL_HINT_BIT,
    each(enumsFrom(C.GL_PERSPECTIVE_CORRECTION_HINT, 5), C.GL_DONT_CARE),
  );

  declare('number', C.GL_TEXTURE_BIT, [[C.GL_TEXTURE_BINDING_2D, 0]]);
  declare('number', C.GL_TEXTURE_BIT, [[C.GL_TEXTURE_ENV_MODE, C.GL_MODULATE]], C.GL_TEXTURE_ENV);
  declare('unit', C.GL_TEXTURE_BIT, [[C.GL_TEXTURE_ENV_COLOR, ...ZEROS]], C.GL_TEXTURE_ENV);
  for (const coordinate of enumsFrom(C.GL_S, 4)) {
    const plane = [Number(coordinate === C.GL_S), Number(coordinate === C.GL_T), 0, 0];
    const rows: Row[] = [
      [C.GL_TEXTURE_GEN_MODE, C.GL_EYE_LINEAR],
      [C.GL_OBJECT_PLANE, ...plane],
      [C.GL_EYE_PLANE, ...plane],
    ];
    declare('number', C.GL_TEXTURE_BIT, rows, coordinate);
  }

  declare('number', PIXEL_STORE, [
    ...each([...enumsFrom(C.GL_UNPACK_SWAP_BYTES, 5), ...enumsFrom(C.GL_PACK_SWAP_BYTES, 5)], 0),
    ...each([C.GL_UNPACK_ALIGNMENT, C.GL_PACK_ALIGNMENT], 4),
  ]);
  declare('client-capability', VERTEX_ARRAYS, each(enumsFrom(C.GL_VERTEX_ARRAY, 6), 0));
  declare('number', VERTEX_ARRAYS, [
    ...each([C.GL_VERTEX_ARRAY_SIZE, C.GL_COLOR_ARRAY_SIZE, C.GL_TEXTURE_COORD_ARRAY_SIZE], 4),
    ...each([C.GL_VERTEX_ARRAY_TYPE, C.GL_NORMAL_ARRAY_TYPE], C.GL_FLOAT),
    ...each([C.GL_COLOR_ARRAY_TYPE, C.GL_TEXTURE_COORD_ARRAY_TYPE], C.GL_FLOAT),
    ...each([C.GL_VERTEX_ARRAY_STRIDE, C.GL_NORMAL_ARRAY_STRIDE], 0),
    ...each([C.GL_COLOR_ARRAY_STRIDE, C.GL_TEXTURE_COORD_ARRAY_STRIDE], 0),
  ]);
  return table;
}

export const VARIABLES: ReadonlyMap<number, Variable> = declareVariables();

export function variableAt(key: number): Variable {
  const variable = VARIABLES.get(key);
  if (!variable) throw new Error(`0x${key.toString(16)} is not in the table of state variables`);
  return variable;
}

export type SavedVariables = readonly (readonly [key: number, value: Numbers])[];

/** A context's values. Each is replaced whole and never changed, so saving one copies nothing. */
export class Variables {
  private readonly values = new Map<number, Numbers>();

  get(key: number): Numbers {
    return this.values.get(key) ?? variableAt(key).initial;
  }

  number(key: number): number {
    return this.get(key)[0];
  }

  isOn(key: number): boolean {
    return this.number(key) !== 0;
  }

  set(key: number, ...value: number[]): void {
    this.values.set(key, value);
  }

  save(groups: number): SavedVariables {
    return [...VARIABLES]
      .filter(([, variable]) => variable.groups & groups)
      .map(([key]) => [key, this.get(key)]);
  }

  restore(saved: SavedVariables): void {
    for (const [key, value] of saved) this.values.set(key, value);
  }
}
