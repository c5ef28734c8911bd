import { mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import '../../../src/host/matchers/vitest.ts';
import { writeWhole } from '../../../src/host/files.ts';
import { pictureMatcher } from '../../../src/host/matchers/snapshot.ts';
import { createCanvas, createContext } from '../../../src/index.ts';
import { temporaryFolder } from '../../support/folders.ts';

const column = (...pixels) => ({
  width: 1,
  height: pixels.length,
  data: Uint8Array.from(pixels.flat()),
});

describe('toHavePixel', () => {
  const picture = column([255, 136, 0, 255], [0, 0, 10, 20]);

  test('takes bytes or hexadecimal, with or without alpha', () => {
    for (const color of [
      [255, 136, 0],
      [255, 136, 0, 255],
      '#f80',
      '#F80F',
      '#ff8800',
      '#ff8800ff',
    ]) {
      expect(picture).toHavePixel(0, 0, color);
    }
    expect(picture).toHavePixel(0, 1, [0, 0, 10]);
    expect(picture).not.toHavePixel(0, 1, [0, 0, 10, 255]);
  });

  test('the tolerance is inclusive', () => {
    expect(picture).toHavePixel(0, 1, [2, 0, 8], { tolerance: 2 });
    expect(() => expect(picture).toHavePixel(0, 1, [3, 0, 8], { tolerance: 2 })).toThrow(
      'The pixel (0, 1) from the top-left corner is [0, 0, 10], but should be within 2 of [3, 0, 8].',
    );
  });

  test('a mistaken origin gets a hint', () => {
    expect(picture).toHavePixel(0, 1, '#f80', { origin: 'bottom-left' });
    expect(() => expect(picture).toHavePixel(0, 1, '#f80')).toThrow("{ origin: 'bottom-left' }");
  });

  test.each([
    [[0, 2, '#000'], '(0, 2) is not a pixel of a 1x2 picture'],
    [[0.5, 0, '#000'], 'is not a pixel'],
    [[0, 0, 'red'], 'not red'],
    [[0, 0, [0, 0, 256]], 'not 0,0,256'],
    [[0, 0, '#000', { tolerence: 1 }], '"tolerence" is not an option'],
    [[0, 0, '#000', { origin: 'top' }], 'top-left or bottom-left, not top'],
  ])('the misuse %j fails even under not', (args, message) => {
    expect(() => expect(picture).not.toHavePixel(...args)).toThrow(message);
  });
});

describe('toHaveNoGLError', () => {
  test('lists each error with its message, and clears the flags', () => {
    const gl = createContext(1, 1);
    gl.scissor(0, 0, -1, 1);
    gl.enable(gl.TEXTURE_2D);
    expect(() => expect(gl).toHaveNoGLError()).toThrow(
      /INVALID_VALUE: scissor: the size -1x1 is negative\n.*INVALID_ENUM: enable: TEXTURE_2D/,
    );
    expect(gl).toHaveNoGLError();
  });

  test('refuses what is not a context', () => {
    expect(() => expect(createCanvas()).toHaveNoGLError()).toThrow('a cpugl WebGL context');
  });
});

describe('toMatchPicture', () => {
  const toMatchPicture = pictureMatcher(() => null);

  function newTestFile() {
    const folder = temporaryFolder();
    const base = { testPath: folder.path('a.test.js'), snapshotState: { _updateSnapshot: 'new' } };
    const match = (context, ...args) => toMatchPicture.call({ ...base, ...context }, ...args);
    return { folder, match, files: () => readdirSync(folder.path('__pictures__/a.test.js')) };
  }

  const GREY = [100, 100, 100, 255];
  const saved = column(GREY, GREY, [0, 0, 0, 0]);

  test.each([
    [column(GREY, GREY, [0, 0, 0, 0]), {}, true],
    [column(GREY, GREY, [9, 0, 0, 0]), {}, false],
    [column(GREY, [100, 103, 100, 255], [0, 0, 0, 0]), { tolerance: 3 }, true],
    [column(GREY, [100, 103, 100, 255], [0, 0, 0, 0]), { tolerance: 2 }, false],
    [column(GREY, [100, 103, 100, 255], [0, 0, 0, 0]), { threshold: 0.1 }, true],
    [column(GREY, [255, 0, 0, 255], [0, 0, 0, 0]), { threshold: 0.1 }, false],
    [column(GREY, [255, 0, 0, 255], [0, 0, 0, 0]), { maxDifferentPixels: 1 }, true],
    [column(GREY, [255, 0, 0, 255], GREY), { maxDifferentPixels: 1 }, false],
    [column(GREY, GREY), { maxDifferentPixels: 9 }, false],
  ])('case %#: %j with %j passes: %s', (picture, options, pass) => {
    const { match } = newTestFile();
    match({}, saved, 'saved');
    expect(match({}, picture, 'saved', options).pass).toBe(pass);
  });

  test('names stay in their folder, and apart', () => {
    const { match, files } = newTestFile();
    for (const name of ['a < b', 'a <= b', '../../up', 'x'.repeat(300), 'plain.png']) {
      match({}, saved, name);
    }
    expect(files()).toHaveLength(5);
    expect(files()).toContain('plain.png');
  });

  test('a broken snapshot fails with the cause', () => {
    const { folder, match } = newTestFile();
    folder.write({ '__pictures__/a.test.js/broken.png': '' });
    expect(match({}, saved, 'broken').message()).toMatch(/broken\.png: it is empty/);
  });

  test('not is refused', () => {
    expect(() => expect(saved).not.toMatchPicture()).toThrow('cannot be used with .not');
  });
});

test('a write that fails leaves nothing behind', () => {
  const folder = temporaryFolder();
  mkdirSync(folder.path('taken.png'));
  expect(() => writeWhole(folder.path('taken.png'), Uint8Array.of(1))).toThrow();
  expect(readdirSync(folder.root)).toEqual(['taken.png']);
});
