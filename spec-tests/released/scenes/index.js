// Scenes that use only the public entry points, so that any release can draw them.
import { createHash } from 'node:crypto';
import { applications } from '../../../bench/workloads/applications.cjs';
import { kit } from '../../../bench/workloads/kit.cjs';
import { scenes as workloads } from '../../../bench/workloads/scenes.cjs';
import * as three from '../../clients/scenes/three-webgl1.js';
import * as fragments from '../../opengl/scenes/fragments.ts';
import * as geometry from '../../opengl/scenes/geometry.ts';
import * as lighting from '../../opengl/scenes/lighting.ts';
import { background, SIZE } from '../../opengl/scenes/shapes.ts';
import * as texturing from '../../opengl/scenes/texturing.ts';
import { runCase } from '../../webgpu/bench.ts';
import { provideFloat16Array, SCENES as WEBGPU_SCENES } from '../../webgpu/scenes.ts';
import { d3d9Scenes } from './d3d9.js';
import { webglScenes } from './webgl.js';
import { elementaryFunctions } from './wgsl.js';

function* workloadScenes({ createContext }) {
  for (const { name, width, height, setup, needsThree } of [...workloads, ...applications]) {
    for (const antialias of needsThree ? [] : [false, true]) {
      yield [
        antialias ? `${name}, antialiased` : name,
        () => {
          const gl = createContext(width, height, { antialias, stencil: true });
          setup(gl, kit)();
          return gl;
        },
      ];
    }
  }
}

function* threeScenes({ createCanvas }) {
  for (const [name, draw] of Object.entries(three)) {
    yield [
      name,
      () => {
        const canvas = createCanvas(256, 192);
        draw(canvas);
        return canvas;
      },
    ];
  }
}

function* openglScenes(gl) {
  const scenes = { ...geometry, ...lighting, ...texturing, ...fragments };
  for (const [name, scene] of Object.entries(scenes)) {
    yield [
      name,
      () => {
        const window = gl.createWindow(SIZE, SIZE);
        gl.makeCurrent(window, gl.createContext());
        background(gl, 0, 0, 0, 0);
        scene(gl);
        return window;
      },
    ];
  }
}

function* webgpuScenes({ create, globals }, { toImageData }) {
  Object.assign(globalThis, globals);
  provideFloat16Array();
  for (const [name, scene] of Object.entries(WEBGPU_SCENES)) {
    const run = async (bench) => toImageData(await scene(bench));
    yield [name, async () => (await runCase(create(), { name, run })).value];
  }
  yield ['elementary functions', () => elementaryFunctions(create())];
}

/** Given the entry points of one release: by each scene's name, what gives its picture's hash. */
export function hashersFor({ cpugl, webgpu, d3d9, opengl }) {
  const groups = {
    WebGL: webglScenes(cpugl),
    workload: workloadScenes(cpugl),
    'three.js': threeScenes(cpugl),
    WebGPU: webgpuScenes(webgpu, cpugl),
    Direct3D: d3d9Scenes(d3d9),
    OpenGL: openglScenes(opengl),
  };
  const hasher = (draw) => async () => {
    const { data } = cpugl.toImageData(await draw());
    return createHash('sha256').update(data).digest('hex').slice(0, 16);
  };
  return new Map(
    Object.entries(groups).flatMap(([group, scenes]) =>
      Array.from(scenes, ([name, draw]) => [`${group}: ${name}`, hasher(draw)]),
    ),
  );
}
