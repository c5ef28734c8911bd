/** What the WebGL 2 specifications share, beyond `../kit.ts`. */
import { context2, drawSquare, shader } from '../kit.ts';

export * from '../kit.ts';

const HEADER = `#version 300 es
precision highp float; precision highp int; precision highp sampler3D; precision highp sampler2DArray;
precision highp usampler2D; precision highp isampler2D; precision highp sampler2DShadow;
`;

export const VERTEX = `layout(location = 0) in vec4 position;
  void main() { gl_Position = position; gl_PointSize = 1.0; }`;

export const RED_SHADER = 'out vec4 color; void main() { color = vec4(1, 0, 0, 1); }';

/** Links two GLSL ES 3.00 bodies and uses the program. `prepare` runs before the link. */
export function use3(gl, fragment = RED_SHADER, vertex = VERTEX, prepare = (_program) => {}) {
  const withHeader = (body) => {
    const [directives] = /^(#extension.*\n)*/.exec(body);
    return HEADER.replace('\n', `\n${directives}`) + body.slice(directives.length);
  };
  const program = gl.createProgram();
  const stages = [
    shader(gl, gl.VERTEX_SHADER, withHeader(vertex)),
    shader(gl, gl.FRAGMENT_SHADER, withHeader(fragment)),
  ];
  for (const stage of stages) gl.attachShader(program, stage);
  prepare(program);
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(
      [...stages.map((stage) => gl.getShaderInfoLog(stage)), gl.getProgramInfoLog(program)].join(
        '',
      ),
    );
  }
  gl.useProgram(program);
  return program;
}

/** A context that can draw to floats, with the messages that it has reported. */
export function talkative(attributes = {}) {
  const messages = [];
  const hear = ({ message }) => messages.push(message);
  const gl = context2({ onError: hear, onWarning: hear, ...attributes });
  gl.getExtension('EXT_color_buffer_float');
  return { gl, messages };
}

/** Binds a new framebuffer that has a renderbuffer of each format: colours first, in order. */
export function target(gl, formats, samples = 0, size = 8) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const colors = [];
  for (const name of formats) {
    const other = {
      DEPTH24_STENCIL8: gl.DEPTH_STENCIL_ATTACHMENT,
      DEPTH_COMPONENT24: gl.DEPTH_ATTACHMENT,
    }[name];
    if (!other) colors.push(gl.COLOR_ATTACHMENT0 + colors.length);
    const renderbuffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl[name], size, size);
    gl.framebufferRenderbuffer(
      gl.FRAMEBUFFER,
      other ?? colors.at(-1),
      gl.RENDERBUFFER,
      renderbuffer,
    );
  }
  gl.drawBuffers(colors);
  return framebuffer;
}

/** A new texture on the active unit, with nearest filters and no image. */
export function bound(gl, kind = gl.TEXTURE_2D) {
  const texture = gl.createTexture();
  gl.bindTexture(kind, texture);
  gl.texParameteri(kind, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(kind, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

export function read(gl, Type, x = 0, y = 0) {
  const [format, type] = {
    Float32Array: [gl.RGBA, gl.FLOAT],
    Int32Array: [gl.RGBA_INTEGER, gl.INT],
    Uint32Array: [gl.RGBA_INTEGER, gl.UNSIGNED_INT],
  }[Type.name];
  const values = new Type(4);
  gl.readPixels(x, y, 1, 1, format, type, values);
  return [...values];
}

/** The exact value of a `vec4`, `ivec4` or `uvec4` expression in a fragment shader. */
export function evaluate(gl, declarations, expression, prefix = '') {
  const [format, Type] = {
    '': ['RGBA32F', Float32Array],
    i: ['RGBA32I', Int32Array],
    u: ['RGBA32UI', Uint32Array],
  }[prefix];
  gl.getExtension('EXT_color_buffer_float');
  target(gl, [format]);
  use3(gl, `${declarations} out ${prefix}vec4 result; void main() { result = ${expression}; }`);
  drawSquare(gl);
  return read(gl, Type);
}

export function contents(gl, kind, Type = Float32Array) {
  const values = new Type(gl.getBufferParameter(kind, gl.BUFFER_SIZE) / Type.BYTES_PER_ELEMENT);
  gl.getBufferSubData(kind, 0, values);
  return [...values];
}

export const nextTask = () => new Promise((resolve) => setImmediate(resolve));
