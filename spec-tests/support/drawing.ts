/** The least WebGL that draws: a rectangle of the whole viewport, with a given fragment shader. */
export function drawQuad(gl, main, { z = 0, clockwise = false, size = 1 } = {}) {
  const program = gl.createProgram();
  const sources = [
    [
      gl.VERTEX_SHADER,
      `attribute vec3 position; varying vec2 uv;
       void main() { uv = position.xy * 0.5 + 0.5; gl_Position = vec4(position, 1.0); }`,
    ],
    [
      gl.FRAGMENT_SHADER,
      `precision highp float; varying vec2 uv; uniform sampler2D image; void main() { ${main} }`,
    ],
  ];
  for (const [type, source] of sources) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  const x = clockwise ? -size : size;
  const corners = [-x, -size, z, x, -size, z, -x, size, z, x, size, z];
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}

export function fill(gl, ...color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}
