import { describe, expect, test } from 'vitest';
import {
  context,
  drawSquare,
  errorOf,
  errors,
  pixel,
  shader,
  solid,
  unlinked,
  use,
} from './kit.ts';

const compiles = (gl, source) =>
  gl.getShaderParameter(shader(gl, gl.FRAGMENT_SHADER, source), gl.COMPILE_STATUS);

describe('compiling', () => {
  test('takes Windows line ends, and any script in comments', () => {
    const source =
      '// Größe 大小\r\n#define ONE 1.0\r\nvoid main() {\r\n\tgl_FragColor = vec4(ONE);\r\n}';
    expect(compiles(context(), source)).toBe(true);
  });

  test.each([
    'void main() { float x = 1.; }',
    'precision mediump float; void main() { float x = 1; }',
    'void main() { while (true) {} }',
  ])('refuses what a browser refuses: %s', (source) => {
    expect(compiles(context(), source)).toBe(false);
  });

  test("logs in the browsers' form", () => {
    const gl = context();
    expect(gl.getShaderInfoLog(shader(gl, gl.VERTEX_SHADER, '\nnonsense'))).toMatch(
      /^ERROR: 0:2: /,
    );
  });
});

describe('attribute locations', () => {
  function linked(bindings) {
    const gl = context();
    const program = unlinked(
      gl,
      solid('1'),
      `attribute vec4 position, offset; attribute mat4 model;
       void main() { gl_Position = model * position + offset; }`,
    );
    for (const [name, index] of Object.entries(bindings))
      gl.bindAttribLocation(program, index, name);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return gl.getProgramInfoLog(program);
    return ['position', 'offset', 'model'].map((name) => gl.getAttribLocation(program, name));
  }

  test('the unbound take the first gap that is wide enough', () => {
    expect(linked({ offset: 3 })).toEqual([0, 3, 4]);
  });

  test('may not overlap or pass the limit', () => {
    expect(linked({ model: 1, offset: 4 })).toMatch(/both bound to location 4/);
    expect(linked({ model: 13 })).toMatch(/does not fit/);
  });

  test.each([
    ['webgl_x', 'INVALID_OPERATION'],
    ['a$', 'INVALID_VALUE'],
    ['a'.repeat(257), 'INVALID_VALUE'],
    ['constructor', ''],
  ])('the name %.10s gives "%s"', (name, error) => {
    const gl = context();
    expect(errorOf(gl, () => gl.bindAttribLocation(gl.createProgram(), 0, name))).toBe(error);
  });
});

describe('uniforms', () => {
  function setUp() {
    const gl = context();
    const program = use(
      gl,
      `uniform float levels[3]; uniform bvec2 flags; uniform mat2 turn; uniform sampler2D image;
       ${solid('levels[2], flags.y, turn[1].x, texture2D(image, vec2(0)).a')}`,
    );
    const at = (name) => gl.getUniformLocation(program, name);
    return { gl, program, at, get: (name) => gl.getUniform(program, at(name)) };
  }

  test('reach the shader, and read back in their own types', () => {
    const { gl, at, get } = setUp();
    gl.uniform1fv(at('levels[1]'), [0.5, 0.2, 9]);
    gl.uniform2f(at('flags'), 0, 0.1);
    gl.uniformMatrix2fv(at('turn'), false, [0, 0, 1, 0]);
    drawSquare(gl);
    expect(pixel(gl)).toEqual([51, 255, 255, 255]);
    expect(['levels', 'levels[1]', 'flags', 'turn', 'image'].map(get)).toEqual([
      0,
      0.5,
      [false, true],
      Float32Array.of(0, 0, 1, 0),
      0,
    ]);
  });

  test('an array is listed by its first element', () => {
    const { gl, program } = setUp();
    const all = [0, 1, 2, 3].map((index) => gl.getActiveUniform(program, index));
    expect(all.find(({ size }) => size > 1)).toMatchObject({
      name: 'levels[0]',
      size: 3,
      type: gl.FLOAT,
    });
  });

  test.each(['levels[3]', 'levels[-1]', 'levels[4294967296]', 'turn[0]', 'toString'])(
    '%s has no location',
    (name) => {
      expect(setUp().at(name)).toBeNull();
    },
  );

  test.each([
    ['INVALID_OPERATION', 'uniform1i', 'levels', 1],
    ['INVALID_OPERATION', 'uniform4fv', 'turn', [1, 2, 3, 4]],
    ['INVALID_OPERATION', 'uniform2iv', 'flags', [1, 1, 1, 1]],
    ['INVALID_VALUE', 'uniform2iv', 'flags', [1, 1, 1]],
    ['INVALID_VALUE', 'uniform1i', 'image', 64],
  ])('%s from %s on %s, which stays', (error, method, name, value) => {
    const { gl, at, get } = setUp();
    const before = get(name);
    gl[method](at(name), value);
    expect([errors(gl), get(name)]).toEqual([error, before]);
  });

  test('linking again zeroes them, and outdates their locations', () => {
    const { gl, program, at, get } = setUp();
    const old = at('levels');
    gl.uniform1f(old, 1);
    gl.linkProgram(program);
    expect([errorOf(gl, () => gl.uniform1f(old, 1)), get('levels')]).toEqual([
      'INVALID_OPERATION',
      0,
    ]);
  });

  test('two programs of one source keep their own values', () => {
    const [first, second] = [setUp(), setUp()];
    first.gl.uniform1f(first.at('levels'), 1);
    expect(second.get('levels')).toBe(0);
  });
});

test('gl_DepthRange is listed among the active uniforms, but has no location', () => {
  const gl = context();
  const program = use(gl, solid('gl_DepthRange.far'));
  expect(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS)).toBe(3);
  expect(gl.getActiveUniform(program, 1).name).toBe('gl_DepthRange.far');
  expect(gl.getUniformLocation(program, 'gl_DepthRange.far')).toBeNull();
});

test('samplers of two types cannot share a unit', () => {
  const gl = context();
  const program = use(
    gl,
    `uniform sampler2D image; uniform samplerCube cube;
     ${solid('texture2D(image, vec2(0)) + textureCube(cube, vec3(1))')}`,
  );
  const outcome = () => {
    gl.validateProgram(program);
    return [gl.getProgramParameter(program, gl.VALIDATE_STATUS), errorOf(gl, () => drawSquare(gl))];
  };
  expect(outcome()).toEqual([false, 'INVALID_OPERATION']);
  gl.uniform1i(gl.getUniformLocation(program, 'cube'), 1);
  expect(outcome()).toEqual([true, '']);
});

test('a failed link of the program in use stops draws', () => {
  const gl = context();
  const program = use(gl, solid('1'));
  gl.detachShader(program, gl.getAttachedShaders(program)[0]);
  expect(errorOf(gl, () => drawSquare(gl))).toBe('');
  gl.linkProgram(program);
  expect(errorOf(gl, () => drawSquare(gl))).toBe('INVALID_OPERATION');
});
