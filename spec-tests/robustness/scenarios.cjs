// Programs that could crash, hang or use up a process. Each prints what it saw as JSON.
// usage: node scenarios.cjs <name>
const { createHash } = require('node:crypto');
const { GCProfiler } = require('node:v8');
const { runInNewContext } = require('node:vm');
const threads = require('node:worker_threads');
const { kit } = require('../../bench/workloads/kit.cjs');
const { scenes } = require('../../bench/workloads/scenes.cjs');

const createContext = (...values) => require('../..')(...values);

function reload() {
  for (const file of Object.keys(require.cache)) delete require.cache[file];
}

function read(gl, width = 1, height = 1) {
  const pixels = new Uint8Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

function drawSquare(gl, fragment, vertex = kit.fullScreen) {
  kit.square(gl, kit.program(gl, vertex, fragment));
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}

/** The hashes of frames of a scene that blends, so that a tile drawn twice would show. */
function blendedFrames(threadCount, enough) {
  const { width, height, setup } = scenes.find(({ name }) => name === 'particles');
  const gl = createContext(width, height, { threads: threadCount });
  const draw = setup(gl, kit);
  const hashes = new Set();
  for (let frame = 0; frame < 2000 && (frame === 0 || !enough(frame)); frame++) {
    draw();
    hashes.add(
      createHash('sha1')
        .update(read(gl, width, height))
        .digest('hex'),
    );
  }
  return [...hashes];
}

/** Runs `fault` in each worker in the middle of its twentieth call of a pixel routine. */
function withDyingWorkers(fault) {
  const deaths = new Int32Array(new SharedArrayBuffer(4));
  const sabotage = `
    const { Instance } = WebAssembly;
    let calls = 0;
    WebAssembly.Instance = function (module, { env }) {
      const call = (...values) => {
        env.call(...values);
        if (++calls < 20) return;
        Atomics.add(require('node:worker_threads').workerData.deaths, 0, 1);
        ${fault};
      };
      return new Instance(module, { env: { ...env, call } });
    };`;
  const { Worker } = threads;
  threads.Worker = class extends Worker {
    constructor(source, options) {
      super(`{${sabotage}}${source}`, {
        ...options,
        workerData: { ...options.workerData, deaths },
      });
    }
  };
  const expected = blendedFrames(1, () => true);
  const actual = blendedFrames(2, () => Atomics.load(deaths, 0) > 0);
  return { expected, actual, died: deaths[0] > 0 };
}

function endless(draw) {
  const reports = [];
  const note = ({ message }) => reports.push(message);
  const [gl, other] = [0, 1].map(() => createContext(256, 256, { onError: note, onWarning: note }));
  drawSquare(other, 'void main() { gl_FragColor = vec4(0., 1., 0., 1.); }');
  draw(gl);
  gl.finish();
  drawSquare(other, 'void main() { gl_FragColor = vec4(0., 0., 1., 1.); }');
  return { lost: gl.isContextLost(), reports, other: [...read(other)] };
}

const ENDLESS = `float spin(float x) {
  for (int i = 0; i < 2000000000; i++) for (int j = 0; j < 2000000000; j++) x = sin(x) + 1.;
  return x;
}`;

const scenarios = {
  'endless fragment shader': () =>
    endless((gl) =>
      drawSquare(gl, `${ENDLESS} void main() { gl_FragColor = vec4(spin(gl_FragCoord.x)); }`),
    ),

  'endless vertex shader': () =>
    endless((gl) =>
      drawSquare(
        gl,
        'void main() { gl_FragColor = vec4(1.); }',
        `attribute vec2 position; ${ENDLESS} void main() { gl_Position = vec4(position, 0., spin(position.x)); }`,
      ),
    ),

  'worker that throws': () => withDyingWorkers('throw new Error("broken")'),
  'worker that vanishes': () => withDyingWorkers('process.exit()'),

  'worker that cannot start'() {
    let attempts = 0;
    threads.Worker = class {
      constructor() {
        attempts++;
        throw new Error('no threads here');
      }
    };
    const expected = blendedFrames(1, () => true);
    return { expected, actual: blendedFrames(2, () => attempts > 0), died: attempts > 0 };
  },

  'threaded frames': () => blendedFrames(2, (frame) => frame >= 30),

  async 'inside a worker'() {
    const worker = new threads.Worker(__filename, { argv: ['threaded frames'], stdout: true });
    const output = Buffer.concat(await worker.stdout.toArray());
    return { expected: blendedFrames(1, () => true), actual: JSON.parse(output) };
  },

  'copies of the package'() {
    let memories = 0;
    WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
      construct(Memory, [options]) {
        memories++;
        return new Memory(options);
      },
    });
    const [alone] = blendedFrames(1, () => true);
    const copies = [1, 2, 3].map((red) => {
      reload();
      const blank = !read(createContext(1280, 720), 1280, 720).some(Boolean);
      const same = blendedFrames(2, (frame) => frame >= 30).join() === alone;
      const gl = createContext(1, 1);
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.ONE, gl.ONE);
      // This draw is still queued when the next copy comes.
      drawSquare(gl, `void main() { gl_FragColor = vec4(${red}. / 255.); }`);
      return { gl, sound: blank && same };
    });
    const memoriesWhileInTurn = memories;
    const redsAfterSecondDraw = copies.map(({ gl }) => {
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      return read(gl)[0];
    });
    return { sound: copies.map(({ sound }) => sound), memoriesWhileInTurn, redsAfterSecondDraw };
  },

  'many copies of the package'() {
    const profiler = new GCProfiler();
    profiler.start();
    for (let copy = 0; copy < 16; copy++) {
      reload();
      createContext(1, 1).finish();
    }
    const { statistics } = profiler.stop();
    return {
      fullCollections: statistics.filter(({ gcType }) => gcType === 'MarkSweepCompact').length,
      gc: runInNewContext('typeof gc'),
    };
  },

  'first context'() {
    try {
      return { pixel: [...read(createContext(1, 1))] };
    } catch ({ name, message }) {
      return { name, message };
    }
  },

  'more than the system gives'() {
    const gl = createContext(1, 1);
    drawSquare(gl, 'void main() { gl_FragColor = vec4(1.); }');
    gl.bufferData(gl.ARRAY_BUFFER, 2 ** 31 - 1, gl.STATIC_DRAW);
    const buffer = [
      gl.getError() === gl.OUT_OF_MEMORY,
      gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE),
    ];
    try {
      createContext(8192, 8192, { antialias: true });
    } catch ({ name }) {
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      return { buffer, context: name, pixel: [...read(gl)] };
    }
    return { buffer };
  },

  'more geometry than the arena holds'() {
    const gl = createContext(8192, 2048, { depth: false });
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    const program = kit.program(
      gl,
      kit.fullScreen,
      'void main() { gl_FragColor = vec4(1. / 255.); }',
    );
    // Slivers that are binned to every tile and cover no pixel, then three that cover the corner.
    const sliver = [-1, -1, 1, 1 - 1e-5, 1, 1];
    const corner = [-1, -1, -0.99, -1, -1, -0.99];
    const positions = [corner, ...new Array(1100).fill(sliver), corner, corner].flat();
    kit.attribute(gl, program, 'position', 2, positions);
    gl.drawArrays(gl.TRIANGLES, 0, positions.length / 2);
    return [...read(gl)];
  },

  'more jobs than the queue holds'() {
    const gl = createContext(1, 1);
    const instancing = gl.getExtension('ANGLE_instanced_arrays');
    const program = kit.program(
      gl,
      `attribute float position; attribute vec2 place;
       void main() { gl_PointSize = 1.; gl_Position = vec4(place.x + position, 0., 0., 1.); }`,
      'void main() { gl_FragColor = vec4(1. / 255.); }',
    );
    // Of 600 points in each of 10,000 instances, one in every hundredth instance is in view.
    kit.attribute(
      gl,
      program,
      'position',
      1,
      Array.from({ length: 600 }, (_, n) => n * 2),
    );
    kit.attribute(
      gl,
      program,
      'place',
      1,
      Array.from({ length: 10_000 }, (_, n) => (n % 100) * 2),
    );
    instancing.vertexAttribDivisorANGLE(gl.getAttribLocation(program, 'place'), 1);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    instancing.drawArraysInstancedANGLE(gl.POINTS, 0, 600, 10_000);
    return [...read(gl)];
  },

  'more programs than the cache holds'() {
    const gl = createContext(600, 1);
    const programs = Array.from({ length: 600 }, (_, n) =>
      kit.program(
        gl,
        kit.fullScreen,
        `void main() { gl_FragColor = vec4(${n % 256}. / 255., ${n}., 0., 1.); }`,
      ),
    );
    kit.square(gl, programs[0]);
    gl.enable(gl.SCISSOR_TEST);
    return [0, 1].map(() => {
      for (const [n, program] of programs.entries()) {
        gl.useProgram(program);
        gl.scissor(n, 0, 1, 1);
        gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
      }
      return [...read(gl, 600).filter((_, at) => at % 4 === 0)];
    });
  },
};

Promise.resolve(scenarios[process.argv[2]]()).then((result) => console.log(JSON.stringify(result)));
