// Helpers for scenes. No file in this folder imports anything, so that the same text runs in Node
// and in a page.

const kit = {
  random(seed) {
    return () => {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      return seed / 2 ** 32;
    };
  },
  // The fragment shader gets the vertex shader's version. `captured` is for transform feedback.
  program(gl, vertex, fragment, captured) {
    const version = vertex.match(/^#version.*\n/)?.[0] ?? '';
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, `${version}precision highp float;\n${fragment}`],
    ]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS))
        throw new Error(gl.getShaderInfoLog(shader));
      gl.attachShader(program, shader);
    }
    gl.bindAttribLocation(program, 0, 'position');
    if (captured) gl.transformFeedbackVaryings(program, captured, gl.INTERLEAVED_ATTRIBS);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS))
      throw new Error(gl.getProgramInfoLog(program));
    gl.useProgram(program);
    return program;
  },
  attribute(gl, program, name, size, values) {
    const location = gl.getAttribLocation(program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values), gl.STATIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  },
  square(gl, program) {
    kit.attribute(gl, program, 'position', 2, [-1, -1, 1, -1, -1, 1, 1, 1]);
  },
  texture(gl, width, height, pixels, minFilter = gl.LINEAR, wrap = gl.CLAMP_TO_EDGE) {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, minFilter);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrap);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrap);
    return texture;
  },
  pattern(size) {
    const pixels = new Uint8Array(size * size * 4);
    for (let y = 0, at = 0; y < size; y++) {
      for (let x = 0; x < size; x++, at += 4) {
        const light = (((x * 8) / size) ^ ((y * 8) / size)) & 1;
        pixels.set([(x * 255) / size, (y * 255) / size, light ? 220 : 60, light ? 200 : 120], at);
      }
    }
    return pixels;
  },
  fullScreen: `attribute vec2 position; varying vec2 uv;
     void main() {
       uv = position * .5 + .5;
       gl_Position = vec4(position, 0., 1.);
     }`,
  fullScreen300: `#version 300 es
     in vec2 position; out vec2 uv;
     void main() {
       uv = position * .5 + .5;
       gl_Position = vec4(position, 0., 1.);
     }`,
};

module.exports = { kit };
