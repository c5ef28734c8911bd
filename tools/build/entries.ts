import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The ending of the files that hold the code for Node. */
export const PART = '.part.cjs';

const IMAGES = ['src/host/images/sources.ts', 'src/host/tasks.ts', 'src/webgl/objects/identity.ts'];
const RENDERER = [
  ...IMAGES,
  ...['index', 'blocks/index', 'pixels/texels', 'pixels/mipmap'].map(
    (name) => `src/renderer/${name}.ts`,
  ),
  'src/shader/ir/library.ts',
];
const WEBGL = ['src/index.ts'];

export interface Entry {
  /** The stem of its files in `dist`. */
  readonly name: string;
  readonly source: string;
  /**
   * - `library`: CommonJS, and an ES module that wraps it, so that both give the same objects.
   * - `function`: a library whose `module.exports` is its default export.
   * - `module`: a real ES module over the shared chunks, as it imports a package that is ESM only.
   * - `command`: what a process or a thread starts with.
   * - `deferred`: a part that is loaded when a file that imports it first uses one of its names.
   * - `script`: a classic script for a page, with its own copy of everything.
   */
  readonly kind: 'library' | 'function' | 'module' | 'command' | 'deferred' | 'script';
  /** Modules that it needs much of, and so takes whole: see `bases.ts`. */
  readonly base?: readonly string[];
  /** It stands in for another entry in a bundle, and so has that one's types. */
  readonly substitute?: true;
}

export const ENTRIES: readonly Entry[] = [
  { name: 'index', source: 'src/index.ts', kind: 'function' },
  { name: 'register', source: 'src/host/register.ts', kind: 'library', base: WEBGL },
  { name: 'page', source: 'src/host/page/index.ts', kind: 'library', base: WEBGL },
  { name: 'page-worker', source: 'src/host/page/workers/scope.ts', kind: 'command', base: WEBGL },
  { name: 'vitest', source: 'src/host/matchers/vitest.ts', kind: 'module', base: IMAGES },
  { name: 'jest', source: 'src/host/matchers/jest.ts', kind: 'library', base: IMAGES },
  { name: 'webgpu', source: 'src/host/webgpu/index.ts', kind: 'library' },
  { name: 'webgpu-api', source: 'src/host/webgpu/api.ts', kind: 'deferred', base: RENDERER },
  { name: 'webgpu-images', source: 'src/host/webgpu/images.ts', kind: 'deferred', base: IMAGES },
  { name: 'decoders', source: 'src/host/images/decoders.ts', kind: 'deferred', base: IMAGES },
  { name: 'd3d9', source: 'src/d3d9/index.ts', kind: 'library', base: RENDERER },
  { name: 'opengl', source: 'src/opengl/index.ts', kind: 'library', base: RENDERER },
  { name: 'gl-classes', source: 'src/host/gl-classes.ts', kind: 'library', base: WEBGL },
  { name: 'native', source: 'src/host/browser/native.ts', kind: 'function', substitute: true },
  { name: 'cli', source: 'src/host/cli/main.ts', kind: 'command', base: WEBGL },
  { name: 'browser', source: 'src/host/browser/index.ts', kind: 'script' },
];

/** File contents by path within the output folder. */
export type Files = Map<string, string>;
