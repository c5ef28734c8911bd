/** The optimiser and the code generator against the interpreter, on random shaders. */
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import {
  ALL_CHANNELS,
  defaultRasterState,
  Renderer,
  type Topology,
} from '../../src/renderer/index.ts';
import { Builder } from '../../src/shader/ir/builder.ts';
import { optimize } from '../../src/shader/ir/optimize.ts';
import { printShader } from '../../src/shader/ir/print.ts';
import type { Program, Shader, Stage, Value } from '../../src/shader/ir/types.ts';
import { interpret } from './interpreter.ts';
import { buildRecipe, recipes, type Step, UNIFORMS } from './random-shaders.ts';

/** For a longer search: `SHADER_RUNS=20000 SHADER_SEED=1 npx vitest run agreement`. */
const SEARCH = {
  numRuns: Number(process.env.SHADER_RUNS ?? 100),
  seed: Number(process.env.SHADER_SEED ?? 2026),
};
const TIMEOUT = 120_000 + 200 * SEARCH.numRuns;

const [WIDTH, HEIGHT] = [8, 4];
const CENTRES = Array.from({ length: WIDTH * HEIGHT }, (_, at) => [
  (at % WIDTH) + 0.5,
  Math.floor(at / WIDTH) + 0.5,
]);
const UNTOUCHED = [0, 0, 0, 0];

const renderer = new Renderer({ threads: 1 });
afterAll(() => renderer.destroy());

/** The recipe runs in `stage`, once for each pixel, and gives its colour. */
function programOf(recipe: readonly Step[], stage: Stage): Program {
  const [vertex, fragment] = [new Builder('vertex'), new Builder('fragment')];
  const [x, y] = [vertex.input('f32', 0), vertex.input('f32', 1)];
  const normalized = (pixels: Value, size: number) =>
    vertex.op('sub', vertex.op('mul', pixels, 2 / size), 1);
  vertex.output('position.0', normalized(x, WIDTH));
  vertex.output('position.1', normalized(y, HEIGHT));
  vertex.output('position.3', vertex.constant('f32', 1));
  const color =
    stage === 'fragment'
      ? buildRecipe(
          fragment,
          recipe,
          fragment.system('fragCoord.0'),
          fragment.system('fragCoord.1'),
        )
      : buildRecipe(vertex, recipe, x, y).map((value, slot) => {
          vertex.output(`varying.${slot}`, value);
          return fragment.input('f32', slot, true);
        });
  for (const [channel, value] of color.entries()) fragment.output(`color.0.${channel}`, value);
  return { vertex: vertex.finish(), fragment: fragment.finish() };
}

/** Null for a pixel that met an infinity or a NaN, where shading languages leave results open. */
function interpreted(shader: Shader): (number[] | null)[] {
  return CENTRES.map(([x, y]) => {
    let finite = true;
    const { outputs, discarded } = interpret(shader, {
      inputs: [x, y],
      system: { 'fragCoord.0': x, 'fragCoord.1': y },
      uniforms: UNIFORMS,
      observe: (_, result) => {
        finite &&= Number.isFinite(result);
      },
    });
    const output = shader.stage === 'vertex' ? 'varying' : 'color.0';
    const color = [0, 1, 2, 3].map((channel) => outputs.get(`${output}.${channel}`) ?? Number.NaN);
    return finite ? (discarded ? UNTOUCHED : color) : null;
  });
}

function drawn(program: Program, topology: Topology, positions: number[]): number[][] {
  const surface = renderer.createSurface('rgba32f', WIDTH, HEIGHT);
  const buffer = renderer.createBuffer(positions.length * 4);
  buffer.modify().set(new Uint8Array(Float32Array.from(positions).buffer));
  const format = { type: 'f32', components: 2, normalized: false } as const;
  renderer.draw({
    target: {
      width: WIDTH,
      height: HEIGHT,
      samples: 1,
      colors: [surface],
      depth: null,
      stencil: null,
    },
    clip: { x: 0, y: 0, width: WIDTH, height: HEIGHT },
    program,
    output: {
      colors: [{ blend: null, writeMask: ALL_CHANNELS }],
      depth: null,
      stencil: null,
      alphaToCoverage: false,
    },
    raster: defaultRasterState(WIDTH, HEIGHT),
    uniforms: UNIFORMS,
    buffers: [],
    textures: [],
    inputs: [{ buffer, format, offset: 0, stride: 8, divisor: 0 }],
    topology,
    indices: null,
    count: positions.length / 2,
    baseVertex: 0,
    instanceCount: 1,
    firstInstance: 0,
  });
  const floats = new Float32Array(surface.read().slice().buffer);
  surface.destroy();
  buffer.destroy();
  return CENTRES.map((_, at) => [...floats.subarray(at * 4, at * 4 + 4)]);
}

function agrees(stage: Stage, compute: (program: Program) => (number[] | null)[]): void {
  let compared = 0;
  const property = fc.property(recipes, (recipe) => {
    const program = programOf(recipe, stage);
    const expected = interpreted(program[stage]);
    const actual = compute(program).map((pixel, at) =>
      pixel ? expected[at] && pixel : expected[at],
    );
    compared += expected.filter(Boolean).length;
    expect(actual, printShader(program[stage])).toEqual(expected);
  });
  fc.assert(property, SEARCH);
  expect(compared).toBeGreaterThan((SEARCH.numRuns * CENTRES.length) / 2);
}

it('optimising a shader keeps its meaning', { timeout: TIMEOUT }, () => {
  agrees('fragment', ({ fragment }) => interpreted(optimize(fragment)));
});

it('generated code runs a fragment shader as the interpreter does', { timeout: TIMEOUT }, () => {
  const corners = [0, 0, WIDTH, 0, 0, HEIGHT, WIDTH, HEIGHT];
  agrees('fragment', (program) => drawn(program, 'triangle-strip', corners));
});

it('generated code runs a vertex shader as the interpreter does', { timeout: TIMEOUT }, () => {
  agrees('vertex', (program) => drawn(program, 'points', CENTRES.flat()));
});
