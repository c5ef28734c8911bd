import createContext from 'cpugl';
import { BACKGROUND, HEIGHT, SCISSOR, STRIDE, TEXTURE, VERTICES, WIDTH } from './scene.js';

const VERTEX_SHADER = `
  attribute vec3 position; attribute vec2 coordinates; attribute vec4 color;
  varying vec2 uv; varying vec4 tint;
  void main() {
    uv = coordinates;
    tint = color;
    gl_Position = vec4(position.xy, 2.0 * position.z - 1.0, 1.0);
  }`;

const FRAGMENT_SHADER = `
  precision highp float;
  uniform sampler2D image; varying vec2 uv; varying vec4 tint;
  void main() { gl_FragColor = tint * texture2D(image, uv); }`;

export function draw() {
  const gl = createContext(WIDTH, HEIGHT);
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);

  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(VERTICES.flat()), gl.STATIC_DRAW);
  for (const [name, size, offset] of [
    ['position', 3, 0],
    ['coordinates', 2, 12],
    ['color', 4, 20],
  ]) {
    const location = gl.getAttribLocation(program, name);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, STRIDE, offset);
  }

  const { size, pixels } = TEXTURE;
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);

  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);

  // The scissor test would cut the clear too, so it is turned on afterwards.
  gl.clearColor(...BACKGROUND);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  const { left, top, width, height } = SCISSOR;
  gl.scissor(left, HEIGHT - top - height, width, height);
  gl.enable(gl.SCISSOR_TEST);
  gl.drawArrays(gl.TRIANGLES, 0, VERTICES.length);
  return gl;
}
