// Long runs of WebGL 1: contexts, programs and draws.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const createContext = require('../..');
const { kit } = require('../workloads/kit.cjs');
const { scenes } = require('../workloads/scenes.cjs');
const { probe, repeat } = require('./probes.cjs');

const GRADIENT = 'varying vec2 uv; void main() { gl_FragColor = vec4(uv, 1., 1.); }';

function drawOnce(gl, fragment = GRADIENT) {
  const program = kit.program(gl, kit.fullScreen, fragment);
  kit.square(gl, program);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  return program;
}

function expectBlue(gl, blue = 255) {
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  if (pixel[2] !== blue) throw new Error(`a pixel is ${pixel}, and its blue should be ${blue}`);
}

function jestFiles(count) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'cpugl-soak-'));
  const log = path.join(folder, 'probes');
  const [root, kitFile, scenesFile] = [
    '../..',
    '../workloads/kit.cjs',
    '../workloads/scenes.cjs',
  ].map((file) => JSON.stringify(require.resolve(file)));
  const test = `const fs = require('node:fs');
    test('draws', () => {
      const gl = require(${root})(640, 360);
      const scene = require(${scenesFile}).scenes.find(({ name }) => name === 'ray-march');
      const draw = scene.setup(gl, require(${kitFile}).kit);
      for (let frame = 0; frame < 4; frame++) gl.finish(draw());
      expect(gl.getError()).toBe(0);
      fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify((${probe})()) + '\\n');
    });`;
  try {
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "jest": { "transform": {} } }');
    for (let n = 0; n < count; n++) fs.writeFileSync(path.join(folder, `${n}.test.js`), test);
    const jest = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), '--runInBand'], {
      cwd: folder,
    });
    if (jest.status !== 0) throw new Error(`Jest failed: ${jest.stderr}`);
    return fs
      .readFileSync(log, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

const runs = {
  'dropped-contexts': () =>
    repeat(10_000, () => {
      const gl = createContext(256, 256);
      drawOnce(gl);
      expectBlue(gl);
    }),

  'dropped-large-contexts': () =>
    repeat(300, () => {
      const gl = createContext(1280, 720);
      scenes.find(({ name }) => name === 'mipmapped-floor').setup(gl, kit)();
      gl.finish();
    }),

  'live-contexts'() {
    const contexts = Array.from({ length: 200 }, (_, n) => {
      const gl = createContext(512, 512);
      drawOnce(gl, `void main() { gl_FragColor = vec4(${n}. / 255.); }`);
      return gl;
    });
    return repeat(3000, (round) => {
      const gl = contexts[round % contexts.length];
      expectBlue(gl, round % contexts.length);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    });
  },

  resizes() {
    const gl = createContext(1, 1);
    const random = kit.random(1);
    drawOnce(gl);
    return repeat(10_000, () => {
      gl.getExtension('STACKGL_resize_drawingbuffer').resize(
        1 + random() * 1000,
        1 + random() * 1000,
      );
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      expectBlue(gl);
    });
  },

  programs() {
    const gl = createContext(64, 64);
    return repeat(10_000, (n) => {
      const program = drawOnce(
        gl,
        `void main() { gl_FragColor = vec4(${n}., 0., ${n % 256}. / 255., 1.); }`,
      );
      expectBlue(gl, n % 256);
      for (const shader of gl.getAttachedShaders(program)) gl.deleteShader(shader);
      gl.deleteProgram(program);
      gl.deleteBuffer(gl.getParameter(gl.ARRAY_BUFFER_BINDING));
    });
  },

  'draws-without-a-read'() {
    const gl = createContext(16, 16);
    drawOnce(gl);
    return repeat(1_000_000, () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4));
  },

  'jest-files': () => jestFiles(200),
};

module.exports = { runs, expectBlue };
