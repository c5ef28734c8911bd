import { createRequire } from 'node:module';
import { expect, test, vi } from 'vitest';
import { createContext, toImageData } from '../../src/index.ts';
import { sharedEngine } from '../../src/renderer/engine.ts';
import { programOf, Rig, randomFrom } from './rig.ts';

const require = createRequire(import.meta.url);
const { kit } = require('../../bench/workloads/kit.cjs');
const { scenes } = require('../../bench/workloads/scenes.cjs');
const { applications } = require('../../bench/workloads/applications.cjs');

function frames({ width, height, antialias, setup }, threads) {
  const gl = createContext(width, height, { threads, antialias });
  const draw = setup(gl, kit);
  return () => {
    draw();
    return Buffer.from(toImageData(gl).data);
  };
}

/** Workers start in the background, so frames are drawn until they have had a share in one. */
function withWorkers(frame) {
  const { pool } = sharedEngine();
  for (let attempt = 0; attempt < 2000; attempt++) {
    const before = pool.workerPulse;
    const pixels = frame();
    if (pool.workerPulse > before) return pixels;
  }
  throw new Error('no worker ever took part');
}

const sharedFrame = (scene, threads) => withWorkers(frames(scene, threads));
const named = (name) => [...scenes, ...applications].find((scene) => scene.name === name);

test.each(['scissored-ui', 'lit-mesh', 'mipmapped-floor', 'ray-march', 'particles', 'antialiased'])(
  '%s has the same bytes from one thread and from several',
  (name) => {
    const alone = frames(named(name), 1)();
    expect(new Set(alone).size).toBeGreaterThan(50);
    for (const threads of [2, 3])
      expect(sharedFrame(named(name), threads).equals(alone)).toBe(true);
  },
);

test.each([
  ['the whole picture', 0, 0, 1280, 720],
  ['a part', 100, 70, 333, 500],
  ['more than there is', -9, -70, 1300, 900],
])('readPixels gives the same bytes of %s while workers still draw', (_, x, y, width, height) => {
  const reader = (threads) => {
    const gl = createContext(1280, 720, { threads, antialias: false });
    const draw = named('particles').setup(gl, kit);
    return () => {
      // Rows that were read too soon would still have this colour.
      gl.clearColor(1, 0, 1, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.finish();
      gl.clearColor(0, 0, 0, 1);
      draw();
      const pixels = Buffer.alloc(4 * width * height, 7);
      gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      return pixels;
    };
  };
  expect(withWorkers(reader(3)).equals(reader(1)())).toBe(true);
});

test('with one thread, workers that other contexts started stay out', () => {
  sharedFrame(named('ray-march'), 2);
  const before = sharedEngine().pool.workerPulse;
  frames(named('ray-march'), 1)();
  expect(sharedEngine().pool.workerPulse).toBe(before);
});

test('threads work under fake timers', () => {
  const alone = frames(named('particles'), 1)();
  vi.useFakeTimers();
  try {
    expect(sharedFrame(named('particles'), 2).equals(alone)).toBe(true);
  } finally {
    vi.useRealTimers();
  }
});

/** Counts, captures and blits a frame of many triangles, and gives the bytes of all three. */
function sideEffects(threads) {
  const rig = new Rig(300, 200, 'rgba8', 4, { threads });
  const random = randomFrom(1);
  const positions = Array.from({ length: 9000 }, (_, n) =>
    rig.at((n % 290) + 9 * random(), n / 48 + 9 * random()),
  );
  const values = positions.map(() => [random(), random(), 0, 1]);
  const program = programOf(undefined, { more: (v, [red]) => v.output('capture.0', red) });
  const span = { x0: 0, y0: 0, x1: 300, y1: 200 };
  return () => {
    const [occlusion, buffer] = [4, 36_000].map((bytes) => rig.renderer.createBuffer(bytes));
    const destination = rig.renderer.createSurface('rgba8', 300, 200);
    const captures = [{ buffer, offset: 0, first: 0, words: 1 }];
    rig.draw('triangles', positions, values, { program, occlusion, captures });
    const [source] = rig.target.colors;
    rig.renderer.blit({
      source,
      destination,
      from: span,
      to: span,
      clip: rig.whole,
      filter: 'nearest',
    });
    return Buffer.concat([occlusion, buffer, destination].map((one) => Buffer.from(one.read())));
  };
}

test('counts, captures and blits are the same from several threads', () => {
  const alone = sideEffects(1)();
  expect(new Set(alone).size).toBeGreaterThan(50);
  expect(withWorkers(sideEffects(3)).equals(alone)).toBe(true);
});

test('and the same if each job and tile is done twice, as after the death of a worker', () => {
  const once = sideEffects(1)();
  const { pool } = sharedEngine();
  const run = pool.run.bind(pool);
  const twice = vi.spyOn(pool, 'run').mockImplementation((...work) => {
    run(...work);
    run(...work);
  });
  try {
    expect(sideEffects(1)().equals(once)).toBe(true);
    expect(twice).toHaveBeenCalled();
  } finally {
    twice.mockRestore();
  }
});
