import { describe, expect, test } from 'vitest';
import { CanvasContexts } from '../../../src/host/canvas/contexts.ts';
import { contextEventFrom, installGlobals } from '../../../src/host/canvas/globals.ts';
import { patchCanvasClass } from '../../../src/host/canvas/patch.ts';
import { straightPicture } from '../../../src/host/canvas/pixels.ts';

const ContextEvent = contextEventFrom(Event);

/** A canvas class that has only '2d' of its own, with a queue for an event loop. */
function setUp() {
  class Canvas extends EventTarget {
    #width = 4;
    height = 2;
    get width() {
      return this.#width;
    }
    set width(value) {
      this.#width = value;
    }
    getContext(type) {
      return type === '2d' ? 'a 2D context' : null;
    }
  }
  const tasks = [];
  const contexts = new CanvasContexts({
    contextEventOf: () => ContextEvent,
    decodeImage: () => 'no images here',
    schedule: (task) => tasks.push(task),
  });
  patchCanvasClass(Canvas.prototype, contexts);
  const canvas = new Canvas();
  const events = [];
  for (const type of ['creationerror', 'lost', 'restored']) {
    canvas.addEventListener(`webglcontext${type}`, (event) => events.push(event));
  }
  const runTasks = () => {
    while (tasks.length > 0) tasks.shift()();
  };
  const firstPixel = () => [...straightPicture(contexts.of(canvas)).data.subarray(0, 4)];
  return { canvas, events, runTasks, firstPixel };
}

function fill(gl, ...color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

describe('getContext', () => {
  test('gives one context for life, under both names, with the first attributes', () => {
    const { canvas } = setUp();
    const gl = canvas.getContext('webgl', { stencil: 1 });
    expect(gl.canvas).toBe(canvas);
    expect(canvas.getContext('experimental-webgl', { stencil: false })).toBe(gl);
    expect(gl.getContextAttributes().stencil).toBe(true);
    expect(canvas.getContext('2d')).toBe(null);
  });

  test.each([undefined, null, 7, 'antialias'])('has the defaults of browsers given %s', (given) => {
    expect(setUp().canvas.getContext('webgl', given).getContextAttributes()).toMatchObject({
      alpha: true,
      antialias: true,
      depth: true,
      stencil: false,
      premultipliedAlpha: true,
      preserveDrawingBuffer: false,
    });
  });

  test('lets an error in the attributes reach the caller, and leaves the canvas free', () => {
    const { canvas } = setUp();
    const attributes = {
      get alpha() {
        throw new SyntaxError('from a getter');
      },
    };
    expect(() => canvas.getContext('webgl', { powerPreference: 'most' })).toThrow(TypeError);
    expect(() => canvas.getContext('webgl', attributes)).toThrow('from a getter');
    expect(canvas.getContext('2d')).toBe('a 2D context');
  });

  test.each([
    ['webgl2', 'webgl'],
    ['webgl', 'webgl2'],
  ])('keeps to %s, and then refuses %s', (first, second) => {
    const { canvas, events } = setUp();
    expect(canvas.getContext(first)).toBe(canvas.getContext(first));
    expect(canvas.getContext(second)).toBe(null);
    expect(events.map(({ statusMessage }) => statusMessage)).toEqual([
      expect.stringMatching(/another type/),
    ]);
  });

  test('has no experimental-webgl2, and is still free afterwards', () => {
    const { canvas } = setUp();
    expect(canvas.getContext('experimental-webgl2')).toBe(null);
    expect(canvas.getContext('webgl2')).not.toBe(null);
  });

  test('refuses a canvas that has another context', () => {
    const { canvas, events } = setUp();
    canvas.getContext('2d');
    expect(canvas.getContext('webgl')).toBe(null);
    expect(events[0].statusMessage).toMatch(/another type/);
  });
});

describe('the size of the canvas', () => {
  test('a new one clears the drawing buffer, and leaves the viewport and scissor box', () => {
    const { canvas, firstPixel } = setUp();
    const gl = canvas.getContext('webgl');
    fill(gl, 1, 0, 0, 1);
    canvas.width = 9;
    expect([gl.drawingBufferWidth, firstPixel()]).toEqual([9, [0, 0, 0, 0]]);
    for (const box of [gl.VIEWPORT, gl.SCISSOR_BOX]) {
      expect([...gl.getParameter(box)]).toEqual([0, 0, 4, 2]);
    }
  });

  test('the same one keeps the pixels', () => {
    const { canvas, firstPixel } = setUp();
    fill(canvas.getContext('webgl'), 1, 0, 0, 1);
    canvas.width = 4;
    expect(firstPixel()).toEqual([255, 0, 0, 255]);
  });

  test('zero gives one pixel, and too much gives what fits', () => {
    const { canvas } = setUp();
    const gl = canvas.getContext('webgl');
    canvas.width = 0;
    expect(gl.drawingBufferWidth).toBe(1);
    canvas.width = 100_000;
    expect(gl.drawingBufferWidth).toBe(gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
  });
});

test('a lost context comes back only if the default of its event is prevented', () => {
  const { canvas, events, runTasks } = setUp();
  const gl = canvas.getContext('webgl');
  const control = gl.getExtension('WEBGL_lose_context');
  canvas.addEventListener('webglcontextlost', (event) => event.preventDefault(), { once: true });
  for (let round = 0; round < 2; round++) {
    control.loseContext();
    runTasks();
    control.restoreContext();
    runTasks();
  }
  expect(events.map(({ type }) => type.replace('webglcontext', ''))).toEqual([
    'lost',
    'restored',
    'lost',
  ]);
  expect(events[0]).toBeInstanceOf(ContextEvent);
});

test.each([
  [true, [255, 0, 85, 51]],
  [false, [51, 0, 17, 51]],
])('with premultipliedAlpha %s the picture is %j', (premultipliedAlpha, expected) => {
  const { canvas, firstPixel } = setUp();
  fill(canvas.getContext('webgl', { premultipliedAlpha }), 0.2, 0, 1 / 15, 0.2);
  expect(firstPixel()).toEqual(expected);
});

test('the global classes are hidden from enumeration, as in a browser', () => {
  const scope = {};
  installGlobals(scope, ContextEvent);
  expect(Object.keys(scope)).toEqual([]);
  expect(setUp().canvas.getContext('webgl')).toBeInstanceOf(scope.WebGLRenderingContext);
  expect(`${new scope.WebGLContextEvent('any')}`).toBe('[object WebGLContextEvent]');
  expect(new scope.WebGLContextEvent('any').statusMessage).toBe('');
});
