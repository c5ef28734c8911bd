/** How the built package's time changes with threads, the size of the work and the scissor box. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { ROOT } from '../tools/build/entries.ts';
import { compileTimes } from './compile-time.ts';
import { printLongShaders } from './long-shaders.ts';
import { median, printRow, runInNode } from './targets.ts';

const require = createRequire(import.meta.url);
const createContext: (width: number, height: number) => WebGLRenderingContext = require(ROOT);
const { kit } = require('./workloads/kit.cjs');
const { medianMs } = require('./workloads/measure.cjs');
const { scenes } = require('./workloads/scenes.cjs');

const BUDGET_MS = 700;
const TURN_MS = 150;
const HEAVY = [
  'blended-layers',
  'lit-mesh',
  'ray-march',
  'particles',
  'two-pass-blur',
  'three-frame',
];

type Setup = (gl: WebGLRenderingContext) => () => void;

const sceneNamed =
  (name: string): Setup =>
  (gl) =>
    scenes.find((scene: { name: string }) => scene.name === name).setup(gl, kit);

function frameOf(width: number, height: number, setup: Setup): () => void {
  const gl = createContext(width, height);
  const draw = setup(gl);
  return () => {
    draw();
    gl.finish();
  };
}

/** Times two frames in turns, so that both meet the same machine, and gives the median pair. */
function sideBySide(first: () => void, second: () => void): [number, number] {
  const pairs = Array.from({ length: 7 }, (): [number, number] => [
    medianMs(first, TURN_MS),
    medianMs(second, TURN_MS),
  ]);
  return median(pairs, ([a, b]) => b / a);
}

function smallTriangles(count: number, calls: number): Setup {
  return (gl) => {
    const shader = 'varying vec2 uv; void main() { gl_FragColor = vec4(uv, 0., 1.); }';
    const random = kit.random(1);
    const positions = Array.from({ length: count }, () => {
      const [x, y] = [random() * 2 - 1, random() * 2 - 1];
      return [x, y, x + 0.01, y, x, y + 0.01];
    });
    kit.attribute(gl, kit.program(gl, kit.fullScreen, shader), 'position', 2, positions.flat());
    const vertices = (3 * count) / calls;
    return () => {
      for (let call = 0; call < calls; call++)
        gl.drawArrays(gl.TRIANGLES, call * vertices, vertices);
    };
  };
}

function scissored(name: string, side: number): Setup {
  return (gl) => {
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(500 * Number(side < 1), 300 * Number(side < 1), 1280 * side, 720 * side);
    return sceneNamed(name)(gl);
  };
}

/** The time for as many processes as there are cores, all drawing at once, as in a test runner. */
async function timeWithAllCoresBusy(env: object): Promise<number> {
  const script = `const { kit } = require('./bench/workloads/kit.cjs');
    const gl = require('./')(640, 360);
    const { scenes } = require('./bench/workloads/scenes.cjs');
    const draw = scenes.find(({ name }) => name === 'ray-march').setup(gl, kit);
    for (let frame = 0; frame < 150; frame++) gl.finish(draw());`;
  const start = performance.now();
  const options = { cwd: ROOT, env: { ...process.env, ...env } };
  const children = Array.from({ length: availableParallelism() }, () =>
    spawn(process.execPath, ['-e', script], options),
  );
  for (const [status] of await Promise.all(children.map((child) => once(child, 'exit')))) {
    if (status !== 0) throw new Error('a drawing process failed');
  }
  return performance.now() - start;
}

const printRatio = (name: string, first: number, second: number): void =>
  printRow(name, first, second, second / first);

printRow('threads', '2, ms', '1, ms', 'ratio');
for (const name of HEAVY) {
  const pairs = Array.from({ length: 5 }, () =>
    ['2', '1'].map((threads) => runInNode(ROOT, name, BUDGET_MS, { CPUGL_THREADS: threads })),
  );
  const [two, one] = median(pairs, ([a, b]) => b.ms / a.ms);
  if (two.pixels !== one.pixels) throw new Error(`${name} has other pixels with two threads`);
  printRatio(name, two.ms, one.ms);
}

printRow('\nall cores busy', '1 thread', 'default', 'ratio');
const busy: number[][] = [];
while (busy.length < 3)
  busy.push([await timeWithAllCoresBusy({ CPUGL_THREADS: '1' }), await timeWithAllCoresBusy({})]);
const [single, free] = median(busy, ([a, b]) => b / a);
printRatio('ray-march', single, free);

printRow('\nten times the', '1x, ms', '10x, ms', 'ratio');
const pixels = (width: number, height: number) =>
  frameOf(width, height, sceneNamed('blended-layers'));
const triangles = (count: number, calls: number) =>
  frameOf(1280, 720, smallTriangles(count, calls));
printRatio('pixels', ...sideBySide(pixels(1280, 720), pixels(4000, 2304)));
printRatio('triangles', ...sideBySide(triangles(100_000, 1), triangles(1_000_000, 1)));
printRatio('draw calls', ...sideBySide(triangles(10_000, 10_000), triangles(100_000, 100_000)));

const [oneShader, tenShaders] = compileTimes();
printRatio('shader code', oneShader, tenShaders);

printLongShaders();

printRow('\nscissor box', '100%, ms', '1%, ms', '% of time');
for (const name of ['blended-layers', 'ray-march', 'mipmapped-floor']) {
  const frame = (side: number) => frameOf(1280, 720, scissored(name, side));
  const [whole, small] = sideBySide(frame(1), frame(0.1));
  printRow(name, whole, small, (100 * small) / whole);
}
