/**
 * esbuild gives each set of entries a file for the code that they alone share. Entries that import
 * all of their base share the same code, so it stays in one file and a process reads few.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ENTRIES, ROOT } from './entries.ts';

export const sharedBases: Plugin = {
  name: 'shared-bases',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const base = ENTRIES.find(({ source }) => join(ROOT, source) === path)?.base;
      if (!base) return undefined;
      const imports = base.map((module) => `import ${JSON.stringify(join(ROOT, module))};`);
      return { contents: [readFileSync(path, 'utf8'), ...imports].join('\n'), loader: 'ts' };
    });
  },
};
