import { build, type Plugin } from 'esbuild';
import { type Entry, type Files, ROOT } from './entries.ts';
import { licensesOf } from './licenses.ts';
import { precomputed } from './precomputed.ts';
import { prebuiltRuntime } from './runtime.ts';

/** Every import from Node is `undefined`, so the renderer finds no way to start a thread. */
const withoutNode: Plugin = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'absent' }));
    bundler.onLoad({ filter: /^/, namespace: 'absent' }, () => ({
      contents: 'module.exports = {};',
    }));
  },
};

export async function buildScript({ name, source }: Entry): Promise<Files> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [source],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    // The script reads its own text from this function, to start itself in a page's workers.
    banner: { js: '(function cpuglScript() { const nativeArrayFrom = Array.from;' },
    // Old libraries, such as Prototype.js, replace this with one that takes no iterable or callback.
    define: { 'Array.from': 'nativeArrayFrom' },
    footer: { js: '})();' },
    plugins: [withoutNode, prebuiltRuntime, precomputed],
    metafile: true,
    write: false,
  });
  return new Map([
    [`${name}.js`, outputFiles[0].text],
    [`${name}.LICENSES.txt`, licensesOf(metafile)],
  ]);
}
