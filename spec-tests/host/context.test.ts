import { afterEach, describe, expect, test } from 'vitest';
import createContext, {
  configure,
  createCanvas,
  toImageData,
  WebGLRenderingContext,
} from '../../src/index.ts';
import { hostedContextOf } from '../../src/webgl/index.ts';
import { drawQuad, fill } from '../support/drawing.ts';

describe('as the package gl', () => {
  test.each([
    [0, 4],
    [4, -1],
    [0.5, 4],
    [Number.NaN, 4],
    [undefined, undefined],
  ])('a size of %d by %d gives null', (width, height) =>
    expect(createContext(width, height)).toBeNull(),
  );

  test('sizes are converted to whole numbers', () => {
    const gl = createContext('3', 2.9);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([3, 2]);
    expect(gl).toBeInstanceOf(WebGLRenderingContext);
  });

  test('antialiasing is off unless it is asked for', () => {
    expect(createContext(1, 1).getContextAttributes().antialias).toBe(false);
    expect(createContext(1, 1, null).getContextAttributes().antialias).toBe(false);
    expect(createContext(1, 1, { antialias: true }).getContextAttributes().antialias).toBe(true);
  });

  test('the drawing buffer outlasts reads and the event loop', async () => {
    const gl = createContext(1, 1);
    fill(gl, 1, 0, 0, 1);
    toImageData(gl);
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect([...toImageData(gl).data]).toEqual([255, 0, 0, 255]);
  });

  test('the STACKGL extensions resize and destroy', () => {
    const gl = createContext(2, 2);
    gl.getExtension('STACKGL_resize_drawingbuffer').resize(5, 3);
    expect(toImageData(gl)).toMatchObject({ width: 5, height: 3 });
    expect([...gl.getParameter(gl.SCISSOR_BOX)]).toEqual([0, 0, 2, 2]);
    gl.getExtension('STACKGL_destroy_context').destroy();
    expect(gl.isContextLost()).toBe(true);
  });

  test('so do the shorthands on the context, which for-in does not list', () => {
    const gl = createContext(2, 2);
    gl.resize(5, 3);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([5, 3]);
    expect(() => gl.resize(0, 3)).toThrow(/not positive/);
    gl.destroy();
    gl.destroy();
    expect(gl.isContextLost()).toBe(true);
    expect(Object.keys(gl).filter((name) => !(name in WebGLRenderingContext.prototype))).toEqual(
      [],
    );
  });

  test('a canvas of any kind can be assigned', () => {
    const canvas = { width: 1, height: 1 };
    expect(Object.assign(createContext(1, 1), { canvas }).canvas).toBe(canvas);
  });
});

test.each([
  [100_000, 1, {}],
  [Number.POSITIVE_INFINITY, 1, {}],
  [2 ** 32 + 1, 1, {}],
  [1024, 1024, { maxMemory: 2 ** 20 }],
])('%d by %d with %o is a RangeError', (width, height, options) => {
  expect(() => createContext(width, height, options)).toThrow(RangeError);
});

test('a simulated loss can be undone, but a real one lasts', async () => {
  const later = () => new Promise((resolve) => setTimeout(resolve, 10));
  const gl = createContext(1, 1);
  const control = gl.getExtension('WEBGL_lose_context');
  control.loseContext();
  await later();
  control.restoreContext();
  await later();
  expect(gl.isContextLost()).toBe(false);

  hostedContextOf(gl).lose('a fault');
  await later();
  await later();
  expect(gl.isContextLost()).toBe(true);
});

test('toImageData has the top row first', () => {
  const gl = createContext(1, 2);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 1, 1);
  fill(gl, 0, 1, 0, 1);
  expect([...toImageData(gl).data]).toEqual([0, 0, 0, 0, 0, 255, 0, 255]);
});

test.each([{ threads: 0 }, { threads: '2' }, { maxMemory: -1 }, { onError: 'log' }])(
  'the option %o is refused by name',
  (options) => expect(() => createContext(1, 1, options)).toThrow(Object.keys(options)[0]),
);

describe('reports', () => {
  afterEach(() => configure({}));

  function thrownBy(action) {
    try {
      action();
    } catch (error) {
      return error;
    }
  }

  test('a callback gets the call, the value and the rule', () => {
    const reports = [];
    const gl = createContext(1, 1, { onError: (report) => reports.push(report) });
    gl.scissor(0, 0, 5, -1);
    const message = 'scissor: the size 5x-1 is negative';
    expect(reports).toEqual([
      { severity: 'error', error: 'INVALID_VALUE', call: 'scissor', message },
    ]);
    expect(gl.getError()).toBe(gl.INVALID_VALUE);
  });

  test("a thrown error's stack starts at the caller", () => {
    const gl = createContext(1, 1, { onError: 'throw' });
    const instancing = gl.getExtension('ANGLE_instanced_arrays');
    const faults = {
      badScissor: () => gl.scissor(0, 0, -1, 1),
      badUniform: () => gl.uniform4fv(null, []) ?? gl.enable(1234),
      badDivisor: () => instancing.vertexAttribDivisorANGLE(99, 1),
    };
    for (const [name, fault] of Object.entries(faults)) {
      const error = thrownBy(fault);
      expect(error.message).toMatch(new RegExp(`^${error.code}: ${error.call}: `));
      expect(error.stack.split('\n')[1]).toMatch(new RegExp(`at ${name} .*context.test.ts`));
    }
  });

  test('silent traps are warnings, not errors', () => {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    const gl = createContext(2, 2, { onError: 'throw', onWarning });
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 2, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
    drawQuad(gl, 'gl_FragColor = texture2D(image, uv);');
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 0, 2);
    drawQuad(gl, 'gl_FragColor = vec4(1);');
    expect(warnings).toEqual([expect.stringMatching(/mipmap/), expect.stringMatching(/scissor/)]);
  });

  test('configure reaches the contexts of canvases, and nearer options win', () => {
    configure({ onError: 'throw' });
    expect(() => createCanvas().getContext('webgl').lineWidth(-1)).toThrow('INVALID_VALUE');
    const calls = [];
    const canvas = createCanvas(1, 1, { onError: ({ call }) => calls.push(call) });
    canvas.getContext('webgl').lineWidth(-1);
    expect(calls).toEqual(['lineWidth']);
  });
});
