import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { context, errorOf, errors } from './kit.ts';

const CAPABILITIES = [
  'BLEND',
  'CULL_FACE',
  'DEPTH_TEST',
  'DITHER',
  'POLYGON_OFFSET_FILL',
  'SAMPLE_ALPHA_TO_COVERAGE',
  'SAMPLE_COVERAGE',
  'SCISSOR_TEST',
  'STENCIL_TEST',
];

/** The state tables of OpenGL ES 2.0, for an 8x8 context. */
const initialState = (gl) => ({
  ...Object.fromEntries(CAPABILITIES.map((name) => [name, name === 'DITHER'])),
  ...Object.fromEntries(
    ['STENCIL_', 'STENCIL_BACK_'].flatMap((side) => [
      [`${side}FUNC`, gl.ALWAYS],
      [`${side}REF`, 0],
      [`${side}VALUE_MASK`, 0xffff_ffff],
      [`${side}WRITEMASK`, 0xffff_ffff],
      [`${side}FAIL`, gl.KEEP],
      [`${side}PASS_DEPTH_FAIL`, gl.KEEP],
      [`${side}PASS_DEPTH_PASS`, gl.KEEP],
    ]),
  ),
  ACTIVE_TEXTURE: gl.TEXTURE0,
  ARRAY_BUFFER_BINDING: null,
  BLEND_COLOR: Float32Array.of(0, 0, 0, 0),
  BLEND_DST_ALPHA: gl.ZERO,
  BLEND_DST_RGB: gl.ZERO,
  BLEND_EQUATION_ALPHA: gl.FUNC_ADD,
  BLEND_EQUATION_RGB: gl.FUNC_ADD,
  BLEND_SRC_ALPHA: gl.ONE,
  BLEND_SRC_RGB: gl.ONE,
  COLOR_CLEAR_VALUE: Float32Array.of(0, 0, 0, 0),
  COLOR_WRITEMASK: [true, true, true, true],
  COMPRESSED_TEXTURE_FORMATS: Uint32Array.of(),
  CULL_FACE_MODE: gl.BACK,
  CURRENT_PROGRAM: null,
  DEPTH_CLEAR_VALUE: 1,
  DEPTH_FUNC: gl.LESS,
  DEPTH_RANGE: Float32Array.of(0, 1),
  DEPTH_WRITEMASK: true,
  ELEMENT_ARRAY_BUFFER_BINDING: null,
  FRAMEBUFFER_BINDING: null,
  FRONT_FACE: gl.CCW,
  GENERATE_MIPMAP_HINT: gl.DONT_CARE,
  LINE_WIDTH: 1,
  PACK_ALIGNMENT: 4,
  POLYGON_OFFSET_FACTOR: 0,
  POLYGON_OFFSET_UNITS: 0,
  RENDERBUFFER_BINDING: null,
  SAMPLE_COVERAGE_INVERT: false,
  SAMPLE_COVERAGE_VALUE: 1,
  SCISSOR_BOX: Int32Array.of(0, 0, 8, 8),
  STENCIL_CLEAR_VALUE: 0,
  TEXTURE_BINDING_2D: null,
  TEXTURE_BINDING_CUBE_MAP: null,
  UNPACK_ALIGNMENT: 4,
  UNPACK_COLORSPACE_CONVERSION_WEBGL: gl.BROWSER_DEFAULT_WEBGL,
  UNPACK_FLIP_Y_WEBGL: false,
  UNPACK_PREMULTIPLY_ALPHA_WEBGL: false,
  VIEWPORT: Int32Array.of(0, 0, 8, 8),
});

const query = (gl, like) =>
  Object.fromEntries(Object.keys(like).map((name) => [name, gl.getParameter(gl[name])]));

describe('getParameter', () => {
  test('gives the initial state, in the right types', () => {
    const gl = context();
    expect(query(gl, initialState(gl))).toStrictEqual(initialState(gl));
  });

  test.each([
    ['MAX_TEXTURE_SIZE', 16_384],
    ['MAX_CUBE_MAP_TEXTURE_SIZE', 16_384],
    ['MAX_RENDERBUFFER_SIZE', 16_384],
    ['MAX_VERTEX_ATTRIBS', 16],
    ['MAX_VARYING_VECTORS', 31],
    ['MAX_TEXTURE_IMAGE_UNITS', 32],
    ['MAX_VERTEX_UNIFORM_VECTORS', 1024],
    ['MAX_FRAGMENT_UNIFORM_VECTORS', 1024],
  ])('%s is at least %i', (name, least) => {
    const gl = context();
    expect(gl.getParameter(gl[name])).toBeGreaterThanOrEqual(least);
  });

  test('describes the buffers that the attributes asked for', () => {
    const bits = { ALPHA_BITS: 8, DEPTH_BITS: 24, STENCIL_BITS: 8, SAMPLES: 4, SAMPLE_BUFFERS: 1 };
    expect(query(context({ antialias: true }), bits)).toEqual(bits);
    const bare = context({ alpha: false, depth: false, stencil: false });
    expect(Object.values(query(bare, bits))).toEqual([0, 0, 0, 0, 0]);
  });

  test('gives null and INVALID_ENUM for an unknown name', () => {
    const gl = context();
    expect([gl.getParameter(0x1234), errors(gl)]).toEqual([null, 'INVALID_ENUM']);
  });
});

