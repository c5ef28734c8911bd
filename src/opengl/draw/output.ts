/** The state from rasterization onwards, in the renderer's terms. */
import {
  type BlendFactor,
  type Comparison,
  defaultRasterState,
  type OutputState,
  type RasterState,
  RENDERER_LIMITS,
  type Rect,
  type RenderTarget,
  type StencilOperation,
} from '../../renderer/index.ts';
import { interner } from '../../shader/fixed-function/index.ts';
import * as C from '../constants.ts';
import { lookUp } from '../errors.ts';
import type { Variables } from '../variables.ts';

export const COMPARISONS = new Map<number, Comparison>([
  [C.GL_NEVER, 'never'],
  [C.GL_LESS, 'less'],
  [C.GL_EQUAL, 'equal'],
  [C.GL_LEQUAL, 'less-equal'],
  [C.GL_GREATER, 'greater'],
  [C.GL_NOTEQUAL, 'not-equal'],
  [C.GL_GEQUAL, 'greater-equal'],
  [C.GL_ALWAYS, 'always'],
]);

export const STENCIL_OPERATIONS = new Map<number, StencilOperation>([
  [C.GL_KEEP, 'keep'],
  [C.GL_ZERO, 'zero'],
  [C.GL_REPLACE, 'replace'],
  [C.GL_INCR, 'increment-clamp'],
  [C.GL_DECR, 'decrement-clamp'],
  [C.GL_INVERT, 'invert'],
]);

const SHARED_FACTORS: readonly (readonly [number, BlendFactor])[] = [
  [C.GL_ZERO, 'zero'],
  [C.GL_ONE, 'one'],
  [C.GL_SRC_ALPHA, 'src-alpha'],
  [C.GL_ONE_MINUS_SRC_ALPHA, 'one-minus-src-alpha'],
  [C.GL_DST_ALPHA, 'dst-alpha'],
  [C.GL_ONE_MINUS_DST_ALPHA, 'one-minus-dst-alpha'],
];

/** In OpenGL 1.1 neither side may be scaled by its own colour. */
export const SOURCE_FACTORS = new Map<number, BlendFactor>([
  ...SHARED_FACTORS,
  [C.GL_DST_COLOR, 'dst'],
  [C.GL_ONE_MINUS_DST_COLOR, 'one-minus-dst'],
  [C.GL_SRC_ALPHA_SATURATE, 'src-alpha-saturated'],
]);

export const DESTINATION_FACTORS = new Map<number, BlendFactor>([
  ...SHARED_FACTORS,
  [C.GL_SRC_COLOR, 'src'],
  [C.GL_ONE_MINUS_SRC_COLOR, 'one-minus-src'],
]);

export const CULLED_FACES = new Map<number, RasterState['cull']>([
  [C.GL_FRONT, 'front'],
  [C.GL_BACK, 'back'],
  [C.GL_FRONT_AND_BACK, 'both'],
]);

/** The meaning of an enum that was checked when it was stored. */
export function meaning<T>(table: ReadonlyMap<number, T>, variables: Variables, key: number): T {
  return lookUp(table, variables.number(key), 'a valid state');
}

function rectOf(variables: Variables, key: number): Rect {
  const [x, y, width, height] = variables.get(key);
  return { x, y, width, height };
}

/** Row 0 of a window is its bottom row, so the box is already in the renderer's terms. */
export function clipRect(variables: Variables, { width, height }: RenderTarget): Rect {
  if (variables.isOn(C.GL_SCISSOR_TEST)) return rectOf(variables, C.GL_SCISSOR_BOX);
  return { x: 0, y: 0, width, height };
}

export function colorWriteMask(variables: Variables): number {
  if (variables.number(C.GL_DRAW_BUFFER) === C.GL_NONE) return 0;
  return variables.get(C.GL_COLOR_WRITEMASK).reduce((mask, on, at) => mask | (on << at), 0);
}

const intern = interner<OutputState>();

export function outputState(variables: Variables): OutputState {
  const operation = (key: number) => meaning(STENCIL_OPERATIONS, variables, key);
  const face = {
    compare: meaning(COMPARISONS, variables, C.GL_STENCIL_FUNC),
    fail: operation(C.GL_STENCIL_FAIL),
    depthFail: operation(C.GL_STENCIL_PASS_DEPTH_FAIL),
    pass: operation(C.GL_STENCIL_PASS_DEPTH_PASS),
  };
  const equation = {
    operation: 'add',
    source: meaning(SOURCE_FACTORS, variables, C.GL_BLEND_SRC),
    destination: meaning(DESTINATION_FACTORS, variables, C.GL_BLEND_DST),
  } as const;
  const blend = variables.isOn(C.GL_BLEND) ? { color: equation, alpha: equation } : null;
  const depth = {
    compare: meaning(COMPARISONS, variables, C.GL_DEPTH_FUNC),
    write: variables.isOn(C.GL_DEPTH_WRITEMASK),
  };
  return intern({
    colors: [{ blend, writeMask: colorWriteMask(variables) }],
    depth: variables.isOn(C.GL_DEPTH_TEST) ? depth : null,
    stencil: variables.isOn(C.GL_STENCIL_TEST) ? { front: face, back: face } : null,
    alphaToCoverage: false,
  });
}

/** Points and lines that are not antialiased are a whole number of pixels wide. */
export function wholePixels(size: number, limit: number): number {
  return Math.max(1, Math.min(Math.round(size), limit));
}

export function rasterState(variables: Variables): RasterState {
  const [depthNear, depthFar] = variables.get(C.GL_DEPTH_RANGE);
  const offset = (key: number) =>
    variables.isOn(C.GL_POLYGON_OFFSET_FILL) ? variables.number(key) : 0;
  const stencil = {
    reference: Math.max(0, Math.min(variables.number(C.GL_STENCIL_REF), 0xff)),
    readMask: variables.number(C.GL_STENCIL_VALUE_MASK),
    writeMask: variables.number(C.GL_STENCIL_WRITEMASK),
  };
  const culling = variables.isOn(C.GL_CULL_FACE);
  return Object.assign(defaultRasterState(0, 0), {
    viewport: rectOf(variables, C.GL_VIEWPORT),
    depthNear,
    depthFar,
    frontFace: variables.number(C.GL_FRONT_FACE) === C.GL_CCW ? 'ccw' : 'cw',
    cull: culling ? meaning(CULLED_FACES, variables, C.GL_CULL_FACE_MODE) : 'none',
    depthBias: {
      slope: offset(C.GL_POLYGON_OFFSET_FACTOR),
      units: offset(C.GL_POLYGON_OFFSET_UNITS),
      clamp: 0,
    },
    lineWidth: wholePixels(variables.number(C.GL_LINE_WIDTH), RENDERER_LIMITS.lineWidth),
    clipsPointCentres: true,
    stencilFront: stencil,
    stencilBack: stencil,
  } satisfies Partial<RasterState>);
}
