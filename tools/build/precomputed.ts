/** Modules whose exports are plain data that never varies. The build puts that data in their place. */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';
import { ROOT } from './entries.ts';

const MODULES = ['src/renderer/tables.ts', 'src/webgl/constant-tables.ts'].map((path) =>
  join(ROOT, path),
);

export const precomputed: Plugin = {
  name: 'precomputed',
  setup(bundler) {
    bundler.onLoad({ filter: /tables\.ts$/ }, async ({ path }) => {
      if (!MODULES.includes(path)) return undefined;
      const exports = Object.entries(await import(pathToFileURL(path).href));
      const lines = exports.map(
        ([name, data]) => `export const ${name} = ${JSON.stringify(data)};`,
      );
      return { contents: lines.join('\n') };
    });
  },
};
