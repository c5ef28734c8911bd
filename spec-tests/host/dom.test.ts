/** `registerWindow` and `cpugl/register`, in each way that a DOM is set up. */
import { Window } from 'happy-dom';
import { JSDOM } from 'jsdom';
import { describe, expect, test, vi } from 'vitest';
import { registerWindow, toImageData, WebGLRenderingContext } from '../../src/index.ts';
import { fill } from '../support/drawing.ts';
import { userProject } from '../support/folders.ts';

const WINDOWS = {
  jsdom: () => new JSDOM().window,
  'jsdom with scripts': () => new JSDOM('', { runScripts: 'outside-only' }).window,
  'happy-dom': () => new Window(),
};
const sizeOf = (gl) => [gl.drawingBufferWidth, gl.drawingBufferHeight];
const canvasIn = ({ document }) => document.createElement('canvas');

function registered(open) {
  const window = open();
  registerWindow(window);
  return window;
}

describe.each(Object.entries(WINDOWS))('%s', (_, open) => {
  test('the window gets the classes, and its canvases hear events of its own', async () => {
    const window = registered(open);
    const canvas = canvasIn(window);
    const lost = new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
    const gl = canvas.getContext('webgl');
    expect(gl).toBeInstanceOf(window.WebGLRenderingContext);
    expect(await new Promise((resolve) => canvas.toBlob(resolve))).toBeInstanceOf(window.Blob);
    gl.getExtension('WEBGL_lose_context').loseContext();
    expect(await lost).toBeInstanceOf(window.Event);
    expect(await lost).toBeInstanceOf(window.WebGLContextEvent);
    expect(globalThis.WebGLRenderingContext).toBeUndefined();
  });

  test('frames have WebGL, be they older or newer than the call, or nested', () => {
    const window = open();
    const frameIn = ({ document }) =>
      document.body.appendChild(Object.assign(document.createElement('iframe'), { srcdoc: '<p>' }));
    const older = frameIn(window);
    registerWindow(window);
    const newer = { document: frameIn(window).contentDocument };
    for (const each of [older.contentWindow, newer, frameIn(newer).contentWindow]) {
      expect(canvasIn(each).getContext('webgl')).toBeInstanceOf(WebGLRenderingContext);
    }
    expect(older.contentWindow.WebGLRenderingContext).toBe(WebGLRenderingContext);
  });

  const attribute = ({ ownerDocument }, value) =>
    Object.assign(ownerDocument.createAttribute('width'), { value });

  test.each([
    ['the property', (canvas) => Object.assign(canvas, { width: 7 }), 7],
    ['setAttribute', (canvas) => canvas.setAttribute('WIDTH', '7'), 7],
    ['setAttributeNS', (canvas) => canvas.setAttributeNS(null, 'width', '7'), 7],
    ['setAttributeNode', (canvas) => canvas.setAttributeNode(attribute(canvas, '7')), 7],
    ['setNamedItem', (canvas) => canvas.attributes.setNamedItem(attribute(canvas, '7')), 7],
    ["an attribute's value", (canvas) => Object.assign(canvas.attributes[0], { value: '7' }), 7],
    ['removeAttribute', (canvas) => canvas.removeAttribute('width'), 300],
    ['removeNamedItem', (canvas) => canvas.attributes.removeNamedItem('width'), 300],
    ['toggleAttribute', (canvas) => canvas.toggleAttribute('width'), 300],
  ])('%s resizes and clears', (_, change, width) => {
    const canvas = Object.assign(canvasIn(registered(open)), { width: 2, height: 1 });
    const gl = canvas.getContext('webgl');
    fill(gl, 1, 1, 1, 1);
    change(canvas);
    expect([canvas.width, ...sizeOf(gl)]).toEqual([width, width, 1]);
    expect([...toImageData(canvas).data]).toEqual(Array(width * 4).fill(0));
  });

  test('a spy is obeyed until it is restored', () => {
    const window = registered(open);
    const spy = vi.spyOn(window.HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null);
    expect(canvasIn(window).getContext('webgl')).toBeNull();
    spy.mockRestore();
    expect(canvasIn(window).getContext('webgl')).toBeInstanceOf(WebGLRenderingContext);
  });
});

