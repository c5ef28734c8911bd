import { createRequire } from 'node:module';
import { expect, test, vi } from 'vitest';
import { createContext, toImageData } from '../../src/index.ts';
import { sharedEngine } from '../../src/renderer/engine.ts';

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
function sharedFrame(scene, threads) {
  const frame = frames(scene, threads);
  const { pool } = sharedEngine();
  for (let attempt = 0; attempt < 2000; attempt++) {
    const before = pool.workerPulse;
    const pixels = frame();
    if (pool.workerPulse > before) return pixels;
  }
  throw new Error('no worker ever took part');
}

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
