import { runInNewContext } from 'node:vm';
import { listAll } from '@webref/idl';
import { describe, expect, test } from 'vitest';
import { WEBGL_CLASSES } from '../../src/webgl/index.ts';
import {
  buffer,
  context,
  context2,
  errors,
  hosted,
  RED,
  sample,
  solid,
  texture,
  use,
} from './kit.ts';

const files = await listAll();
const membersOf = async (file, names) =>
  (await files[file].parse())
    .filter(({ name }) => names.includes(name))
    .flatMap(({ members }) => members);
const base = await membersOf('webgl1', ['WebGLRenderingContextBase']);
const MEMBERS = {
  1: [...base, ...(await membersOf('webgl1', ['WebGLRenderingContextOverloads']))],
  2: [
    ...base,
    ...(await membersOf('webgl2', [
      'WebGL2RenderingContextBase',
      'WebGL2RenderingContextOverloads',
    ])),
  ],
};

function keysOf(object) {
  const keys = [];
  for (const key in object) keys.push(key);
  return keys.sort();
}

function expectMembers(object, list) {
  for (const { type, name, value } of list) {
    if (type === 'const') expect(object[name], name).toBe(Number(value.value));
    if (type !== 'operation') continue;
    const overloads = list.filter((member) => member.name === name);
    const fewest = Math.min(
      ...overloads.map((overload) => overload.arguments.filter(({ optional }) => !optional).length),
    );
    expect(object[name].length, name).toBe(fewest);
    if (fewest === 0) continue;
    const tooFew = () => object[name](...new Array(fewest - 1).fill(0));
    expect(tooFew).toThrow(new RegExp(`^${name}: \\d+ arguments? (is|are) required`));
  }
}

describe.each([
  [1, context, WEBGL_CLASSES.WebGLRenderingContext],
  [2, context2, WEBGL_CLASSES.WebGL2RenderingContext],
])('WebGL %i against the Web IDL', (version, create, Class) => {
  const members = MEMBERS[version];

  test('the context has every member, and no other but RGB8', () => {
    const names = new Set([...members.map(({ name }) => name), 'RGB8']);
    expect(keysOf(hosted({ version }).gl)).toEqual([...names].sort());
  });

  test('the context is of its own class alone', () => {
    expect(Object.values(WEBGL_CLASSES).filter((each) => create() instanceof each)).toEqual([
      Class,
    ]);
  });

  test('constants have their values, and methods their arity', () => {
    expectMembers(create(), members);
    expectMembers(
      Class,
      members.filter(({ type }) => type === 'const'),
    );
  });

  const described = create()
    .getSupportedExtensions()
    .filter((name) => name in files);
  test.each(described)('%s has its members', async (name) => {
    const extension = create().getExtension(name);
    const list = await membersOf(name, [name]);
    expect(keysOf(extension)).toEqual(list.map((member) => member.name).sort());
    expectMembers(extension, list);
  });

  test('the methods that return nothing give undefined, even after an error', () => {
    const gl = create();
    expect([gl.scissor(0, 0, -1, 0), gl.enable(0), gl.drawArrays(99, 0, 0)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('objects', () => {
  test.each(Object.entries(WEBGL_CLASSES))('%s cannot be constructed', (name, Class) => {
    expect(() => new Class()).toThrow(TypeError);
    expect([Class.name, Class.prototype[Symbol.toStringTag]]).toEqual([name, name]);
  });

  test('show no state, and keep what users add', () => {
    const { gl } = hosted();
    const object = buffer(gl, 4);
    expect([Object.getOwnPropertyNames(gl), Reflect.ownKeys(object)]).toEqual([[], []]);
    object.note = 'mine';
    expect(gl.getParameter(gl.ARRAY_BUFFER_BINDING).note).toBe('mine');
  });

  test('a method needs a real context', () => {
    expect(() => hosted().gl.clear.call({}, 0)).toThrow(/^Illegal invocation/);
  });
});

describe('arguments', () => {
  test('an object of the wrong class is a TypeError, and so is null where none is allowed', () => {
    const gl = context();
    expect(() => gl.bindBuffer(gl.ARRAY_BUFFER, gl.createTexture())).toThrow(
      'bindBuffer: expected a WebGLBuffer, but got [object WebGLTexture]',
    );
    expect(() => gl.bindTexture(gl.TEXTURE_2D, 0)).toThrow(TypeError);
    expect(() => gl.linkProgram(null)).toThrow(TypeError);
    expect(() => gl.uniform1f({}, 0)).toThrow(TypeError);
    expect(() => gl.uniform1fv(null, 3)).toThrow(TypeError);
    expect(() => gl.bufferSubData(gl.ARRAY_BUFFER, 0, [1])).toThrow(TypeError);
    expect(() => gl.lineWidth(1n)).toThrow(TypeError);
    gl.bindBuffer(gl.ARRAY_BUFFER, undefined);
    expect(errors(gl)).toBe('');
  });

  test('seven or eight arguments match no overload of texImage2D', () => {
    const gl = context();
    expect(() => gl.texImage2D(0, 0, 0, 0, 0, 0, 0)).toThrow(TypeError);
    expect(() => gl.texSubImage2D(0, 0, 0, 0, 0, 0, 0, 0)).toThrow(TypeError);
  });

  test('any iterable is a list', () => {
    const gl = context();
    const program = use(gl, `uniform vec4 color; ${solid('color')}`);
    const location = gl.getUniformLocation(program, 'color');
    gl.uniform4fv(location, new Set([1, '2', 3, 4]));
    expect(gl.getUniform(program, location)).toEqual(Float32Array.of(1, 2, 3, 4));
  });

  test('typed arrays and buffers may come from another realm', () => {
    const gl = context();
    texture(gl, 1, 1, runInNewContext('Uint8Array.of(255, 0, 0, 255)'));
    expect(sample(gl)).toEqual(RED);
    buffer(gl, runInNewContext('new ArrayBuffer(12)'));
    expect(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE)).toBe(12);
  });
});
