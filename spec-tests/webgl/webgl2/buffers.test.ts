import { describe, expect, test } from 'vitest';
import {
  buffer,
  contents,
  context,
  context2,
  drawSquare,
  errorOf,
  errors,
  evaluate,
  pixel,
  talkative,
  use3,
} from './kit.ts';

describe('a buffer', () => {
  test('takes and gives ranges, which count elements', () => {
    const gl = context2();
    buffer(gl, 0);
    gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(1, 2, 3, 4), gl.STREAM_COPY, 1);
    gl.bufferSubData(gl.ARRAY_BUFFER, 4, Float32Array.of(7, 8, 9), 1, 1);
    const values = new Float32Array(4);
    gl.getBufferSubData(gl.ARRAY_BUFFER, 4, values, 1, 2);
    expect([...values]).toEqual([0, 8, 4, 0]);
    expect(errorOf(gl, () => gl.bufferSubData(gl.ARRAY_BUFFER, 0, values, 3, 2))).toBe(
      'INVALID_VALUE',
    );
  });

  test('takes no range in WebGL 1, where extra arguments mean nothing', () => {
    const gl = context();
    buffer(gl, 0);
    gl.bufferData(gl.ARRAY_BUFFER, new Uint8Array(4), gl.STATIC_DRAW, 1, 1);
    expect(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE)).toBe(4);
  });

  test('is copied within itself, but not over itself, and not to indices', () => {
    const gl = context2();
    buffer(gl, Float32Array.of(1, 2, 3, 4));
    buffer(gl, 16, gl.ELEMENT_ARRAY_BUFFER);
    const copy = (to, at) => errorOf(gl, () => gl.copyBufferSubData(gl.ARRAY_BUFFER, to, 0, at, 8));
    expect([
      copy(gl.ARRAY_BUFFER, 4),
      copy(gl.ELEMENT_ARRAY_BUFFER, 0),
      copy(gl.ARRAY_BUFFER, 8),
    ]).toEqual(['INVALID_VALUE', 'INVALID_OPERATION', '']);
    expect(contents(gl, gl.ARRAY_BUFFER)).toEqual([1, 2, 1, 2]);
  });

  test('leaves every binding when it is deleted', () => {
    const gl = context2();
    const object = buffer(gl, 512, gl.COPY_READ_BUFFER);
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 3, object, 256, 16);
    const range = () =>
      ['BINDING', 'START', 'SIZE'].map((name) =>
        gl.getIndexedParameter(gl[`UNIFORM_BUFFER_${name}`], 3),
      );
    expect(range()).toEqual([object, 256, 16]);
    gl.deleteBuffer(object);
    expect([...range(), gl.getParameter(gl.COPY_READ_BUFFER_BINDING)]).toEqual([null, 0, 0, null]);
  });
});

describe('a uniform block', () => {
  const BLOCK = 'uniform Look { float scale; vec3 tints[2]; layout(row_major) mat2 turn; };';
  const SHADER = `${BLOCK} out vec4 color; void main() { color = vec4(tints[1] * scale, turn[0][1]); }`;

  test('in an array is found only with its index', () => {
    const gl = context2();
    const source = 'uniform Tint { vec4 rgba; } t[2]; out vec4 c; void main() { c = t[1].rgba; }';
    const program = use3(gl, source);
    const names = ['Tint[0]', 'Tint[1]', 'Tint'];
    expect(names.map((name) => gl.getUniformBlockIndex(program, name))).toEqual([
      0,
      1,
      gl.INVALID_INDEX,
    ]);
  });

  test('is described by std140', () => {
    const gl = context2();
    const program = use3(gl, SHADER);
    const indices = gl.getUniformIndices(program, ['scale', 'tints', 'turn']);
    const ask = (name) => gl.getActiveUniforms(program, indices, gl[`UNIFORM_${name}`]);
    expect(['OFFSET', 'ARRAY_STRIDE', 'MATRIX_STRIDE', 'IS_ROW_MAJOR'].map(ask)).toEqual([
      [0, 16, 48],
      [0, 16, 0],
      [0, 0, 16],
      [false, false, true],
    ]);
    expect(gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_DATA_SIZE)).toBe(80);
    expect([
      gl.getUniformBlockIndex(program, 'None'),
      gl.getUniformLocation(program, 'scale'),
    ]).toEqual([gl.INVALID_INDEX, null]);
  });

  test('reads the range at its binding, as it is at each draw', () => {
    const gl = context2();
    gl.uniformBlockBinding(use3(gl, SHADER), 0, 5);
    const words = new Float32Array(64 + 20);
    words.set([0.5], 64);
    words.set([2, 0, 0.4], 64 + 8);
    words.set([1], 64 + 16);
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 5, buffer(gl, words, gl.UNIFORM_BUFFER), 256, 80);
    drawSquare(gl);
    gl.bufferSubData(gl.UNIFORM_BUFFER, 256, Float32Array.of(0));
    expect(pixel(gl)).toEqual([255, 0, 51, 255]);
  });

  test('cannot be asked about before a link', () => {
    const gl = context2();
    expect([gl.getActiveUniformBlockName(gl.createProgram(), 0), errors(gl)]).toEqual([
      null,
      'INVALID_OPERATION',
    ]);
  });

  test('needs all of its bytes', () => {
    const { gl, messages } = talkative();
    use3(gl, SHADER);
    drawSquare(gl);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, buffer(gl, 64, gl.UNIFORM_BUFFER));
    drawSquare(gl);
    const rule =
      'drawArrays: the uniform block Look needs 80 bytes, but index 0 of UNIFORM_BUFFER has';
    expect(messages).toEqual([`${rule} no buffer`, `${rule} 64 of the WebGLBuffer`]);
  });
});

describe('a uniform', () => {
  test('can be unsigned, and be set from a range of a list', () => {
    const gl = context2();
    evaluate(gl, 'uniform uvec2 pair;', 'pair.xyxy', 'u');
    const program = gl.getParameter(gl.CURRENT_PROGRAM);
    const location = gl.getUniformLocation(program, 'pair');
    gl.uniform2uiv(location, [9, 2 ** 32 - 1, 1, 9], 1, 2);
    expect(gl.getUniform(program, location)).toEqual(Uint32Array.of(2 ** 32 - 1, 1));
    expect(errorOf(gl, () => gl.uniform2uiv(location, [1, 2], 1, 2))).toBe('INVALID_VALUE');
    expect(errorOf(gl, () => gl.uniform2i(location, 1, 2))).toBe('INVALID_OPERATION');
  });

  test('can be a matrix of any shape, given by rows', () => {
    const gl = context2();
    const program = use3(
      gl,
      'uniform mat2x3 m; out vec4 color; void main() { color = m[0].xyzz + m[1].xyzz; }',
    );
    const location = gl.getUniformLocation(program, 'm');
    gl.uniformMatrix2x3fv(location, true, [1, 2, 3, 4, 5, 6]);
    gl.uniformMatrix3x2fv(location, false, [0, 0, 0, 0, 0, 0]);
    expect([[...gl.getUniform(program, location)], errors(gl)]).toEqual([
      [1, 3, 5, 2, 4, 6],
      'INVALID_OPERATION',
    ]);
  });
});
