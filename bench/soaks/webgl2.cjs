// Long runs of WebGL 2: its larger images, and its many small objects.
const createContext = require('../..');
const { kit } = require('../workloads/kit.cjs');
const { repeat } = require('./probes.cjs');
const { expectBlue } = require('./webgl.cjs');

const create = (side) => createContext(side, side, { antialias: false, createWebGL2Context: true });

function prepare(gl, declarations, color, captured) {
  const fragment = `${declarations} in vec2 uv; out vec4 color; void main() { color = ${color}; }`;
  const program = kit.program(gl, kit.fullScreen300, fragment, captured);
  kit.square(gl, program);
  return program;
}

function expectNoError(gl) {
  const error = gl.getError();
  if (error) throw new Error(`GL error 0x${error.toString(16)}`);
}

function targetOf(gl, format, samples, side) {
  const [framebuffer, renderbuffer] = [gl.createFramebuffer(), gl.createRenderbuffer()];
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, side, side);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
  gl.framebufferRenderbuffer(
    gl.DRAW_FRAMEBUFFER,
    gl.COLOR_ATTACHMENT0,
    gl.RENDERBUFFER,
    renderbuffer,
  );
  return framebuffer;
}

/** Draws a volume into multisampled half floats, resolves those, and blits them to the canvas. */
function drawThroughTargets(cells) {
  const side = 192;
  const gl = create(side);
  gl.getExtension('EXT_color_buffer_float');
  prepare(gl, 'uniform highp sampler3D volume;', 'texture(volume, vec3(uv, .5)).rrrr');
  gl.bindTexture(gl.TEXTURE_3D, gl.createTexture());
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.R8, 64, 64, 64, 0, gl.RED, gl.UNSIGNED_BYTE, cells);
  gl.texParameteri(gl.TEXTURE_3D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  const targets = [
    [gl.RGBA32F, 0],
    [gl.RGBA16F, 0],
    [gl.RGBA16F, 4],
  ].map(([format, samples]) => targetOf(gl, format, samples, side));
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  while (targets.length > 0) {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, targets.pop());
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, targets.at(-1) ?? null);
    gl.blitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  expectBlue(gl);
}

/** Each round makes one of every kind of small object, and draws with them all. */
function smallObjects(deletes) {
  const gl = create(16);
  prepare(gl, 'uniform sampler2D image;', 'texture(image, uv)', ['uv']);
  const square = gl.getParameter(gl.ARRAY_BUFFER_BINDING);
  kit.texture(gl, 1, 1, Uint8Array.of(0, 0, 255, 255));
  return repeat(100_000, (round) => {
    const kinds = ['Query', 'Sampler', 'VertexArray', 'TransformFeedback', 'Buffer'];
    const made = kinds.map((kind) => gl[`create${kind}`]());
    const [query, sampler, array, feedback, captured] = made;
    gl.bindSampler(0, sampler);
    gl.samplerParameterf(sampler, gl.TEXTURE_MAX_LOD, round);
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, square);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, feedback);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
    gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 4096, gl.STREAM_READ);
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
    gl.beginTransformFeedback(gl.TRIANGLES);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.endTransformFeedback();
    gl.endQuery(gl.ANY_SAMPLES_PASSED);
    const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (deletes) {
      for (const [at, kind] of kinds.entries()) gl[`delete${kind}`](made[at]);
      gl.deleteSync(sync);
    }
    if (round % 1000 === 0) expectBlue(gl);
    expectNoError(gl);
  });
}

const runs = {
  'webgl2-dropped-contexts'() {
    const cells = new Uint8Array(64 ** 3).fill(255);
    return repeat(2000, () => drawThroughTargets(cells));
  },

  'webgl2-deleted-objects': () => smallObjects(true),
  'webgl2-dropped-objects': () => smallObjects(false),

  'webgl2-streaming-uniforms'() {
    const gl = create(16);
    prepare(gl, 'layout(std140) uniform Block { vec4 tint; };', 'tint');
    const buffer = gl.createBuffer();
    const slots = 64;
    const stride = gl.getParameter(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT);
    const tint = Float32Array.of(0, 0, 0, 1);
    return repeat(300_000, (round) => {
      const offset = (round % slots) * stride;
      gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, buffer, offset, tint.byteLength);
      if (offset === 0) gl.bufferData(gl.UNIFORM_BUFFER, slots * stride, gl.STREAM_DRAW);
      tint[2] = (round % 256) / 255;
      gl.bufferSubData(gl.UNIFORM_BUFFER, offset, tint);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      if (round % 50_001 === 0) expectBlue(gl, round % 256);
    });
  },
};

module.exports = { runs };