describe('error flags', () => {
  test('each is set once, and cleared by reading it', () => {
    const gl = context();
    gl.lineWidth(0);
    gl.enable(0);
    gl.lineWidth(Number.NaN);
    expect([errors(gl), errors(gl)]).toEqual(['INVALID_VALUE INVALID_ENUM', '']);
  });

  test('the constant colour and the constant alpha cannot be mixed', () => {
    const gl = context();
    expect(errorOf(gl, () => gl.blendFunc(gl.CONSTANT_COLOR, gl.CONSTANT_ALPHA))).toBe(
      'INVALID_OPERATION',
    );
  });
});

test('random calls leave the state that a small model predicts', () => {
  const GL = context();
  const UNKNOWN = 0x1234;
  const enums = (...names) => fc.constantFrom(...names.map((name) => GL[name]), UNKNOWN);
  const small = fc.integer({ min: -2, max: 9 });
  const real = fc.integer({ min: -4, max: 8 }).map((quarters) => quarters / 4);
  const face = enums('FRONT', 'BACK', 'FRONT_AND_BACK');
  const comparison = enums('NEVER', 'LEQUAL', 'ALWAYS');
  const operation = enums('KEEP', 'INCR_WRAP', 'ZERO');
  const factor = enums('ONE', 'SRC_ALPHA', 'DST_COLOR');
  const equation = enums('FUNC_ADD', 'FUNC_SUBTRACT');
  const clamp = (value) => Math.min(Math.max(value, 0), 1);
  const capability = (value) => CAPABILITIES.find((name) => GL[name] === value);
  const box =
    (name) =>
    (...area) =>
      area[2] < 0 || area[3] < 0 ? 'INVALID_VALUE' : { [name]: Int32Array.from(area) };
  const color =
    (name) =>
    (...rgba) => ({ [name]: Float32Array.from(rgba, clamp) });
  const named =
    (...names) =>
    (...values) =>
      Object.fromEntries(names.map((name, at) => [name, values[at]]));
  const stencil =
    (...names) =>
    (side, ...values) => ({
      ...(side !== GL.BACK && named(...names.map((name) => `STENCIL_${name}`))(...values)),
      ...(side !== GL.FRONT && named(...names.map((name) => `STENCIL_BACK_${name}`))(...values)),
    });

  /** Each call's arguments, and the state that it sets or the error that it gives. */
  const model = {
    enable: [[enums(...CAPABILITIES)], (value) => ({ [capability(value)]: true })],
    disable: [[enums(...CAPABILITIES)], (value) => ({ [capability(value)]: false })],
    scissor: [[small, small, small, small], box('SCISSOR_BOX')],
    viewport: [[small, small, small, small], box('VIEWPORT')],
    clearColor: [[real, real, real, real], color('COLOR_CLEAR_VALUE')],
    blendColor: [[real, real, real, real], color('BLEND_COLOR')],
    clearDepth: [[real], (depth) => ({ DEPTH_CLEAR_VALUE: clamp(depth) })],
    clearStencil: [[small], named('STENCIL_CLEAR_VALUE')],
    colorMask: [new Array(4).fill(fc.boolean()), (...mask) => ({ COLOR_WRITEMASK: mask })],
    cullFace: [[face], named('CULL_FACE_MODE')],
    frontFace: [[enums('CW', 'CCW')], named('FRONT_FACE')],
    depthFunc: [[comparison], named('DEPTH_FUNC')],
    depthMask: [[fc.boolean()], named('DEPTH_WRITEMASK')],
    depthRange: [
      [real, real],
      (near, far) =>
        near > far ? 'INVALID_OPERATION' : { DEPTH_RANGE: Float32Array.of(near, far).map(clamp) },
    ],
    lineWidth: [[real], (width) => (width > 0 ? { LINE_WIDTH: width } : 'INVALID_VALUE')],
    polygonOffset: [[real, real], named('POLYGON_OFFSET_FACTOR', 'POLYGON_OFFSET_UNITS')],
    activeTexture: [[enums('TEXTURE0', 'TEXTURE31')], named('ACTIVE_TEXTURE')],
    blendEquationSeparate: [
      [equation, equation],
      named('BLEND_EQUATION_RGB', 'BLEND_EQUATION_ALPHA'),
    ],
    blendFuncSeparate: [
      [factor, factor, factor, factor],
      named('BLEND_SRC_RGB', 'BLEND_DST_RGB', 'BLEND_SRC_ALPHA', 'BLEND_DST_ALPHA'),
    ],
    stencilFuncSeparate: [
      [face, comparison, fc.nat(255), fc.nat(255)],
      stencil('FUNC', 'REF', 'VALUE_MASK'),
    ],
    stencilMaskSeparate: [[face, fc.nat(255)], stencil('WRITEMASK')],
    stencilOpSeparate: [
      [face, operation, operation, operation],
      stencil('FAIL', 'PASS_DEPTH_FAIL', 'PASS_DEPTH_PASS'),
    ],
  };
  const call = fc.oneof(
    ...Object.entries(model).map(([name, [parameters]]) =>
      fc.tuple(fc.constant(name), ...parameters),
    ),
  );

  fc.assert(
    fc.property(fc.array(call, { minLength: 20, maxLength: 60 }), (calls) => {
      const gl = context();
      const expected = initialState(gl);
      for (const [name, ...values] of calls) {
        const outcome = values.includes(UNKNOWN) ? 'INVALID_ENUM' : model[name][1](...values);
        gl[name](...values);
        expect(errors(gl)).toBe(typeof outcome === 'string' ? outcome : '');
        if (typeof outcome !== 'string') Object.assign(expected, outcome);
      }
      expect(query(gl, expected)).toStrictEqual(expected);
      for (const name of CAPABILITIES) expect(gl.isEnabled(gl[name])).toBe(expected[name]);
    }),
    { seed: 2, numRuns: 100 },
  );
});
