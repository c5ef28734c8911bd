import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { loadImage } from '../../../src/host/images/load.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { pngFile, RGBA } from './png-file.ts';

const file = pngFile({ width: 1, height: 1, type: RGBA, samplesAt: () => [1, 2, 3, 4] });
const folder = temporaryFolder({
  'a dot.png': file,
  'empty.png': '',
  'notes.png': 'some text',
  'new.png': '\0\0\0 ftypavif',
  'large.png': 'version https://git-lfs.github.com/spec/v1',
  'half.png': file.subarray(0, 40),
});
const path = folder.path('a dot.png');

test.each(
  Object.entries({
    'a path': path,
    'a URL object': pathToFileURL(path),
    'a file URL in a string': pathToFileURL(path).href,
    'a base64 data URL': `data:image/png;base64,${file.toString('base64')}`,
    'a percent-encoded data URL': `data:image/png,${file.toString('hex').replace(/../g, '%$&')}`,
    'a Buffer': file,
    'an ArrayBuffer': Uint8Array.from(file).buffer,
    'a view into a larger array': Uint8Array.of(9, ...file, 9).subarray(1, -1),
    'bytes of another realm': runInNewContext('Uint8Array.from(file).buffer', { file }),
  }),
)('loads %s', async (_, source) => {
  const data = Uint8ClampedArray.of(1, 2, 3, 4);
  expect(await loadImage(source)).toEqual({ width: 1, height: 1, data });
});

test.each([
  ['missing.png', 'there is no such file'],
  ['.', 'it is a folder'],
  ['empty.png', 'it is empty'],
  ['notes.png', 'it is not a PNG, JPEG, WebP, GIF or BMP'],
  ['new.png', 'it is AVIF or HEIF, not a PNG, JPEG, WebP, GIF or BMP'],
  ['large.png', 'it is a Git LFS pointer, not a PNG, JPEG, WebP, GIF or BMP'],
  ['half.png', 'the PNG is cut short after 40 bytes'],
])('the error for %s names the file and the cause', async (name, cause) => {
  const message = `Cannot load the image ${folder.path(name)}: ${cause}`;
  await expect(loadImage(folder.path(name))).rejects.toThrow(message);
});

test('only file and data URLs are read', async () => {
  await expect(loadImage('blob:null/1234')).rejects.toThrow('reads only files and data URLs');
});

test('other values are a TypeError', async () => {
  await expect(loadImage(7)).rejects.toThrow(TypeError);
});
