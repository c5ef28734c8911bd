/**
 * Gives random shaders to cpugl and to Chromium's own WebGL. Valid ones must draw the same pixels,
 * and damaged ones must get the same verdict.
 *
 * usage: npm run compare:glsl -- [--minutes 1] [--seed 1]
 */
import { createContext } from '../../src/index.ts';
import { launchChromium } from '../chromium.ts';
import { search } from '../fuzz/search.ts';
import { damagedProgram, EXTENSIONS } from './damaged.ts';
import { BLOCK_VALUES, generate, type Sources, UNIFORM_VALUES } from './generate.ts';

const SIZE = 8;
/** In 255ths. The exact channels move in steps of four. */
const TOLERANCE = 1;

/** What the specification forbids and Chromium lets through: see docs/shaders.md. */
const REFUSED_ONLY_HERE = [
  'samplers cannot be output',
  'void takes no ',
  'no arrays of void',
  ...['varying', 'in', 'out'].map((word) => `'${word}' : cannot be`),
  'must be declared with a size',
  'macro parameter is expected',
  "',' : a loop's",
  "names with 'gl_' there",
  "';' : syntax error: expected a type",
];

interface Job {
  programs: (Sources & { draw: boolean })[];
  size: number;
  uniforms: number[];
  block: number[];
  extensions: readonly string[];
}

/** It travels to the browser as text, so it can use nothing from outside. */
function run(gl: WebGLRenderingContext | WebGL2RenderingContext, job: Job) {
  const { programs, size, uniforms, block, extensions } = job;
  for (const name of extensions) gl.getExtension(name);
  const blockBuffer = gl.createBuffer();
  if ('bindBufferBase' in gl) {
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, blockBuffer);
    gl.bufferData(gl.UNIFORM_BUFFER, new Float32Array(block), gl.STATIC_DRAW);
  }
  const buffer = gl.createBuffer();
  const pixels = Array.from({ length: size * size }, (_, at) => [at % size, Math.floor(at / size)]);
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(pixels.flat()), gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  const results = programs.map(({ vertex, fragment, draw }) => {
    const program = gl.createProgram();
    let log = '';
    for (const [type, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ] as const) {
      const shader = gl.createShader(type) as WebGLShader;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS))
        log += `${gl.getShaderInfoLog(shader)} `;
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    }
    const bytes = new Uint8Array(draw ? size * size * 4 : 0);
    if (!log) {
      gl.bindAttribLocation(program, 0, 'pixel');
      gl.linkProgram(program);
      if (!gl.getProgramParameter(program, gl.LINK_STATUS))
        log += `${gl.getProgramInfoLog(program)} `;
    }
    if (draw) {
      gl.useProgram(program);
      gl.uniform4fv(gl.getUniformLocation(program, 'u'), uniforms);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.drawArrays(gl.POINTS, 0, size * size);
      gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    }
    gl.deleteProgram(program);
    return { log, bytes: [...bytes] };
  });
  gl.deleteBuffer(buffer);
  gl.deleteBuffer(blockBuffer);
  return results;
}

type Result = ReturnType<typeof run>[number];

function difference(ours: Result, theirs: Result, draw: boolean): string | null {
  if (!draw && REFUSED_ONLY_HERE.some((text) => ours.log.includes(text))) return null;
  // Here the loop budget stops it, if it ever runs.
  if (!draw && !ours.log && theirs.log.includes('Infinite loop detected')) return null;
  // Chromium drops a statement that can do nothing, and then misses it.
  if (draw && !ours.log && theirs.log.includes('no statement between the last case')) return null;
  if (Boolean(ours.log) !== Boolean(theirs.log) || (draw && ours.log)) {
    const [first, second] = [ours, theirs].map(
      ({ log }) => log.match(/ERROR.*/)?.[0] ?? (log || 'accepted'),
    );
    return `cpugl: ${first}; Chromium: ${second}`;
  }
  const at = ours.bytes.findIndex(
    (byte, index) => Math.abs(byte - theirs.bytes[index]) > TOLERANCE,
  );
  return at < 0 ? null : `byte ${at} is ${ours.bytes[at]}, but ${theirs.bytes[at]} in Chromium`;
}

const contexts = {
  webgl: createContext(SIZE, SIZE),
  webgl2: createContext(SIZE, SIZE, { createWebGL2Context: true }),
};
/** WebGL 2 takes both languages, but most of what is new there is in 3.00. */
const PAIRINGS = [
  ['webgl', 100],
  ['webgl2', 100],
  ['webgl2', 300],
  ['webgl2', 300],
] as const;

async function openBrowser() {
  const browser = await launchChromium();
  const page = await browser.newPage();
  for (const kind of Object.keys(contexts)) {
    const context = `new OffscreenCanvas(${SIZE}, ${SIZE}).getContext('${kind}', { antialias: false })`;
    await page.evaluate(`void (globalThis.${kind} = ${context})`);
  }
  return { browser, page };
}

let { browser, page } = await openBrowser();
try {
  await search(async (random) => {
    const [kind, version] = random.pick(PAIRINGS);
    const programs = [
      { ...generate(random, SIZE, version), draw: true },
      ...random.list(40, 40, () => ({ ...damagedProgram(random, 1, version), draw: false })),
    ];
    const job: Job = {
      programs,
      size: SIZE,
      uniforms: UNIFORM_VALUES,
      block: BLOCK_VALUES,
      extensions: EXTENSIONS,
    };
    const theirs = await page.evaluate<Result[]>(`(${run})(${kind}, ${JSON.stringify(job)})`);
    // Some shaders crash the browser's compiler, which then has no verdict to give.
    if (await page.evaluate(`${kind}.isContextLost()`)) {
      console.log('Chromium lost its context: starting it again');
      await browser.close();
      ({ browser, page } = await openBrowser());
      return [];
    }
    return run(contexts[kind], job).flatMap((ours, at) => {
      const { vertex, fragment, draw } = programs[at];
      const fault = difference(ours, theirs[at], draw);
      return fault ? [`${kind}: ${fault}\n${vertex}\n---\n${fragment}`] : [];
    });
  });
} finally {
  await browser.close();
}
