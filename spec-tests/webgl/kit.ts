/** What the WebGL specifications share: a small context, programs, and ways to look at pixels. */
import { createContext } from '../../src/host/context.ts';
import { createHostedContext } from '../../src/webgl/index.ts';

export const CLEAR = [0, 0, 0, 0];
export const BLACK = [0, 0, 0, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];

/** An 8x8 context with depth and stencil. */
export const context = (attributes = {}) => createContext(8, 8, { stencil: true, ...attributes });

export const context2 = (attributes = {}) => context({ createWebGL2Context: true, ...attributes });

export function withExtension(name, attributes = {}) {
  const gl = context(attributes);
  return [gl, gl.getExtension(name)];
}

/** A context on a host whose events are recorded, and whose tasks run only when asked. */
export function hosted({ host = {}, ...options } = {}) {
  const tasks = [];
  const events = [];
  const handle = createHostedContext({
    width: 8,
    height: 8,
    attributes: { antialias: false },
    ...options,
    host: {
      canvas: null,
      oversize: 'shrink',
      stackgl: false,
      decodeImage: (source) => source,
      schedule: (task) => tasks.push(task),
      dispatch: (type, message) => events.push([type, message]) > 0,
      ...host,
    },
  });
  const runTasks = () => {
    while (tasks.length > 0) tasks.shift()();
  };
  return { gl: handle.gl, handle, events, runTasks };
}

const ERRORS = [
  'INVALID_ENUM',
  'INVALID_VALUE',
  'INVALID_OPERATION',
  'INVALID_FRAMEBUFFER_OPERATION',
  'OUT_OF_MEMORY',
  'CONTEXT_LOST_WEBGL',
];

/** The names of all error flags that are set, joined by spaces, which it clears. */
export function errors(gl) {
  const names = [];
  for (let flag = gl.getError(); flag; flag = gl.getError()) {
    names.push(ERRORS.find((name) => gl[name] === flag));
  }
  return names.join(' ');
}

export function errorOf(gl, call) {
  call();
  return errors(gl);
}

export const PASS_THROUGH = `attribute vec4 position; varying vec2 uv;
  void main() { uv = position.xy * 0.5 + 0.5; gl_Position = position; gl_PointSize = 4.0; }`;

export function shader(gl, type, source) {
  const object = gl.createShader(type);
  gl.shaderSource(object, source);
  gl.compileShader(object);
  return object;
}

/** A program that is not yet linked, with `position` bound to location 0. */
export function unlinked(gl, fragment, vertex = PASS_THROUGH) {
  const object = gl.createProgram();
  gl.attachShader(object, shader(gl, gl.VERTEX_SHADER, vertex));
  gl.attachShader(object, shader(gl, gl.FRAGMENT_SHADER, `precision highp float;\n${fragment}`));
  gl.bindAttribLocation(object, 0, 'position');
  return object;
}

export function use(gl, fragment, vertex = PASS_THROUGH) {
  const object = unlinked(gl, fragment, vertex);
  gl.linkProgram(object);
  if (!gl.getProgramParameter(object, gl.LINK_STATUS)) {
    const logs = gl.getAttachedShaders(object).map((stage) => gl.getShaderInfoLog(stage));
    throw new Error([...logs, gl.getProgramInfoLog(object)].join(''));
  }
  gl.useProgram(object);
  return object;
}

export function buffer(gl, data, target = gl.ARRAY_BUFFER) {
  const object = gl.createBuffer();
  gl.bindBuffer(target, object);
  gl.bufferData(target, data, gl.STATIC_DRAW);
  return object;
}

export function attribute(gl, location, size, values) {
  const object = buffer(gl, new Float32Array(values));
  gl.enableVertexAttribArray(location);
  gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  return object;
}

/** Feeds location 0 with a strip that covers the viewport. */
export const square = (gl, z = 0) => attribute(gl, 0, 3, [-1, -1, z, 1, -1, z, -1, 1, z, 1, 1, z]);

export function drawSquare(gl, z = 0) {
  square(gl, z);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}

export const solid = (color) => `void main() { gl_FragColor = vec4(${color}); }`;

/** Covers the viewport with a colour in GLSL's syntax. */
export function paint(gl, color = '1, 0, 0, 1', z = 0) {
  use(gl, solid(color));
  drawSquare(gl, z);
}

export function fill(gl, ...color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

export function pixels(gl, width = 8, height = 8) {
  const bytes = new Uint8Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return bytes;
}

export function pixel(gl, x = 0, y = 0) {
  const rgba = new Uint8Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
  return [...rgba];
}

export function floatPixel(gl, x = 0, y = 0) {
  const rgba = new Float32Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.FLOAT, rgba);
  return [...rgba];
}

/** The number of pixels that have any red. */
export const lit = (gl) => pixels(gl).filter((value, at) => at % 4 === 0 && value).length;

/** A bound, complete texture with nearest filters. */
export function texture(gl, width, height, data = null, format = gl.RGBA, type = gl.UNSIGNED_BYTE) {
  const object = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, object);
  gl.texImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, format, type, data);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  return object;
}

/** Draws a lookup in the 2D texture of unit 0, and gives the lower left pixel. */
export function sample(gl, coordinates = '0.5, 0.5') {
  use(gl, `uniform sampler2D image; ${solid(`texture2D(image, vec2(${coordinates}))`)}`);
  drawSquare(gl);
  return pixel(gl);
}

export function renderTo(gl, image, level = 0) {
  const object = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, object);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, image, level);
  return object;
}

export function attachRenderbuffer(gl, point, format, size = 8) {
  const object = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, object);
  gl.renderbufferStorage(gl.RENDERBUFFER, format, size, size);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, object);
  return object;
}
