import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OutOfMemoryError, Renderer } from '../../src/renderer/index.ts';
import { Heap } from '../../src/renderer/memory/heap.ts';

describe('the heap', () => {
  test('never overlaps blocks, zeroes what it is asked to, and joins what is freed', () => {
    const heap = new Heap(1024, false);
    const start = heap.allocate(1);
    heap.free(start, 1);
    const step = fc.tuple(fc.integer({ min: 1, max: 5000 }), fc.boolean());
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
        const live = [];
        const release = (at) => {
          const [{ address, size, mark }] = live.splice(at, 1);
          expect(heap.bytes.subarray(address, address + size).every((byte) => byte === mark)).toBe(
            true,
          );
          heap.free(address, size);
        };
        for (const [index, [size, frees]] of steps.entries()) {
          if (frees && live.length > 0) release(size % live.length);
          const address = heap.allocate(size, size);
          expect(heap.bytes.subarray(address, address + size).some(Boolean)).toBe(false);
          heap.bytes.fill(index + 1, address, address + size);
          live.push({ address, size, mark: index + 1 });
        }
        while (live.length > 0) release(0);
        expect(heap.allocate(1 << 20)).toBe(start);
        heap.free(start, 1 << 20);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test('refuses more than a memory can hold', () => {
    expect(() => new Heap(1024, false).allocate(2 ** 32)).toThrow(OutOfMemoryError);
  });
});

describe('resources', () => {
  const whole = { x: 0, y: 0, width: 4, height: 4 };
  const clear = (renderer, surface, value) =>
    renderer.clear({
      target: { width: 4, height: 4, samples: 1, colors: [surface], depth: null, stencil: null },
      clip: whole,
      colors: [{ value, writeMask: 15 }],
      depth: null,
      stencil: null,
    });

  test('a new one does not show what a destroyed one held', () => {
    const first = new Renderer();
    first.createBuffer(4096).modify().fill(0xab);
    first.destroy();
    expect(new Renderer().createBuffer(4096).read().some(Boolean)).toBe(false);
  });

  test('a format without alpha starts opaque', () => {
    const surface = new Renderer().createSurface('rgb8', 3, 1);
    expect([...surface.read()]).toEqual([0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255]);
  });

  test('one that was moved out of the heap keeps its contents, and can be drawn to again', () => {
    const renderer = new Renderer();
    const surface = renderer.createSurface('rgba8', 4, 5);
    surface.modify().fill(7);
    for (let count = 0; count < 8; count++) renderer.createBuffer(16 << 20).read();
    expect(surface.storage.address).toBe(0);
    expect(surface.read()[79]).toBe(7);
    clear(renderer, surface, [1, 0, 0, 1]);
    expect([...surface.read().subarray(60, 68)]).toEqual([255, 0, 0, 255, 7, 7, 7, 7]);
    renderer.destroy();
  });

  test('queued work for a destroyed surface does not reach the next one', () => {
    const renderer = new Renderer();
    const doomed = renderer.createSurface('rgba8', 4, 4);
    clear(renderer, doomed, [1, 1, 1, 1]);
    doomed.destroy();
    const next = renderer.createSurface('rgba8', 4, 4);
    next.read();
    renderer.finish();
    expect(next.read().some(Boolean)).toBe(false);
  });

  test('maxMemory counts what has not been destroyed', () => {
    const renderer = new Renderer({ maxMemory: 1000 });
    const first = renderer.createBuffer(600);
    expect(() => renderer.createBuffer(600)).toThrow(/maxMemory/);
    first.destroy();
    expect(renderer.createBuffer(1000).byteLength).toBe(1000);
  });
});