test('in jsdom, frames[0] has WebGL', () => {
  const window = registered(WINDOWS.jsdom);
  window.document.body.innerHTML = '<iframe></iframe>';
  expect(canvasIn(window.frames[0]).getContext('webgl')).toBeInstanceOf(WebGLRenderingContext);
});

test("a canvas mock's function records WebGL's calls, and obeys later orders", () => {
  const window = WINDOWS.jsdom();
  const { prototype } = window.HTMLCanvasElement;
  const mock = vi.fn(() => 'mocked');
  prototype.getContext = mock;
  registerWindow(window);
  const contextOf = (type) => canvasIn(window).getContext(type);
  expect(contextOf('2d')).toBe('mocked');
  expect(contextOf('webgl')).toBeInstanceOf(WebGLRenderingContext);
  expect(mock).toHaveBeenLastCalledWith('webgl');
  vi.spyOn(prototype, 'getContext').mockReturnValueOnce('once');
  expect(contextOf('webgl')).toBe('once');
  expect(contextOf('webgl')).toBeInstanceOf(WebGLRenderingContext);
  vi.spyOn(prototype, 'getContext').mockReturnValue(null);
  expect(contextOf('webgl')).toBeNull();
});

describe("happy-dom's OffscreenCanvas", () => {
  const window = registered(WINDOWS['happy-dom']);

  test('resizes', () => {
    const canvas = new window.OffscreenCanvas(4, 4);
    const gl = canvas.getContext('webgl');
    canvas.height = 9;
    expect(sizeOf(gl)).toEqual([4, 9]);
  });

  test('that has control of an element gives it its size and its picture', () => {
    const element = canvasIn(window);
    const canvas = element.transferControlToOffscreen();
    const gl = canvas.getContext('webgl');
    Object.assign(canvas, { width: 2, height: 1 });
    fill(gl, 1, 1, 1, 1);
    expect([element.width, ...sizeOf(gl)]).toEqual([2, 2, 1]);
    expect([...toImageData(element).data]).toEqual(Array(8).fill(255));
  });
});

test('registerWindow refuses what is no window', () => {
  expect(() => registerWindow(new JSDOM())).toThrow('such as dom.window');
});

describe('cpugl/register', () => {
  const project = userProject();
  const printed = (setUp, script) => {
    const start = `const { window } = new (require('jsdom').JSDOM)(); const { document } = window;`;
    return project.node(['-e', `{ ${start} ${setUp}; require('cpugl/register'); ${script} }`])
      .output;
  };

  test.each([
    ['only window and document', '{ window, document }'],
    ['only document', '{ document }'],
    ["Node's own Event", '{ window, document, HTMLCanvasElement: window.HTMLCanvasElement }'],
  ])('follows the window with %s as globals', (_, globals) => {
    const script = `const canvas = document.createElement('canvas');
      canvas.addEventListener('webglcontextlost', (event) => console.log(event instanceof WebGLContextEvent));
      canvas.getContext('webgl').getExtension('WEBGL_lose_context').loseContext();`;
    expect(printed(`Object.assign(globalThis, ${globals})`, script)).toBe('true\n');
  });

  test("of a second copy keeps the first one's contexts, which its tools accept", () => {
    const setUp = `globalThis.window = window;
      require('cpugl/register');
      const gl = document.createElement('canvas').getContext('webgl');
      for (const path of Object.keys(require.cache)) if (/dist/.test(path)) delete require.cache[path]`;
    const script = `const { getState, toImageData, watchPixel } = require('cpugl');
      gl.canvas.width = 5;
      const watch = watchPixel(gl, 0, 0);
      gl.clear(gl.COLOR_BUFFER_BIT);
      console.log(gl.canvas.getContext('webgl') === gl, toImageData(gl.canvas).width,
        getState(gl).DITHER, watch.stop().length);`;
    expect(printed(setUp, script)).toBe('true 5 true 1\n');
  });
});
